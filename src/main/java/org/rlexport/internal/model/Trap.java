package org.rlexport.internal.model;

import java.util.List;
import java.util.Map;

/**
 * States in which a run can stay for ever. All its expressions are values over the machine's
 * variables alone.
 *
 * @param moves for each row, moves of which one at least stays inside from each of its states
 */
public record Trap(Region region, Map<Node, List<Move>> moves) {
  /** An edge, with a value for each of its choices. */
  public record Move(Edge edge, Map<Var, Expr> choices) {}

  public List<Move> from(Node node) {
    return moves.getOrDefault(node, List.of());
  }
}
