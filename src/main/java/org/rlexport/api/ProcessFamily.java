package org.rlexport.api;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Sort;
import org.rlexport.internal.model.Step;
import org.rlexport.internal.model.Substitution;
import org.rlexport.internal.model.Typed;
import org.rlexport.internal.model.Var;

/**
 * A process of a machine that is being built, or one process for each value of an index. In a
 * family, its variables and {@link Node#at} speak of the member that the index names. For one
 * thread at a time.
 */
public final class ProcessFamily {
  /** One process's share of {@link Proof#compose}. */
  public static final class Party {
    final Step.Party party;

    private Party(Step.Party party) {
      this.party = party;
    }
  }

  private final org.rlexport.internal.model.ProcessFamily header;

  /** The index as the caller made it, if there is one. */
  private final List<Var> index;

  private final List<Var> variables = new ArrayList<>();
  private final List<Edge> edges = new ArrayList<>();

  ProcessFamily(String name, List<Var> index, List<String> names) {
    Calls.require(!names.isEmpty(), "a process needs a node");
    Calls.require(
        index.stream().allMatch(v -> v.sort() != Sort.DATA), "an index is no map or record");
    Calls.requireDistinct("nodes", names.stream());
    var nodes =
        IntStream.range(0, names.size())
            .mapToObj(i -> new org.rlexport.internal.model.Node(Calls.name(names.get(i)), i))
            .toList();
    this.index = index;
    this.header =
        org.rlexport.internal.model.ProcessFamily.of(
            name,
            index.isEmpty() ? null : index.get(0).as(Var.Role.CHOICE, 0),
            nodes,
            List.of(),
            Calls.site());
  }

  /**
   * {@return a new variable of this process}
   *
   * @param name a legal {@code .rl} name other than {@code node}
   * @param type its type
   */
  public Term variable(String name, DataType type) {
    Calls.require(!name.equals("node"), "a process's variable cannot be named 'node'");
    variables.add(new Var(Calls.name(name), type.type, Var.Role.STATE));
    Typed.Place place = header.place(declared().locals().get(variables.size() - 1), self());
    return new Term(place.value(), place);
  }

  /**
   * {@return one of the nodes of this process}
   *
   * @param name its name
   */
  public Node node(String name) {
    var nodes = header.nodes().stream().filter(node -> node.name().equals(name)).toList();
    Calls.require(!nodes.isEmpty(), "'" + header + "' has no node '" + name + "'");
    return new Node(nodes.get(0), this);
  }

  /**
   * {@return this process}
   *
   * @param edge between two of its nodes; it assigns only this process's variables and the shared
   *     ones
   */
  public ProcessFamily edge(Edge edge) {
    Calls.require(equals(edge.owner), "the edge is not between nodes of '" + header + "'");
    edges.add(edge);
    return this;
  }

  /**
   * {@return a term about this family, said of another member}
   *
   * @param member stands for the index
   * @param term a term over its variables and nodes
   */
  public Term of(Term member, Term term) {
    return term.substituted(Substitution.of(index, Calls.arguments(index, member))::apply);
  }

  /**
   * {@return this process's share of an assume-guarantee proof}
   *
   * @param guarantee a predicate on each of its moves, which may use {@link Term#old}
   * @param lines a predicate for some of its nodes; the rest have {@code true}
   */
  public Party guarantees(Term guarantee, Map<Node, Term> lines) {
    Calls.require(
        lines.keySet().stream().allMatch(node -> equals(node.owner)),
        "a node is not one of '" + header + "'");
    List<Var> bound = index.stream().map(v -> v.as(Var.Role.BOUND, 1)).toList();
    Function<Term, Expr> inside =
        term -> term.substituted(Substitution.of(index, bound)::apply).predicate();
    Map<org.rlexport.internal.model.Node, Expr> rows = new TreeMap<>();
    lines.forEach((node, line) -> rows.put(node.node, inside.apply(line)));
    return new Party(
        new Step.Party(
            declared(),
            bound.isEmpty() ? null : bound.get(0),
            inside.apply(guarantee),
            rows,
            Calls.site()));
  }

  Expr at(org.rlexport.internal.model.Node node) {
    return header.at(node, self());
  }

  private @Nullable Typed self() {
    return index.isEmpty() ? null : Typed.of(index.get(0));
  }

  private org.rlexport.internal.model.ProcessFamily declared() {
    return org.rlexport.internal.model.ProcessFamily.of(
        header.name(), header.index(), header.nodes(), variables, header.span());
  }

  /** The process as the model has it. */
  org.rlexport.internal.model.ProcessFamily resolved(List<Var> shared) {
    Calls.requireDistinct(
        "variables", Stream.of(shared, index, variables).flatMap(List::stream).map(Var::name));
    Calls.requireDistinct("edges", edges.stream().map(edge -> edge.edge.name()));
    var process = declared();
    for (Edge edge : edges) {
      edge.edge
          .updates()
          .keySet()
          .forEach(
              target ->
                  Calls.require(
                      shared.contains(target) || process.locals().contains(target),
                      "'" + header + "' cannot assign '" + target + "'"));
    }
    return process.withEdges(edges.stream().map(edge -> edge.resolved(index)).toList());
  }
}
