package org.rlexport.internal.smtlib;

import java.util.ArrayList;
import java.util.List;
import org.rlexport.internal.model.Failure;
import org.rlexport.internal.model.Limits;
import org.rlexport.internal.model.Source;
import org.rlexport.internal.model.Span;
import org.rlexport.internal.syntax.Bounds;
import org.rlexport.internal.syntax.SourceFiles;

/** Reads the S-expressions of an SMT-LIB or SyGuS file. */
final class SexpReader {
  private static final String DELIMITERS = "();|\"";

  private final Source source;
  private final String text;
  private int offset;
  private int tokens;
  private int line = 1;
  private int column = 1;

  private SexpReader(Source source) {
    this.source = source;
    this.text = source.text();
  }

  static List<Sexp> read(Source source) {
    if (source.text().length() > Limits.TOKENS) {
      new SexpReader(source).checkLength();
    }
    SexpReader reader = new SexpReader(source);
    List<Sexp> all = reader.items(0);
    if (reader.offset < reader.text.length()) {
      throw Failure.invalid(reader.here(), "this ')' closes nothing");
    }
    return all;
  }

  /** A reader that picks expressions out of other text. */
  static SexpReader of(Source source) {
    return new SexpReader(source);
  }

  /** Where the last expression ended. */
  int offset() {
    return offset;
  }

  /** The expression that starts at an offset, which is not before the end of the last one. */
  Sexp readAt(int start) {
    while (offset < start) {
      advance();
    }
    return text.charAt(offset) == '(' ? list(1) : atom();
  }

  /** Counts the tokens without keeping them, so that refusing a file takes no memory. */
  private void checkLength() {
    int count = 0;
    for (skipBlanks(); offset < text.length(); skipBlanks()) {
      if (++count > Limits.TOKENS) {
        throw Bounds.tooLong(here());
      } else if (text.charAt(offset) == '(' || text.charAt(offset) == ')') {
        advance();
      } else {
        atom();
      }
    }
  }

  /** Reads up to a closing bracket or the end. */
  private List<Sexp> items(int depth) {
    List<Sexp> items = new ArrayList<>();
    for (skipBlanks(); offset < text.length() && text.charAt(offset) != ')'; skipBlanks()) {
      if (++tokens > Limits.TOKENS) {
        throw Bounds.tooLong(here());
      }
      items.add(text.charAt(offset) == '(' ? list(depth + 1) : atom());
    }
    return List.copyOf(items);
  }

  private Sexp list(int depth) {
    Span open = here();
    if (depth > Limits.NESTING) {
      throw Bounds.tooDeep(open);
    }
    advance();
    List<Sexp> items = items(depth);
    if (offset == text.length()) {
      throw Failure.invalid(open, "this '(' is never closed");
    }
    advance();
    return new Sexp(Sexp.Kind.LIST, "", items, from(open));
  }

  private Sexp atom() {
    return switch (text.charAt(offset)) {
      case '|' -> quoted('|', Sexp.Kind.SYMBOL);
      case '"' -> quoted('"', Sexp.Kind.STRING);
      default -> word();
    };
  }

  private Sexp quoted(char mark, Sexp.Kind kind) {
    Span open = here();
    int start = offset + 1;
    int end = text.indexOf(mark, start);
    if (end < 0) {
      throw Failure.invalid(open, "this '" + mark + "' is never closed");
    }
    while (offset <= end) {
      advance();
    }
    return new Sexp(kind, text.substring(start, end), List.of(), from(open));
  }

  private Sexp word() {
    Span first = here();
    int start = offset;
    boolean digits = true;
    while (offset < text.length() && !endsWord(text.charAt(offset))) {
      int c = text.codePointAt(offset);
      if (c == SourceFiles.UNDECODED
          || Character.isISOControl(c)
          || Character.getType(c) == Character.FORMAT) {
        throw SourceFiles.strayCharacter(here(), c);
      }
      digits &= c >= '0' && c <= '9';
      advance();
    }
    return new Sexp(
        digits ? Sexp.Kind.NUMERAL : Sexp.Kind.SYMBOL,
        text.substring(start, offset),
        List.of(),
        from(first));
  }

  private static boolean endsWord(char c) {
    return Character.isWhitespace(c) || DELIMITERS.indexOf(c) >= 0;
  }

  private void skipBlanks() {
    boolean comment = false;
    while (offset < text.length()) {
      char c = text.charAt(offset);
      comment = c == ';' || (comment && c != '\n');
      if (!comment && !Character.isWhitespace(c)) {
        return;
      }
      advance();
    }
  }

  private void advance() {
    int c = text.codePointAt(offset);
    offset += Character.charCount(c);
    line += c == '\n' ? 1 : 0;
    column = c == '\n' ? 1 : column + 1;
  }

  private Span here() {
    return new Span(source, line, column, 1);
  }

  private Span from(Span start) {
    return line == start.line()
        ? new Span(source, line, start.column(), column - start.column())
        : start;
  }
}
