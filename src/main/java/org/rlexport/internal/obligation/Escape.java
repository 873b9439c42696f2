package org.rlexport.internal.obligation;

import java.util.List;
import java.util.stream.Stream;
import org.rlexport.internal.model.Edge;

/**
 * The obligations of a refutation. In all but the last three, nothing is given, and the run's
 * literals stand for the parameters, the state (node included) and the choices.
 *
 * @param typed {@code Exprs.all} of the limits of the parameters and the variables, at the start
 * @param starts the claim's left side, at the start
 * @param avoids {@code NOT} of its right side, at each state; for {@code always}, at the last alone
 * @param moves for each move, {@code Exprs.all} of {@link Edge#matrix} and of {@code
 *     Exprs.same(value, literal)} for each variable that the edge assigns, in the machine's order
 * @param stuck {@code NOT} of {@link Edge#enabled} for each edge that leaves the last state; with a
 *     trap, only its row at the last state; for {@code always}, none
 * @param shuns for each row of a trap: the limits of the variables and the row imply {@code NOT} of
 *     the right side, at the row's node and the run's parameters
 * @param stays for each row: the same imply {@code Exprs.any} over its moves of {@code AND(matrix,
 *     the trap's row at the edge's end with the updates substituted)}, both at the move's choices
 * @param fits for each row: the same imply {@code Exprs.all} of those conjuncts of these moves that
 *     have a quantifier, which are the limits of chosen maps. So the others decide which move to
 *     take.
 */
public record Escape(
    Obligation typed,
    Obligation starts,
    List<Obligation> avoids,
    List<Obligation> moves,
    List<Obligation> stuck,
    List<Obligation> shuns,
    List<Obligation> stays,
    List<Obligation> fits) {
  public List<Obligation> all() {
    return Stream.of(List.of(typed, starts), avoids, moves, stuck, shuns, stays, fits)
        .flatMap(List::stream)
        .toList();
  }
}
