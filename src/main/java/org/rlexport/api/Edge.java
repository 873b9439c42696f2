package org.rlexport.api;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Op;
import org.rlexport.internal.model.Substitution;
import org.rlexport.internal.model.Var;

/** A guarded move with parallel assignments. Each method returns a new edge. */
public final class Edge {
  final org.rlexport.internal.model.Edge edge;

  private Edge(org.rlexport.internal.model.Edge edge) {
    this.edge = edge;
  }

  /**
   * {@return an edge with no guard and no assignment}
   *
   * @param name a legal {@code .rl} name
   * @param from the node that it leaves
   * @param to the node that it enters
   */
  public static Edge of(String name, Node from, Node to) {
    return new Edge(
        new org.rlexport.internal.model.Edge(
            Calls.name(name), from.node, to.node, List.of(), Expr.TRUE, Map.of(), Calls.site()));
  }

  /**
   * {@return this edge with one move for each value of the variables that satisfies the guard}
   *
   * @param variables made by {@link Term#variable}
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
   * @param variable one of the machine's
   * @param value its new value, computed from the state before the move
   */
  public Edge assign(Term variable, Term value) {
    Var target = unassigned(variable);
    return with(List.of(), edge.guard(), Map.of(target, value.value(target.isBool())));
  }

  /**
   * {@return this edge, giving a variable any value of its type}
   *
   * @param variable one of the machine's
   */
  public Edge havoc(Term variable) {
    Var target = unassigned(variable);
    Var choice = target.as(Var.Role.HAVOC, 0);
    return with(List.of(choice), edge.guard(), Map.of(target, choice));
  }

  private Var unassigned(Term variable) {
    Calls.require(
        variable.expr instanceof Var v && v.role() == Var.Role.STATE,
        "only a machine's variable can be assigned");
    Calls.require(
        !edge.updates().containsKey((Var) variable.expr),
        "the edge assigns '" + variable.expr + "' twice");
    return (Var) variable.expr;
  }

  private Edge with(List<Var> moreChoices, Expr guard, Map<Var, Expr> moreUpdates) {
    List<Var> choices =
        Stream.concat(edge.choices().stream(), moreChoices.stream()).distinct().toList();
    Map<Var, Expr> updates = new LinkedHashMap<>(edge.updates());
    updates.putAll(moreUpdates);
    return new Edge(
        new org.rlexport.internal.model.Edge(
            edge.name(), edge.from(), edge.to(), choices, guard, updates, edge.span()));
  }

  /** The edge as the model has it, where a choice is told apart from a parameter. */
  org.rlexport.internal.model.Edge resolved() {
    List<Var> choices =
        edge.choices().stream()
            .map(v -> v.role() == Var.Role.PARAMETER ? v.as(Var.Role.CHOICE, 0) : v)
            .toList();
    Substitution chosen = Substitution.of(edge.choices(), choices);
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
