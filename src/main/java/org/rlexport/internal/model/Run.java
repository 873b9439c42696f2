package org.rlexport.internal.model;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A finite run of a machine, under literal values for a theorem's parameters. */
public record Run(Map<Var, Expr> parameters, State start, List<Move> moves) {
  /** An edge taken with a literal for each of its choices, and the state that it leads to. */
  public record Move(Edge edge, Map<Var, Expr> choices, State target) {}

  public Run {
    parameters = Collections.unmodifiableMap(new LinkedHashMap<>(parameters));
    moves = List.copyOf(moves);
  }

  /** The start, then the state after each move. */
  public List<State> states() {
    return Stream.concat(Stream.of(start), moves.stream().map(Move::target)).toList();
  }

  public State end() {
    return moves.isEmpty() ? start : moves.get(moves.size() - 1).target();
  }
}
