package org.rlexport.internal.smt.engine;

import java.util.List;
import java.util.Map;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Var;
import org.rlexport.internal.plan.Literal;
import org.rlexport.internal.plan.Plan;

/** How a search that stayed within its budget ended. */
public sealed interface Conclusion {
  record Closed(Plan plan) implements Conclusion {}

  /**
   * The sequent is false at these values, which also cover the witnesses that the search named.
   *
   * @param literals the comparisons and Boolean variables that the last branch rested on
   */
  record Falsified(Map<Var, Expr> values, List<Literal> literals) implements Conclusion {}

  /** A branch can be neither closed nor turned into a counterexample. */
  record Stuck(String reason) implements Conclusion {}
}
