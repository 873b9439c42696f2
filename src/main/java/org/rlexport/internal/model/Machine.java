package org.rlexport.internal.model;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A state machine. Its nodes are numbered from 0 in order. Equal only to itself. */
public final class Machine {
  private final String name;
  private final List<Var> variables;
  private final List<Node> nodes;
  private final Scope whole;
  private final Span span;
  private final List<ProcessFamily> processes = new ArrayList<>();
  private final IdentityHashMap<Edge, Mover> movers = new IdentityHashMap<>();
  private final Map<String, Integer> owners = new HashMap<>();
  private @Nullable Definition stuck;

  /** The process that takes an edge, and the edge as it stands there. */
  public record Mover(ProcessFamily process, Edge written) {}

  public Machine(String name, List<Var> variables, List<Node> nodes, List<Edge> edges, Span span) {
    this.name = name;
    this.variables = List.copyOf(variables);
    this.nodes = List.copyOf(nodes);
    this.whole = new Scope(name, edges, false, span);
    this.span = span;
  }

  /**
   * The machine whose moves are those of any one process. It has one node, and one edge for each of
   * theirs. Nodes and edges of the machine's own are a process that has the machine's name. A
   * process's node comes after all else that it assigns, as in the provers' interleaving.
   */
  public static Machine interleaving(
      String name, List<Var> shared, List<ProcessFamily> processes, Span span) {

    List<Var> variables = new ArrayList<>(shared);
    List<Edge> edges = new ArrayList<>();
    IdentityHashMap<Edge, Mover> movers = new IdentityHashMap<>();
    for (ProcessFamily process : processes) {
      variables.addAll(process.locals());
      variables.add(process.counter());
      for (Edge written : process.edges()) {
        edges.add(process.interleaved(written, !process.name().equals(name)));
        movers.put(edges.get(edges.size() - 1), new Mover(process, written));
      }
    }
    Machine machine = new Machine(name, variables, List.of(Node.HUB), edges, span);
    machine.processes.addAll(processes);
    machine.movers.putAll(movers);
    processes.forEach(
        p -> p.nodes().forEach(node -> machine.owners.merge(node.name(), 1, Integer::sum)));
    return machine;
  }

  /** None, unless this is an {@link #interleaving}. */
  public List<ProcessFamily> processes() {
    return Collections.unmodifiableList(processes);
  }

  public Optional<Mover> mover(Edge edge) {
    return Optional.ofNullable(movers.get(edge));
  }

  /** The edges of the whole that a process takes. */
  public List<Edge> edgesOf(ProcessFamily process) {
    return edges().stream()
        .filter(edge -> mover(edge).filter(mover -> mover.process().equals(process)).isPresent())
        .toList();
  }

  /** The name of a process, which differs from the machine's. */
  public String title(ProcessFamily process) {
    return process.name().equals(name) ? name + "_itself" : process.name();
  }

  /** The name of a constant. That of a node which several processes have says whose it is. */
  public String distinctName(Expr.Named constant) {
    return constant instanceof Expr.Label label
            && Type.isNodes(label.owner())
            && owners.getOrDefault(label.name(), 0) > 1
        ? label.owner() + "_" + label.name()
        : constant.name();
  }

  /** The variables that belong to no process. */
  public List<Var> shared() {
    return variables.subList(
        0, variables.size() - processes.stream().mapToInt(p -> p.variables().size()).sum());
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

  /** Whether all variables are {@code int}, {@code nat} or {@code bool}, and no choice is data. */
  public boolean isPlain() {
    return variables.stream().allMatch(v -> v.type() instanceof Type.Basic)
        && edges().stream()
            .flatMap(edge -> edge.choices().stream())
            .noneMatch(v -> v.sort() == Sort.DATA);
  }

  /**
   * The definition of {@code final}: {@code Exprs.any}, over all nodes n, of {@code AND(at n,
   * NOT(Exprs.any of Edge.enabled over the edges that leave n))}.
   */
  public synchronized Definition stuck() {
    if (stuck == null) {
      List<Expr> cases = new ArrayList<>();
      for (Node node : nodes) {
        Expr moves = Exprs.any(whole.leaving(node).stream().map(Edge::enabled).toList());
        cases.add(Exprs.app(Op.AND, Exprs.at(node), Exprs.app(Op.NOT, moves)));
      }
      stuck = new Definition("final", List.of(), Exprs.any(cases));
    }
    return stuck;
  }

  /** Whether this is {@link #stuck}, which is then not built only to ask. */
  public synchronized boolean isStuck(Definition definition) {
    return definition.equals(stuck);
  }

  public Span span() {
    return span;
  }
}
