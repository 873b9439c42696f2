package org.rlexport.internal.model;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A process, or one for each value of an index. Its node and its own variables are variables of the
 * machine, named {@code P.x}; in a family they are maps from the index, named {@code P(*).x}.
 *
 * @param index a choice, which the edges may mention
 * @param counter holds the node, as a value of an enumeration
 * @param edges as they were written, between the process's own nodes
 */
public record ProcessFamily(
    String name,
    @Nullable Var index,
    List<Node> nodes,
    Var counter,
    List<Var> locals,
    List<Edge> edges,
    Span span) {
  /** Stands for the index in the name of a variable. */
  public static final String EACH = "(*)";

  /** A process with no edge yet. Its variables are given by their own names and types. */
  public static ProcessFamily of(
      String name, @Nullable Var index, List<Node> nodes, List<Var> own, Span span) {
    String prefix = name + (index == null ? "" : EACH) + ".";
    UnaryOperator<Var> qualified =
        v ->
            new Var(
                prefix + v.name(),
                index == null ? v.type() : Type.map(index.type(), v.type()),
                Var.Role.STATE);
    Type places = new Type.Enumeration(name, nodes.stream().map(Node::name).toList(), true);
    Var counter =
        new Var(
            own.stream().anyMatch(v -> v.name().equals("node")) ? "at" : "node",
            places,
            Var.Role.STATE);
    return new ProcessFamily(
        name,
        index,
        nodes,
        qualified.apply(counter),
        own.stream().map(qualified).toList(),
        List.of(),
        span);
  }

  public ProcessFamily withEdges(List<Edge> written) {
    return new ProcessFamily(name, index, nodes, counter, locals, List.copyOf(written), span);
  }

  /** The name of a variable or an edge inside its process. */
  public static String bare(String qualified) {
    return qualified.substring(qualified.indexOf('.') + 1);
  }

  /** The counter, then the locals. */
  public List<Var> variables() {
    return Stream.concat(Stream.of(counter), locals.stream()).toList();
  }

  public Optional<Var> local(String bare) {
    return locals.stream().filter(v -> bare(v.name()).equals(bare)).findFirst();
  }

  /** One member's share of a variable. A single process has no member to name. */
  public Typed.Place place(Var variable, @Nullable Typed member) {
    Typed.Place whole = Typed.of(variable).place();
    return member == null ? whole : whole.at(member);
  }

  /** The member that takes an edge. */
  public @Nullable Typed self() {
    return index == null ? null : Typed.of(index);
  }

  /** What the type of the index asks of a member, if anything. */
  public Optional<Expr> indexLimit() {
    return Optional.ofNullable(index).flatMap(Var::limit);
  }

  /**
   * A predicate that {@link #at} makes, taken apart.
   *
   * @param key the member's index as an integer, in a family
   */
  public record Location(Var counter, List<Expr> key, Expr.Label node) {
    public static Optional<Location> of(Expr.App formula) {
      if (!formula.is(Op.EQ) || !(formula.arg(1) instanceof Expr.Label node)) {
        return Optional.empty();
      }
      Expr read = formula.arg(0);
      List<Expr> path =
          read.is(Op.UNBOX) && read.children().get(0).is(Op.PART)
              ? read.children().get(0).children()
              : List.of(read);
      return path.get(0) instanceof Var counter
          ? Optional.of(new Location(counter, path.subList(1, path.size()), node))
          : Optional.empty();
    }
  }

  public Expr.Label label(Node node) {
    return new Expr.Label(node.name(), node.index(), place(counter, self()).type());
  }

  /** The predicate that a member is at a node. */
  public Expr at(Node node, @Nullable Typed member) {
    return Exprs.app(Op.EQ, place(counter, member).value().expr(), label(node));
  }

  /**
   * An edge as a move of the whole machine. The index is its first choice, its guard is {@code
   * AND(at(from), guard)}, and its last update sets the counter.
   */
  Edge interleaved(Edge edge, boolean qualified) {
    Map<Var, Expr> updates = new LinkedHashMap<>(edge.updates());
    updates.put(counter, place(counter, self()).with(Typed.of(label(edge.to()))).expr());
    return new Edge(
        qualified ? name + "." + edge.name() : edge.name(),
        Node.HUB,
        Node.HUB,
        Stream.concat(Stream.ofNullable(index), edge.choices().stream()).toList(),
        Exprs.app(Op.AND, at(edge.from(), self()), edge.guard()),
        updates,
        edge.span());
  }

  /** The name of one member, as in {@code P(2)}. */
  public String member(Map<Var, Expr> values) {
    return index == null
        ? name
        : name + "(" + Values.show(values.getOrDefault(index, index.zero()), index.type()) + ")";
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof ProcessFamily process && counter.equals(process.counter);
  }

  @Override
  public int hashCode() {
    return name.hashCode();
  }

  @Override
  public String toString() {
    return name;
  }
}
