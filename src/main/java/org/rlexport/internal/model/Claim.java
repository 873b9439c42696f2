package org.rlexport.internal.model;

import java.util.List;

/** The statement of a theorem: {@code left ~> right} on the whole machine, for all parameters. */
public record Claim(String name, List<Var> parameters, Expr left, Expr right, Span span) {
  public Claim {
    parameters = List.copyOf(parameters);
  }

  /**
   * The nodes that no run from the left side reaches if the claim is valid. When the right side is
   * {@code at n} and no edge leaves n, these are the other nodes that no edge leaves.
   */
  public List<Node> avoided(Machine machine) {
    List<Node> sinks =
        machine.nodes().stream().filter(node -> machine.whole().leaving(node).isEmpty()).toList();
    List<Node> others = sinks.stream().filter(node -> !right.equals(Exprs.at(node))).toList();
    return others.size() < sinks.size() ? others : List.of();
  }
}
