package org.rlexport.internal.pipeline;

import java.util.Map;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Var;
import org.rlexport.internal.plan.Plan;

/** What the front end made of a sequent. */
public sealed interface Judgement {
  record Planned(Plan plan) implements Judgement {}

  /** False at these values of its variables. */
  record False(Map<Var, Expr> values) implements Judgement {}

  /**
   * Left to the provers. {@code knownTrue} says that the solver proved it, which yields no plan.
   */
  record Open(String reason, boolean knownTrue) implements Judgement {}
}
