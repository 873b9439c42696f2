package org.rlexport.internal.model;

import java.util.List;

/** The statement of a theorem, on the whole machine and for all values of its parameters. */
public record Claim(
    String name, List<Var> parameters, Expr left, Modality modality, Expr right, Span span) {
  /** The claim {@code left ~> right}. */
  public Claim(String name, List<Var> parameters, Expr left, Expr right, Span span) {
    this(name, parameters, left, Modality.LEADS_TO, right, span);
  }

  public Claim {
    parameters = List.copyOf(parameters);
  }

  /**
   * The nodes that no run from the left side reaches if a {@code ~>} claim is valid. When the right
   * side is {@code at n} and no edge leaves n, these are the other nodes that no edge leaves.
   */
  public List<Node> avoided(Machine machine) {
    List<Node> sinks =
        machine.nodes().stream().filter(node -> machine.whole().leaving(node).isEmpty()).toList();
    List<Node> others = sinks.stream().filter(node -> !right.equals(Exprs.at(node))).toList();
    return modality == Modality.LEADS_TO && others.size() < sinks.size() ? others : List.of();
  }
}
