package org.rlexport.internal.smt;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.rlexport.internal.model.Deadline;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Var;
import org.rlexport.internal.model.Watch;
import org.rlexport.internal.obligation.Sequent;
import org.rlexport.internal.smt.engine.Budget;
import org.rlexport.internal.smt.engine.Conclusion;
import org.rlexport.internal.smt.engine.Engine;
import org.rlexport.internal.smt.theory.Theories;

/** Proves or refutes a sequent. The outcome depends on the deadline only if that passes. */
public final class SmtSolver {
  /** The units of work that any sequent may take. */
  private static final long WORK = 150_000_000;

  /** And more for each of its subexpressions, so that size alone never exhausts the budget. */
  private static final long WORK_PER_PART = 3_000;

  private SmtSolver() {}

  public static Attempt plan(Sequent sequent, Deadline deadline) {
    return plan(sequent, deadline, WORK);
  }

  /**
   * Gives up after about that many units of work, a unit being about one product. Facts can lead a
   * search astray, so one that fails with them is repeated without.
   */
  public static Attempt plan(Sequent sequent, Deadline deadline, long effort) {
    Attempt attempt = watched(sequent, deadline, effort);
    if (attempt instanceof Attempt.Open && !sequent.using().isEmpty() && !deadline.hasPassed()) {
      Attempt bare =
          watched(new Sequent(sequent.given(), sequent.goal(), List.of()), deadline, effort);
      return bare instanceof Attempt.Open ? attempt : bare;
    }
    return attempt;
  }

  private static Attempt watched(Sequent sequent, Deadline deadline, long effort) {
    return Watch.until(deadline, () -> search(sequent, deadline, effort), Attempt.Open::new);
  }

  private static Attempt search(Sequent sequent, Deadline deadline, long effort) {
    Set<Expr> parts = Exprs.subexpressions(sequent.formulas());
    Engine engine = new Engine(Theories::solvers, parts);
    long work = effort + WORK_PER_PART * parts.size();
    Conclusion outcome;
    try {
      outcome = engine.decide(sequent, new Budget(work, deadline));
    } catch (Budget.Exhausted exhausted) {
      return new Attempt.Open(String.valueOf(exhausted.getMessage()));
    }
    if (outcome instanceof Conclusion.Closed closed) {
      return new Attempt.Proved(closed.plan());
    } else if (outcome instanceof Conclusion.Falsified falsified) {
      Map<Var, Expr> values = new LinkedHashMap<>();
      sequent.variables().forEach(v -> values.put(v, falsified.values().get(v)));
      return new Attempt.Refuted(Collections.unmodifiableMap(values));
    }
    return new Attempt.Open(((Conclusion.Stuck) outcome).reason());
  }
}
