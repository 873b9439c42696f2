package org.rlexport.internal.smt.theory.nonlinear;

import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.rlexport.internal.model.Expr;

/** Looks through calls, a bounded number of them. */
final class Unfolding {
  private static final int MAX_CALLS = 200;

  private Unfolding() {}

  /**
   * The parts of the formulas and of the calls in them, inner ones first, but none under a binder.
   */
  static Set<Expr> parts(List<Expr> formulas) {
    Set<Expr> parts = new LinkedHashSet<>();
    Set<Expr> unfolded = new HashSet<>();
    formulas.forEach(formula -> collect(formula, parts, unfolded));
    return parts;
  }

  private static void collect(Expr expr, Set<Expr> parts, Set<Expr> unfolded) {
    if (parts.contains(expr)) {
      return;
    }
    if (!(expr instanceof Expr.Quant)) {
      expr.children().forEach(child -> collect(child, parts, unfolded));
    }
    if (expr instanceof Expr.Call call
        && !call.definition().isRecursive()
        && unfolded.size() < MAX_CALLS
        && unfolded.add(call)) {
      collect(call.unfold(), parts, unfolded);
    }
    parts.add(expr);
  }
}
