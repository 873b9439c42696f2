package org.rlexport.internal.pipeline;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.rlexport.internal.model.Deadline;
import org.rlexport.internal.model.Evaluator;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Op;
import org.rlexport.internal.model.Substitution;
import org.rlexport.internal.model.Var;
import org.rlexport.internal.obligation.Sequent;
import org.rlexport.internal.smt.Attempt;
import org.rlexport.internal.smt.SmtSolver;

/** Finds the one conjunct of a formula that is false at a counterexample. */
record Culprit(Map<Var, Expr> values, Deadline deadline) {
  private static final long EFFORT = 5_000_000;

  /**
   * The first false conjunct, as it stands in the formula or in a definition that is a conjunct.
   *
   * @param meaning gives the formula's variables in terms of those that have values
   */
  Optional<Expr> in(Expr formula, UnaryOperator<Expr> meaning) {
    for (Expr conjunct : Exprs.conjuncts(formula)) {
      if (isFalse(meaning.apply(conjunct))) {
        if (conjunct instanceof Expr.Call call && call.definition().body().is(Op.AND)) {
          Substitution arguments = Substitution.of(call.definition().parameters(), call.args());
          return in(call.definition().body(), part -> meaning.apply(arguments.apply(part)))
              .or(() -> Optional.of(conjunct));
        }
        return Optional.of(conjunct);
      }
    }
    return Optional.empty();
  }

  boolean isFalse(Expr formula) {
    Map<Var, Expr> all = new HashMap<>();
    Exprs.freeVariables(formula)
        .forEach(variable -> all.put(variable, values.getOrDefault(variable, variable.zero())));
    try {
      return !new Evaluator(all).holds(formula);
    } catch (Evaluator.NoValue quantified) {
      Sequent absurd =
          new Sequent(List.of(new Substitution(all).apply(formula)), Expr.FALSE, List.of());
      return SmtSolver.plan(absurd, deadline, EFFORT) instanceof Attempt.Proved;
    }
  }
}
