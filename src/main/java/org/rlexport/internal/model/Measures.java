package org.rlexport.internal.model;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Measures: lists of integers, compared lexicographically. */
public final class Measures {
  private Measures() {}

  /**
   * That the first part that changes gets smaller and was not negative: {@code n < o && 0 <= o} for
   * the last parts, and {@code n < o && 0 <= o || n = o && rest} for each pair before.
   */
  public static Expr falls(List<? extends Expr> next, List<? extends Expr> old) {
    Expr n = next.get(0);
    Expr o = old.get(0);
    Expr here = Exprs.app(Op.AND, Exprs.app(Op.LT, n, o), Exprs.app(Op.LE, Exprs.ZERO, o));
    if (old.size() == 1) {
      return here;
    }
    Expr later = falls(next.subList(1, next.size()), old.subList(1, old.size()));
    return Exprs.app(Op.OR, here, Exprs.app(Op.AND, Exprs.app(Op.EQ, n, o), later));
  }

  /** The clause {@code decreases …} with a space before it, or nothing for no measure. */
  public static String clause(List<Expr> measure, Function<Expr, String> print) {
    return measure.isEmpty()
        ? ""
        : measure.stream()
            .map(part -> print.apply(Coercions.to(part, Type.INT)))
            .collect(Collectors.joining(", ", " decreases ", ""));
  }
}
