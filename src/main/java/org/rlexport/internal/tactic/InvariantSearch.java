package org.rlexport.internal.tactic;

import java.util.List;
import java.util.Map;
import org.rlexport.internal.model.Deadline;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Machine;
import org.rlexport.internal.model.Node;
import org.rlexport.internal.model.Region;
import org.rlexport.internal.model.Run;
import org.rlexport.internal.model.Scope;
import org.rlexport.internal.model.Var;

/** Finds invariants. Nothing that it returns is trusted. */
public interface InvariantSearch {
  /**
   * Asks for predicates, one a node, that {@code left} implies and that every move of the scope
   * keeps from states outside {@code right}, under which no state outside {@code right} is final.
   * Every {@code nat}, among the parameters too, may be taken as non-negative.
   *
   * @param fixed the user's own predicates at some nodes, to be kept as they are. If there are any,
   *     every cycle that is reached passes one of these nodes.
   */
  record Problem(
      Machine machine,
      Scope scope,
      List<Var> parameters,
      Region left,
      Region right,
      Map<Node, Expr> fixed) {}

  /** The answer to a problem. */
  sealed interface Outcome {}

  /**
   * Quantifier-free predicates, of which only the states outside the right side matter. A node
   * without one is not reached.
   */
  record Found(Map<Node, Expr> invariant) implements Outcome {}

  /** A run from the left side to a state that is final in the scope, avoiding the right side. */
  record Refuted(Run run) implements Outcome {}

  /**
   * The fixed predicates are no invariant. The run starts in a state that they allow, avoids the
   * right side, and ends in a state that they do not allow or that is final.
   */
  record Broken(Run run) implements Outcome {}

  /** No answer, and why not, in the user's terms. */
  record Unknown(String reason) implements Outcome {}

  Outcome search(Problem problem, Deadline deadline);
}
