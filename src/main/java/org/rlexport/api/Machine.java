package org.rlexport.api;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.rlexport.internal.model.Scope;
import org.rlexport.internal.model.Source;
import org.rlexport.internal.model.Span;
import org.rlexport.internal.model.Var;

/** A state machine: a state is a node and a value for each variable. */
public final class Machine {
  final org.rlexport.internal.model.Machine machine;

  private Machine(org.rlexport.internal.model.Machine machine) {
    this.machine = machine;
  }

  /**
   * {@return a builder of a machine}
   *
   * @param name a legal {@code .rl} name; certificates are named after it
   */
  public static Builder builder(String name) {
    return new Builder(Calls.name(name));
  }

  /**
   * {@return the machine with only these edges} Wherever it can move at all, it must have all the
   * whole machine's moves; that is checked with the proofs.
   *
   * @param name a legal {@code .rl} name
   * @param edges the names of one or more of this machine's edges
   */
  public Component component(String name, String... edges) {
    Set<String> wanted = new LinkedHashSet<>(List.of(edges));
    Calls.require(!wanted.isEmpty(), "a component needs an edge");
    var chosen = machine.edges().stream().filter(edge -> wanted.contains(edge.name())).toList();
    chosen.forEach(edge -> wanted.remove(edge.name()));
    Calls.require(wanted.isEmpty(), "the machine has no edge named " + String.join(" or ", wanted));
    return new Component(Scope.component(Calls.name(name), machine, chosen, Calls.site()));
  }

  /** {@return the predicate that no edge of this machine can be taken} */
  public Term isFinal() {
    return new Term(Calls.deeply(machine::stuck).call(List.of()));
  }

  /** Collects the parts of a machine. For one thread at a time. */
  public static final class Builder {
    private final String name;
    private final List<Var> variables = new ArrayList<>();
    private final List<org.rlexport.internal.model.Node> nodes = new ArrayList<>();
    private final List<Edge> edges = new ArrayList<>();
    private final List<ProcessFamily> processes = new ArrayList<>();

    private Builder(String name) {
      this.name = name;
    }

    /**
     * {@return a new variable of the machine}
     *
     * @param name a legal {@code .rl} name
     * @param type its type
     */
    public Term variable(String name, Type type) {
      return variable(name, DataType.of(type));
    }

    /**
     * {@return {@link #variable(String, Type)} of another type}
     *
     * @param name a legal {@code .rl} name
     * @param type its type
     */
    public Term variable(String name, DataType type) {
      Var variable = new Var(Calls.name(name), type.type, Var.Role.STATE);
      variables.add(variable);
      return new Term(variable);
    }

    /**
     * {@return a new process} A machine with processes has no node of its own here.
     *
     * @param name a legal {@code .rl} name
     * @param nodes the names of its nodes
     */
    public ProcessFamily process(String name, String... nodes) {
      return add(new ProcessFamily(Calls.name(name), List.of(), List.of(nodes)));
    }

    /**
     * {@return a new family: one process for each value of an index}
     *
     * @param name a legal {@code .rl} name
     * @param index made by {@code Term.variable}
     * @param nodes the names of its nodes
     */
    public ProcessFamily process(String name, Term index, String... nodes) {
      return add(new ProcessFamily(Calls.name(name), Calls.locals(index), List.of(nodes)));
    }

    private ProcessFamily add(ProcessFamily process) {
      processes.add(process);
      return process;
    }

    /**
     * {@return a new node of the machine}
     *
     * @param name a legal {@code .rl} name
     */
    public Node node(String name) {
      Node node =
          new Node(new org.rlexport.internal.model.Node(Calls.name(name), nodes.size()), null);
      nodes.add(node.node);
      return node;
    }

    /**
     * {@return this builder}
     *
     * @param edge the edge to add
     */
    public Builder edge(Edge edge) {
      Calls.require(edge.owner == null, "an edge of a process is added to that process");
      edges.add(edge);
      return this;
    }

    /** {@return the machine} */
    public Machine build() {
      Calls.require(
          nodes.isEmpty() != processes.isEmpty(),
          nodes.isEmpty()
              ? "a machine needs a node"
              : "a machine has nodes or processes, not both");
      var parts = processes.stream().map(process -> process.resolved(variables)).toList();
      Calls.requireDistinct(
          "machines, processes or variables",
          Stream.of(
                  parts.isEmpty() ? Stream.<String>empty() : Stream.of(name),
                  parts.stream().map(Object::toString),
                  variables.stream().map(Var::name).distinct())
              .flatMap(names -> names));
      Calls.requireDistinct("variables", variables.stream().map(Var::name));
      Calls.requireDistinct("nodes", nodes.stream().map(Object::toString));
      Calls.requireDistinct("edges", edges.stream().map(edge -> edge.edge.name()));
      Span span = Span.of(new Source(name, ""));
      return Calls.deeply(
          () -> {
            var machine =
                parts.isEmpty()
                    ? new org.rlexport.internal.model.Machine(
                        name,
                        variables,
                        nodes,
                        edges.stream().map(edge -> edge.resolved(List.of())).toList(),
                        span)
                    : org.rlexport.internal.model.Machine.interleaving(
                        name, variables, parts, span);
            new Scoping(machine).checkEdges();
            return new Machine(machine);
          });
    }
  }
}
