package org.rlexport.internal.tactic;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.rlexport.internal.model.Edge;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Node;
import org.rlexport.internal.model.Op;
import org.rlexport.internal.model.Region;
import org.rlexport.internal.model.Scope;
import org.rlexport.internal.model.Substitution;
import org.rlexport.internal.model.Using;
import org.rlexport.internal.model.Var;

/** Computes the exact successors of predicates. */
final class Successors {
  private Successors() {}

  /** The successors of a region in a scope. The facts' instances are carried along. */
  static Region of(Region region, Scope scope, List<Using> using) {
    Map<Node, List<Expr>> arrivals = new TreeMap<>();
    region.rows().forEach((node, row) -> send(node, row, scope, using, arrivals));
    Map<Node, Expr> rows = new HashMap<>();
    arrivals.forEach(
        (node, ways) -> rows.put(node, Sharing.named("reached_" + node, Exprs.or(ways))));
    return new Region(rows);
  }

  /** Adds the successors of one row to the arrivals at the ends of its node's edges. */
  static void send(
      Node node, Expr row, Scope scope, List<Using> using, Map<Node, List<Expr>> arrivals) {
    List<Expr> known = new ArrayList<>(List.of(Sharing.named("leaving_" + node, row)));
    using.stream()
        .filter(Using::isComplete)
        .forEach(fact -> known.add(fact.fact().instance(fact.arguments())));
    Expr before = Exprs.and(known);
    for (Edge edge : scope.leaving(node)) {
      arrivals.computeIfAbsent(edge.to(), n -> new ArrayList<>()).add(along(edge, before));
    }
  }

  /**
   * For some old values and choices, the predicate and the guard held and the updates were made.
   */
  private static Expr along(Edge edge, Expr before) {
    int taken = highestSerial(before);
    Map<Var, Expr> earlier = new LinkedHashMap<>();
    edge.updates()
        .forEach(
            (variable, value) -> {
              if (!value.equals(variable)) {
                earlier.put(variable, variable.as(Var.Role.BOUND, taken + 1));
              }
            });
    edge.choices().forEach(choice -> earlier.put(choice, choice.as(Var.Role.BOUND, taken + 2)));
    edge.updates()
        .forEach(
            (variable, value) -> {
              if (value instanceof Var choice && choice.role() == Var.Role.HAVOC) {
                earlier.put(choice, variable);
              }
            });
    Substitution old = new Substitution(earlier);
    List<Expr> parts = new ArrayList<>(List.of(old.apply(before), old.apply(edge.guard())));
    edge.updates()
        .forEach(
            (variable, value) -> {
              if (!old.apply(value).equals(variable)) {
                parts.add(Exprs.same(variable, old.apply(value)));
              }
            });
    return closed(Exprs.operands(Op.AND, Exprs.and(parts)));
  }

  /** New binders go above this, so no inner one is renamed and the formula still matches itself. */
  private static int highestSerial(Expr formula) {
    return Exprs.subexpressions(List.of(formula)).stream()
        .filter(Expr.Quant.class::isInstance)
        .flatMap(quant -> ((Expr.Quant) quant).variables().stream())
        .mapToInt(Var::serial)
        .max()
        .orElse(0);
  }

  /** Binds the old values around only the conjuncts that mention them. */
  private static Expr closed(List<Expr> conjuncts) {
    Set<Var> bound = new LinkedHashSet<>();
    List<Expr> outside = new ArrayList<>();
    List<Expr> inside = new ArrayList<>();
    for (Expr conjunct : conjuncts) {
      List<Var> old =
          Exprs.freeVariables(conjunct).stream().filter(v -> v.role() == Var.Role.BOUND).toList();
      bound.addAll(old);
      (old.isEmpty() ? outside : inside).add(conjunct);
    }
    outside.add(Exprs.exists(List.copyOf(bound), Exprs.all(inside)));
    return Exprs.and(outside);
  }
}
