package org.rlexport.internal.search.graph;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.rlexport.internal.algebra.NormalForm;
import org.rlexport.internal.model.Deadline;
import org.rlexport.internal.model.Definition;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Substitution;
import org.rlexport.internal.z3.GaveUp;
import org.rlexport.internal.z3.Z3;

/**
 * Removes the quantifiers of arithmetic where it can, and unfolds each call of a definition that is
 * not recursive unless the result is large.
 */
public final class Unfolder {
  private static final int MAX_SIZE = 2000;

  private final Deadline deadline;
  private final Map<Expr, Expr> done = new HashMap<>();
  private final Map<Expr, Optional<Expr>> eliminated = new HashMap<>();

  public Unfolder(Deadline deadline) {
    this.deadline = deadline;
  }

  /** The normal form of an expression, unless it has a quantifier that cannot be removed. */
  public Optional<Expr> attempt(Expr expr) {
    Optional<Expr> plain =
        Exprs.hasQuantifier(expr)
            ? eliminated.computeIfAbsent(expr, e -> Z3.withoutQuantifiers(e, deadline))
            : Optional.of(expr);
    return plain.map(e -> NormalForm.simplify(unfold(e)));
  }

  /** The normal form, in which a quantifier that cannot be removed is an atom. */
  public Expr normal(Expr expr) {
    Optional<Expr> plain = Exprs.isScalar(List.of(expr)) ? attempt(expr) : Optional.empty();
    return plain.orElseGet(() -> NormalForm.simplify(unfold(expr)));
  }

  private Expr unfold(Expr expr) {
    if (expr.children().isEmpty() && !(expr instanceof Expr.Call)) {
      return expr;
    }
    Expr result = done.get(expr);
    if (result == null) {
      result = Exprs.withChildren(expr, expr.children().stream().map(this::unfold).toList());
      if (result instanceof Expr.Call call && !call.definition().isRecursive()) {
        GaveUp.ifPassed(deadline);
        Definition definition = call.definition();
        Expr body = unfold(definition.body());
        Expr instance = Substitution.of(definition.parameters(), call.args()).apply(body);
        result = Exprs.fits(instance, MAX_SIZE) ? instance : call;
      }
      done.put(expr, result);
    }
    return result;
  }
}
