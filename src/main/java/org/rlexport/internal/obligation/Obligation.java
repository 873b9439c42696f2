package org.rlexport.internal.obligation;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rlexport.internal.model.Edge;
import org.rlexport.internal.model.Node;
import org.rlexport.internal.model.Origin;
import org.rlexport.internal.model.Var;

/**
 * A sequent, with what it is for and the node and edge that it is about, if any.
 *
 * @param typed the variables whose limits are the first given formulas, one each
 */
public record Obligation(
    Sequent sequent,
    Purpose purpose,
    Origin origin,
    @Nullable Node node,
    @Nullable Edge edge,
    List<Var> typed) {
  /** What an obligation establishes. */
  public enum Purpose {
    /** One predicate implies others. */
    COVER,
    /** A state is not final. */
    PROGRESS,
    /** A successor satisfies a predicate. */
    SUCCESSOR,
    /** An assignment keeps a variable within its type. */
    LIMIT,
    /** A recursive call lowers the measure. The provers check the definition's equation instead. */
    MEASURE,
    /** The left side implies the predicate of a process. */
    START,
    /** The predicates of all processes imply what {@code always} says. */
    CONCLUSION,
    /** An edge of a process meets its guarantee. */
    GUARANTEE,
    /** A predicate of a process survives a change that another process's guarantee allows. */
    STABLE,
    /** A component has the moves of an edge outside it. */
    COMPONENT,
    /** A side of a claim agrees with its form node by node. */
    LINK,
    /** A user's fact. */
    FACT,
    /** A state or a move of a refuting run is as it should be. */
    RUN;

    /** Whether such an obligation comes from a step, which can carry `using`. */
    public boolean belongsToStep() {
      return this == COVER
          || this == PROGRESS
          || this == START
          || this == CONCLUSION
          || this == GUARANTEE
          || this == STABLE
          || this == SUCCESSOR;
    }
  }

  /** The words "at" and the node, after a space; nothing among processes. */
  public String place() {
    return Node.HUB.equals(node) ? "" : " at '" + node + "'";
  }

  /** What must be shown, in the user's terms, as a clause that can follow "cannot show that". */
  public String demand() {
    String step = "'" + origin.label() + "'";
    String move = "edge '" + edge + "'";
    String place = place();
    return switch (purpose) {
      case COVER -> "the implication that " + step + " needs holds" + place;
      case PROGRESS -> "every state from which " + step + " moves on" + place + " has a successor";
      case SUCCESSOR -> move + " leads where " + step + " needs it to";
      case LIMIT -> move + " keeps every variable within its type";
      case MEASURE -> "the measure of " + origin.label() + " falls";
      case START -> "the left side implies " + origin.label();
      case CONCLUSION -> "the predicates together imply the claim";
      case GUARANTEE -> move + " meets the guarantee of its process";
      case STABLE -> origin.label() + " survives the guarantee of '" + edge + "'";
      case COMPONENT -> origin.label() + " has the moves of " + move + " wherever it can move";
      case LINK -> "the sides of " + origin.label() + " split by node";
      case FACT -> origin.label() + " holds";
      case RUN -> "the run found refutes the claim" + place;
    };
  }
}
