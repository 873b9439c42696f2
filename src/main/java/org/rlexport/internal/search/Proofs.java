package org.rlexport.internal.search;

import java.util.List;
import java.util.Map;
import org.rlexport.internal.model.Deadline;
import org.rlexport.internal.model.Evaluator;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Substitution;
import org.rlexport.internal.model.Var;
import org.rlexport.internal.obligation.Sequent;
import org.rlexport.internal.search.graph.Reads;
import org.rlexport.internal.smt.Attempt;
import org.rlexport.internal.smt.SmtSolver;
import org.rlexport.internal.z3.Z3;

/** Asks the solvers about the machine's own formulas. */
final class Proofs {
  private static final long SMALL_EFFORT = 1_000_000;

  private Proofs() {}

  /** Whether the planner proves a sequent with little work. */
  static boolean isEvident(Sequent sequent, Deadline deadline) {
    return SmtSolver.plan(sequent, deadline, SMALL_EFFORT) instanceof Attempt.Proved;
  }

  /** Whether a formula is known to hold at a literal for each of its variables. */
  static boolean holds(Expr formula, Map<Var, Expr> values, Deadline deadline) {
    if (!Exprs.hasQuantifier(formula)) {
      return new Evaluator(values).holds(formula);
    }
    Sequent ground = new Sequent(List.of(), at(formula, values), List.of());
    if (!Exprs.isScalar(ground.formulas())) {
      return SmtSolver.plan(ground, deadline) instanceof Attempt.Proved;
    }
    return Z3.check(ground, deadline) instanceof Z3.Valid;
  }

  /** The formula with literals for some variables, and their tables looked up. */
  static Expr at(Expr formula, Map<Var, Expr> values) {
    Expr instance = new Substitution(values).apply(formula);
    return Exprs.isScalar(List.of(instance)) ? instance : Reads.lookedUp(instance);
  }
}
