package org.rlexport.internal.tactic;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.rlexport.internal.kernel.Development;
import org.rlexport.internal.model.Deadline;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Machine;
import org.rlexport.internal.model.Modality;
import org.rlexport.internal.model.Node;
import org.rlexport.internal.model.Region;
import org.rlexport.internal.model.Run;
import org.rlexport.internal.model.Scope;
import org.rlexport.internal.model.Trap;
import org.rlexport.internal.model.Using;
import org.rlexport.internal.model.Var;

/** Finds invariants. Nothing that it returns is trusted. */
public interface InvariantSearch {
  /**
   * Asks for predicates, one a node, that {@code left} implies and that every move of the scope
   * keeps from states outside {@code right}, under which no state outside {@code right} is final.
   * Every variable and parameter may be taken as within its limit.
   *
   * <p>For {@code always} a state may be final, and the predicates imply {@code kept} outside
   * {@code right}. For {@code eventually} a measure falls too.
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
      Map<Node, Expr> fixed,
      Modality modality,
      Region kept,
      List<Using> using) {}

  /** The answer to a problem. */
  sealed interface Outcome {}

  /**
   * Predicates, of which only the states outside the right side matter. A node without one is not
   * reached.
   *
   * @param measures for {@code eventually}, of one length, at one node or more of each cycle, as
   *     the step {@code invariant} takes them. The states at a node without one are computed from
   *     those before it.
   */
  record Found(Map<Node, Expr> invariant, Map<Node, List<Expr>> measures) implements Outcome {
    public Found(Map<Node, Expr> invariant) {
      this(invariant, Map.of());
    }
  }

  /** As {@link Development.Refutation}, within the scope. */
  record Refuted(Run run, @Nullable Trap trap) implements Outcome {
    public Refuted(Run run) {
      this(run, null);
    }
  }

  /**
   * The fixed predicates are no invariant. The run starts in a state that they allow, avoids the
   * right side, and ends in a state that they do not allow or that is final.
   */
  record Broken(Run run) implements Outcome {}

  /** No answer, and why not, in the user's terms. */
  record Unknown(String reason) implements Outcome {}

  Outcome search(Problem problem, Deadline deadline);
}
