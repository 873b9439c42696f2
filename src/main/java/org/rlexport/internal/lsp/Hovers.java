package org.rlexport.internal.lsp;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.eclipse.lsp4j.Hover;
import org.eclipse.lsp4j.MarkupContent;
import org.eclipse.lsp4j.MarkupKind;
import org.eclipse.lsp4j.Position;
import org.rlexport.internal.syntax.Index;
import org.rlexport.internal.syntax.Symbol;

/** What a name is, or else the goal of the step around a position. */
final class Hovers {
  private static final int MOST_LINES = 30;

  private Hovers() {}

  static Optional<Hover> at(View view, Position position) {
    Buffer buffer = view.buffer();
    Index index = view.reading().index();
    int offset = buffer.offset(position);
    Optional<Index.Mention> name =
        index.mentionAt(offset).filter(mention -> offset < mention.place().end());
    if (name.isPresent()) {
      return Optional.of(
          new Hover(
              markdown(describe(view.reading(), name.get().symbol())),
              buffer.range(name.get().place())));
    }
    return index
        .stepAt(offset)
        .flatMap(
            step ->
                view.noted(step, SliceResult::goals)
                    .or(
                        () ->
                            view.sliceAround(step.extent())
                                .map(
                                    slice ->
                                        view.results().apply(slice).isEmpty()
                                            ? "This theorem is being checked."
                                            : "The proof fails before this step.")))
        .map(text -> new Hover(markdown(text)));
  }

  private static String describe(Reading reading, Symbol symbol) {
    String head = reading.text(symbol.head()).strip();
    String text =
        switch (symbol.kind()) {
          case LOCAL, VARIABLE, FIELD -> symbol.name() + (head.isEmpty() ? "" : " : " + head);
          default -> head;
        };
    List<String> lines = new ArrayList<>(text.lines().limit(MOST_LINES).toList());
    if (text.lines().count() > MOST_LINES) {
      lines.add("...");
    }
    String type =
        reading.draft().document().stream()
            .flatMap(document -> document.definitions().stream())
            .filter(
                definition ->
                    symbol.kind() == Symbol.Kind.DEFINITION
                        && definition.name().equals(symbol.name()))
            .findFirst()
            .map(definition -> "\n\nof type `" + definition.type() + "`")
            .orElse("");
    return GoalText.code(lines) + type;
  }

  private static MarkupContent markdown(String text) {
    return new MarkupContent(MarkupKind.MARKDOWN, text);
  }
}
