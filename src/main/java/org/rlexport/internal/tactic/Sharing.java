package org.rlexport.internal.tactic;

import java.util.Iterator;
import java.util.List;
import org.rlexport.internal.model.Definition;
import org.rlexport.internal.model.Expr;

/** Keeps computed predicates small by naming the large ones. */
final class Sharing {
  private static final int SMALL = 100;

  private Sharing() {}

  /** Whether copying the expression costs little. Takes constant time. */
  static boolean isSmall(Expr expr) {
    return remaining(expr, SMALL) >= 0;
  }

  /** The formula if it is small, and otherwise a call of a new definition of it. */
  static Expr named(String name, Expr formula) {
    return isSmall(formula) || formula instanceof Expr.Call
        ? formula
        : new Definition(name, List.of(), formula).call(List.of());
  }

  private static int remaining(Expr expr, int budget) {
    int left = budget - 1;
    for (Iterator<Expr> children = expr.children().iterator(); left >= 0 && children.hasNext(); ) {
      left = remaining(children.next(), left);
    }
    return left;
  }
}
