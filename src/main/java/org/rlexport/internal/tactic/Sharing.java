package org.rlexport.internal.tactic;

import java.util.List;
import org.rlexport.internal.model.Definition;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;

/** Keeps computed predicates small by naming the large ones. */
final class Sharing {
  private static final int SMALL = 100;

  private Sharing() {}

  /** Whether copying the expression costs little. Takes constant time. */
  static boolean isSmall(Expr expr) {
    return Exprs.fits(expr, SMALL);
  }

  /** The formula if it is small, and otherwise a call of a new definition of it. */
  static Expr named(String name, Expr formula) {
    return named(name, formula, SMALL);
  }

  /** The same where small means at most this size. */
  static Expr named(String name, Expr formula, int size) {
    return Exprs.fits(formula, size) || formula instanceof Expr.Call
        ? formula
        : new Definition(name, List.of(), formula).call(List.of());
  }
}
