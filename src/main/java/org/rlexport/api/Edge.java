package org.rlexport.api;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rlexport.internal.model.Assignments;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Op;
import org.rlexport.internal.model.Substitution;
import org.rlexport.internal.model.Var;

/** A guarded move with parallel assignments. Each method returns a new edge. */
public final class Edge {
  final org.rlexport.internal.model.Edge edge;

  /** The process of its nodes, if they have one. */
  final @Nullable ProcessFamily owner;

  private Edge(org.rlexport.internal.model.Edge edge, @Nullable ProcessFamily owner) {
    this.edge = edge;
    this.owner = owner;
  }

  /**
   * {@return an edge with no guard and no assignment}
   *
   * @param name a legal {@code .rl} name
   * @param from the node that it leaves
   * @param to the node that it enters
   */
  public static Edge of(String name, Node from, Node to) {
    Calls.require(Objects.equals(from.owner, to.owner), "an edge stays within one process");
    return new Edge(
        new org.rlexport.internal.model.Edge(
            Calls.name(name), from.node, to.node, List.of(), Expr.TRUE, Map.of(), Calls.site()),
        from.owner);
  }

  /**
   * {@return this edge with one move for each value of the variables that satisfies the guard}
   *
   * @param variables made by {@code Term.variable}
   */
  public Edge any(Term... variables) {
    return with(Calls.locals(variables), edge.guard(), Map.of());
  }

  /**
   * {@return this edge, taken only where the guard holds too}
   *
   * @param guard a predicate over the machine's variables and this edge's choices
   */
  public Edge when(Term guard) {
    Expr both =
        edge.guard().equals(Expr.TRUE)
            ? guard.predicate()
            : Exprs.app(Op.AND, edge.guard(), guard.predicate());
    return with(List.of(), both, Map.of());
  }

  /**
   * {@return this edge with one more assignment}
   *
   * @param variable one of the machine's, or a part of one; several writes into one apply in order
   * @param value its new value, computed from the state before the move
   */
  public Edge assign(Term variable, Term value) {
    return with(Calls.typed(() -> new Assignments(edge).add(variable.target(), value.value())));
  }

  /**
   * {@return this edge, giving a variable any value of its type}
   *
   * @param variable one of the machine's
   */
  public Edge havoc(Term variable) {
    return with(Calls.typed(() -> new Assignments(edge).addAny(variable.target())));
  }

  private Edge with(Assignments all) {
    return with(all.havocs(), edge.guard(), all.updates());
  }

  private Edge with(List<Var> moreChoices, Expr guard, Map<Var, Expr> moreUpdates) {
    List<Var> choices =
        Stream.concat(edge.choices().stream(), moreChoices.stream()).distinct().toList();
    Map<Var, Expr> updates = new LinkedHashMap<>(edge.updates());
    updates.putAll(moreUpdates);
    return new Edge(
        new org.rlexport.internal.model.Edge(
            edge.name(), edge.from(), edge.to(), choices, guard, updates, edge.span()),
        owner);
  }

  /** The edge as the model has it, where a choice is told apart from a parameter. */
  org.rlexport.internal.model.Edge resolved(List<Var> index) {
    List<Var> choices =
        edge.choices().stream()
            .map(v -> v.role() == Var.Role.PARAMETER ? v.as(Var.Role.CHOICE, 0) : v)
            .toList();
    Substitution chosen =
        Substitution.of(
            Stream.concat(edge.choices().stream(), index.stream()).toList(),
            Stream.concat(choices.stream(), index.stream().map(v -> v.as(Var.Role.CHOICE, 0)))
                .toList());
    Map<Var, Expr> updates = new LinkedHashMap<>(edge.updates());
    updates.replaceAll((variable, value) -> chosen.apply(value));
    return new org.rlexport.internal.model.Edge(
        edge.name(),
        edge.from(),
        edge.to(),
        choices,
        chosen.apply(edge.guard()),
        updates,
        edge.span());
  }
}
