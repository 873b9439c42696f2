package org.rlexport.internal.model;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * How one language writes an operator: text around holes. An operand that binds less tightly than
 * its hole's level gets brackets. With more operands than holes, the form nests to the right.
 *
 * @param pieces the text before each hole, and after the last
 */
public record Form(int level, List<String> pieces, List<Integer> holes) {
  public static final int BINDER = 0;
  public static final int EQUIVALENCE = 1;
  public static final int IMPLICATION = 2;
  public static final int DISJUNCTION = 3;
  public static final int CONJUNCTION = 4;
  public static final int NEGATION = 5;
  public static final int COMPARISON = 6;
  public static final int BIT_OR = 7;
  public static final int BIT_AND = 8;
  public static final int SHIFT = 9;
  public static final int SUM = 10;
  public static final int PRODUCT = 11;
  public static final int MINUS = 12;
  public static final int POWER = 13;
  public static final int APPLICATION = 14;
  public static final int ATOM = 15;

  /** The form of a text with {@code _} for each hole. */
  public static Form of(int level, String text, Integer... holes) {
    return new Form(level, List.of(text.split("_", -1)), List.of(holes));
  }

  /** A text with no hole. */
  public static Form text(int level, String text) {
    return new Form(level, List.of(text), List.of());
  }

  public static Form prefix(int level, String sign, int hole) {
    return new Form(level, List.of(sign, ""), List.of(hole));
  }

  static Form left(int level, String sign) {
    return of(level, "_ " + sign + " _", level, level + 1);
  }

  static Form right(int level, String sign) {
    return of(level, "_ " + sign + " _", level + 1, level);
  }

  static Form between(int level, String sign) {
    return of(level, "_ " + sign + " _", level + 1, level + 1);
  }

  /** {@code f(a, b)}, or {@code f} alone. */
  public static Form called(String name, int arity) {
    return arity == 0 ? text(ATOM, name) : listed(ATOM, name + "(", ", ", ")", arity, BINDER);
  }

  /** {@code f a b}, or {@code f} alone. */
  public static Form applied(String name, int arity) {
    return arity == 0 ? text(ATOM, name) : listed(APPLICATION, name + " ", " ", "", arity, ATOM);
  }

  /** Operands between two texts, with a third between them. */
  public static Form listed(int level, String open, String gap, String close, int count, int hole) {
    List<String> pieces = new ArrayList<>(List.of(open));
    pieces.addAll(Collections.nCopies(count - 1, gap));
    pieces.add(close);
    return new Form(level, pieces, Collections.nCopies(count, hole));
  }

  /** Whether this stands between two operands. */
  public boolean isInfix() {
    return holes.size() == 2 && pieces.get(0).isEmpty() && pieces.get(2).isEmpty();
  }

  /** The operator's sign or name. */
  public String sign() {
    return pieces.get(pieces.get(0).isEmpty() ? 1 : 0).replace("(", "").strip();
  }
}
