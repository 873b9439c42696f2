package org.rlexport.internal.smtlib;

import java.math.BigInteger;
import java.util.List;
import java.util.stream.IntStream;
import org.rlexport.internal.model.Failure;
import org.rlexport.internal.model.Span;
import org.rlexport.internal.syntax.Bounds;
import org.rlexport.internal.syntax.SourceFiles;

/** An S-expression. A list has no text and an atom has no items; a symbol's text has no bars. */
record Sexp(Kind kind, String text, List<Sexp> items, Span span) {
  /** What an S-expression is. */
  enum Kind {
    LIST,
    SYMBOL,
    NUMERAL,
    STRING
  }

  boolean isList() {
    return kind == Kind.LIST;
  }

  /** The symbol that a list begins with, or the empty string. */
  String head() {
    return !items.isEmpty() && items.get(0).kind == Kind.SYMBOL ? items.get(0).text : "";
  }

  Sexp item(int index) {
    return items.get(index);
  }

  /** The items after the first. */
  List<Sexp> tail() {
    return items.subList(1, items.size());
  }

  /** This, if it is a list of a length in the range; the shape is shown if it is not. */
  Sexp shaped(int least, int most, String shape) {
    if (!isList() || items.size() < least || items.size() > most) {
      throw error("expected " + shape);
    }
    return this;
  }

  List<Sexp> list(String what) {
    return shaped(0, Integer.MAX_VALUE, what).items;
  }

  String symbol() {
    if (kind != Kind.SYMBOL) {
      throw error("expected a name");
    } else if (text.indexOf(SourceFiles.UNDECODED) >= 0) {
      throw SourceFiles.strayCharacter(span, SourceFiles.UNDECODED);
    }
    return text;
  }

  BigInteger numeral() {
    if (kind != Kind.NUMERAL) {
      throw error("expected a numeral");
    }
    return Bounds.literal(text, span);
  }

  /** A numeral that is a width or the position of a bit. */
  int index() {
    if (numeral().bitLength() >= Integer.SIZE) {
      throw error("this index is too large");
    }
    return numeral().intValue();
  }

  /** Whether the two are written alike, wherever they stand. */
  boolean isLike(Sexp other) {
    return kind == other.kind
        && text.equals(other.text)
        && items.size() == other.items.size()
        && IntStream.range(0, items.size()).allMatch(i -> item(i).isLike(other.item(i)));
  }

  Failure error(String cause, String... details) {
    return Failure.invalid(span, cause, details);
  }
}
