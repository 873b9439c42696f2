package org.rlexport.internal.model;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A move from one node to another for each value of the choices that satisfies the guard. The
 * updates are parallel and keep their order; {@code x := *} is an update to a choice of role {@code
 * HAVOC}. Guard and updates mention only the machine's variables and the choices, never {@link
 * Var#NODE}. Names are unique in a machine: an edge that the user left unnamed is given one.
 */
public record Edge(
    String name,
    Node from,
    Node to,
    List<Var> choices,
    Expr guard,
    Map<Var, Expr> updates,
    Span span) {
  public Edge {
    choices = List.copyOf(choices);
    updates = Collections.unmodifiableMap(new LinkedHashMap<>(updates));
  }

  /** The value of a variable after the move. */
  public Expr after(Var variable) {
    return updates.getOrDefault(variable, variable);
  }

  /** The guard, with the limits of the choices before it as in {@link Expr.Quant#matrix}. */
  public Expr matrix() {
    return new Expr.Quant(false, choices, guard).matrix();
  }

  /** The condition under which the edge can be taken: its guard, for some choices. */
  public Expr enabled() {
    return Exprs.exists(choices, guard);
  }

  @Override
  public String toString() {
    return name;
  }
}
