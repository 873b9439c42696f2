package org.rlexport.internal.smt.theory.bits;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.rlexport.internal.algebra.Polynomial;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Op;
import org.rlexport.internal.model.Sort;
import org.rlexport.internal.plan.Lemma;

/**
 * Congruence closure over the terms of a branch. Two circuits that are the same but for equal
 * inputs are then equal at once, whatever their width.
 */
final class Closure {
  private final Shapes shapes;
  private final Ranges ranges;
  private final Draft draft;
  private final Map<Expr, Expr> parents = new HashMap<>();

  Closure(Shapes shapes, Ranges ranges, Draft draft) {
    this.shapes = shapes;
    this.ranges = ranges;
    this.draft = draft;
  }

  /** Offers a congruence for each pair of terms that the equations make equal. */
  void close(List<Expr.App> equations, Set<Expr> terms) {
    equations.forEach(equation -> merge(equation.arg(0), equation.arg(1)));
    for (Expr term : terms) {
      Shape shape = shapes.of(term);
      if (shape instanceof Shape.Alias alias) {
        merge(term, alias.other());
      } else if (shape instanceof Shape.Scaled scaled
          && scaled.op() == Op.MOD
          && ranges.isSmall(scaled)) {
        merge(term, scaled.a());
      }
    }
    boolean changed = true;
    while (changed) {
      changed = false;
      Map<Expr, Expr> seen = new HashMap<>();
      for (Expr term : terms) {
        Expr twin = hasOperands(term) ? seen.putIfAbsent(signature(term), term) : null;
        if (twin != null && merge(term, twin)) {
          changed = true;
          if (!Polynomial.of(term).equals(Polynomial.of(twin))) {
            draft.offer(Lemma.Congruence.of(term, twin.children()));
          }
        }
      }
    }
  }

  private boolean hasOperands(Expr term) {
    return !term.children().isEmpty()
        && !(shapes.of(term) instanceof Shape.Input)
        && term.children().stream().noneMatch(child -> child.sort() == Sort.DATA);
  }

  private Expr signature(Expr expr) {
    return expr instanceof Expr.Quant
        ? expr
        : Exprs.withChildren(
            expr,
            expr.children().stream()
                .map(child -> child.isBool() ? signature(child) : find(child))
                .toList());
  }

  private boolean merge(Expr a, Expr b) {
    Expr first = find(a);
    Expr second = find(b);
    if (!first.equals(second)) {
      parents.put(first, second);
    }
    return !first.equals(second);
  }

  private Expr find(Expr term) {
    Expr parent = parents.get(term);
    if (parent == null) {
      return term;
    }
    Expr root = find(parent);
    parents.put(term, root);
    return root;
  }
}
