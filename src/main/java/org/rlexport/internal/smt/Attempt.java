package org.rlexport.internal.smt;

import java.util.Map;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Var;
import org.rlexport.internal.plan.Plan;

/** What came of trying to prove a sequent. */
public sealed interface Attempt {
  record Proved(Plan plan) implements Attempt {}

  /** The sequent is certainly false at these literals, one for each of its free variables. */
  record Refuted(Map<Var, Expr> values) implements Attempt {}

  /** Neither was found within the limits on work. */
  record Open(String reason) implements Attempt {}
}
