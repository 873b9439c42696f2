package org.rlexport.internal.model;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The edges that a proof may take: all of a machine's, or a component's. Equal only to itself. */
public final class Scope {
  private final String name;
  private final List<Edge> edges;
  private final boolean component;
  private final Span span;
  private final Map<Node, List<Edge>> leaving = new HashMap<>();

  Scope(String name, List<Edge> edges, boolean component, Span span) {
    this.name = name;
    this.edges = List.copyOf(edges);
    this.component = component;
    this.span = span;
    edges.forEach(edge -> leaving.computeIfAbsent(edge.from(), n -> new ArrayList<>()).add(edge));
    leaving.replaceAll((node, list) -> List.copyOf(list));
  }

  /** The component made of these edges of a machine, each once and in the machine's order. */
  public static Scope component(String name, Machine machine, Collection<Edge> edges, Span span) {
    Set<Edge> chosen = new HashSet<>(edges);
    return new Scope(name, machine.edges().stream().filter(chosen::contains).toList(), true, span);
  }

  public String name() {
    return name;
  }

  public List<Edge> edges() {
    return edges;
  }

  /** The edges that leave a node, in the machine's order. */
  public List<Edge> leaving(Node node) {
    return leaving.getOrDefault(node, List.of());
  }

  public boolean isComponent() {
    return component;
  }

  public Span span() {
    return span;
  }
}
