package org.rlexport.api;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.rlexport.internal.model.Claim;
import org.rlexport.internal.model.Edge;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Fact;
import org.rlexport.internal.model.Failure;
import org.rlexport.internal.model.Machine;
import org.rlexport.internal.model.Node;
import org.rlexport.internal.model.Span;
import org.rlexport.internal.model.Step;
import org.rlexport.internal.model.Theorem;
import org.rlexport.internal.model.Var;

/** Checks that what a program built mentions only the variables and nodes that it may. */
final class Scoping {
  private final Machine machine;
  private final Set<Var> variables;
  private final Set<Node> nodes;

  Scoping(Machine machine) {
    this.machine = machine;
    this.variables = new HashSet<>(machine.variables());
    this.nodes = new HashSet<>(machine.nodes());
  }

  void checkEdges() {
    for (Edge edge : machine.edges()) {
      List<Expr> parts = new ArrayList<>(List.of(edge.from(), edge.to(), edge.guard()));
      parts.addAll(edge.updates().keySet());
      parts.addAll(edge.updates().values());
      check(parts, v -> variables.contains(v) || edge.choices().contains(v), edge.span());
    }
  }

  void checkFact(Fact fact) {
    check(List.of(fact.statement()), fact.parameters()::contains, fact.span());
  }

  /** {@code steps} are all the steps of the theorem's proof. */
  void checkTheorem(Theorem theorem, List<Step> steps) {
    Claim claim = theorem.claim();
    Predicate<Var> visible =
        v -> v.equals(Var.NODE) || variables.contains(v) || claim.parameters().contains(v);
    check(List.of(claim.left(), claim.right()), visible, claim.span());
    if (!new HashSet<>(machine.edges()).containsAll(theorem.scope().edges())) {
      throw Failure.invalid(claim.span(), "the component belongs to another machine");
    }
    for (Step step : steps) {
      Span span = step.origin().span();
      check(mentioned(step), visible, span);
      step.origin()
          .using()
          .forEach(u -> check(u.arguments(), v -> !v.equals(Var.NODE) && visible.test(v), span));
    }
  }

  private static List<? extends Expr> mentioned(Step step) {
    if (step instanceof Step.Stp stp) {
      return Stream.ofNullable(stp.via()).toList();
    } else if (step instanceof Step.Str str) {
      return List.of(str.weaker());
    } else if (step instanceof Step.Spl spl) {
      return spl.cases().stream().map(Step.Case::condition).toList();
    } else if (step instanceof Step.Tra tra) {
      return List.of(tra.middle());
    } else if (step instanceof Step.Cut cut) {
      return List.of(cut.left(), cut.right());
    } else if (step instanceof Step.Use use) {
      return use.arguments();
    } else if (step instanceof Step.Invariant invariant) {
      return List.of(invariant.predicate());
    } else if (step instanceof Step.Annotated annotated) {
      return Stream.concat(annotated.lines().keySet().stream(), annotated.lines().values().stream())
          .toList();
    }
    return List.of();
  }

  private void check(List<? extends Expr> exprs, Predicate<Var> visible, Span span) {
    for (Expr expr : exprs) {
      for (Var variable : Exprs.freeVariables(expr)) {
        if (!visible.test(variable)) {
          String name = variable.equals(Var.NODE) ? "Node.at()" : "the variable '" + variable + "'";
          throw Failure.invalid(span, name + " is not in scope here");
        }
      }
    }
    List<Expr> all = new ArrayList<>(exprs);
    Exprs.definitions(exprs).forEach(definition -> all.add(definition.body()));
    for (Expr part : Exprs.subexpressions(all)) {
      if (part instanceof Node node && !nodes.contains(node)) {
        throw Failure.invalid(span, "the node '" + node + "' belongs to another machine");
      }
    }
  }
}
