package org.rlexport.internal.lsp;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.lsp4j.CompletionItem;
import org.eclipse.lsp4j.CompletionItemKind;
import org.eclipse.lsp4j.Position;
import org.rlexport.internal.syntax.Index;
import org.rlexport.internal.syntax.Keywords;
import org.rlexport.internal.syntax.Symbol;
import org.rlexport.internal.syntax.Symbol.Kind;

/**
 * The names and words that may come next, judged by the few words before, since the rest is
 * unwritten.
 */
final class Proposals {
  private static final int LOOK_BACK = 300;
  private static final String NAME = "[\\p{L}\\p{M}\\p{N}_']+";
  private static final Pattern QUALIFIED =
      Pattern.compile("(\\bat\\s+)?(" + NAME + ")(\\([^()]*\\))?\\.$");
  private static final Pattern STATEMENT = Pattern.compile("(^|[;{}]|\\bcase\\b[^;:]*:)\\s*$");

  /** After text that ends like this, only names of these kinds. */
  private record Context(Pattern before, Set<Kind> kinds) {
    Context(String before, Kind... kinds) {
      this(Pattern.compile(before + "\\s*$"), Set.of(kinds));
    }
  }

  private static final List<Context> CONTEXTS =
      List.of(
          new Context("\\bat", Kind.NODE, Kind.PROCESS),
          new Context("(->|→|\\bedge(\\s+" + NAME + "\\s*:)?)", Kind.NODE),
          new Context("\\buse", Kind.THEOREM),
          new Context("\\busing(\\s([^;{}()]|\\([^()]*\\))*,)?", Kind.FACT, Kind.THEOREM),
          new Context("\\b(back|clr)", Kind.LABEL),
          new Context("\\bhyp", Kind.LABEL, Kind.THEOREM),
          new Context("\\bon", Kind.COMPONENT),
          new Context("\\bcomponent\\b[^;]*[=,]", Kind.EDGE, Kind.PROCESS),
          new Context("\\binvariant\\s*\\{([^{}]*;)?", Kind.NODE),
          new Context("[\\])]\\.", Kind.FIELD));

  private Proposals() {}

  static List<CompletionItem> at(Reading reading, Position position) {
    Buffer buffer = reading.buffer();
    int cursor = buffer.offset(position);
    int from = Math.max(0, cursor - LOOK_BACK);
    String typed = buffer.text(from, cursor);
    if (buffer.text(buffer.lineStart(cursor), cursor).contains("//")) {
      return List.of();
    }
    String before = typed.replaceFirst(NAME + "\\z", "").stripTrailing();
    // A phrase that is cut short ends at its last token, and so does the scope of its names.
    int last = from + before.codePointCount(0, before.length());
    String words = before.replaceAll("//.*", "");
    boolean begins = STATEMENT.matcher(words).find();
    List<Symbol> visible = reading.index().visibleAt(last).toList();
    Matcher qualified = QUALIFIED.matcher(words);
    if (qualified.find() && !words.matches("(?s).*:\\s*" + NAME + "\\.")) {
      Kind kind =
          qualified.group(1) != null
              ? Kind.NODE
              : words.matches("(?s).*\\bcomponent\\b[^;]*") ? Kind.EDGE : Kind.VARIABLE;
      return visible.stream()
          .filter(
              symbol -> symbol.kind() == Kind.PROCESS && symbol.name().equals(qualified.group(2)))
          .findFirst()
          .map(process -> items(process.members(), Set.of(kind)))
          .orElseGet(() -> items(visible, Set.of(Kind.FIELD)));
    }
    for (Context context : CONTEXTS) {
      if (context.before().matcher(words).find()) {
        return items(visible, context.kinds());
      }
    }
    if (begins) {
      return keywords(beginnings(reading.index(), last, cursor));
    }
    List<CompletionItem> items =
        new ArrayList<>(
            items(
                visible,
                Set.of(
                    Kind.LOCAL,
                    Kind.VARIABLE,
                    Kind.VALUE,
                    Kind.DEFINITION,
                    Kind.PROCESS,
                    Kind.TYPE)));
    items.addAll(keywords(Keywords.inner()));
    return items;
  }

  private static List<String> beginnings(Index index, int last, int cursor) {
    return index.outline().stream()
        .filter(
            symbol ->
                symbol.extent().start() < last
                    && (cursor < symbol.extent().end()
                        || index.gaps().stream()
                            .anyMatch(gap -> gap.touches(last) && gap.contains(symbol.extent()))))
        .reduce((outer, inner) -> inner)
        .map(
            symbol ->
                switch (symbol.kind()) {
                  case MACHINE -> Keywords.MEMBERS;
                  case THEOREM -> Keywords.STEPS;
                  default -> Keywords.DECLARATIONS;
                })
        .orElse(Keywords.DECLARATIONS);
  }

  private static List<CompletionItem> items(List<Symbol> symbols, Set<Kind> kinds) {
    return symbols.stream()
        .filter(symbol -> kinds.contains(symbol.kind()))
        .map(
            symbol -> {
              CompletionItem item = new CompletionItem(symbol.name());
              item.setKind(CompletionItemKind.valueOf(Outline.kind(symbol.kind()).name()));
              item.setDetail(symbol.kind().name().toLowerCase(Locale.ROOT));
              return item;
            })
        .distinct()
        .toList();
  }

  private static List<CompletionItem> keywords(List<String> words) {
    return words.stream()
        .map(
            word -> {
              CompletionItem item = new CompletionItem(word);
              item.setKind(CompletionItemKind.Keyword);
              return item;
            })
        .toList();
  }
}
