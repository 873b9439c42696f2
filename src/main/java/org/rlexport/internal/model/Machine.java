package org.rlexport.internal.model;

import java.util.List;

/** A state machine. Its nodes are numbered from 0 in order. Equal only to itself. */
public final class Machine {
  private final String name;
  private final List<Var> variables;
  private final List<Node> nodes;
  private final Scope whole;
  private final Span span;

  public Machine(String name, List<Var> variables, List<Node> nodes, List<Edge> edges, Span span) {
    this.name = name;
    this.variables = List.copyOf(variables);
    this.nodes = List.copyOf(nodes);
    this.whole = new Scope(name, edges, false, span);
    this.span = span;
  }

  public String name() {
    return name;
  }

  public List<Var> variables() {
    return variables;
  }

  public List<Node> nodes() {
    return nodes;
  }

  public List<Edge> edges() {
    return whole.edges();
  }

  /** All the edges, indexed by node. */
  public Scope whole() {
    return whole;
  }

  public Span span() {
    return span;
  }
}
