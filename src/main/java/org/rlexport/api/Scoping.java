package org.rlexport.api;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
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

  void checkTheorem(Theorem theorem) {
    Claim claim = theorem.claim();
    Predicate<Var> visible =
        v -> v.equals(Var.NODE) || variables.contains(v) || claim.parameters().contains(v);
    check(List.of(claim.left(), claim.right()), visible, claim.span());
    if (!new HashSet<>(machine.edges()).containsAll(theorem.scope().edges())) {
      throw Failure.invalid(claim.span(), "the component belongs to another machine");
    }
    for (Step step : theorem.proof().flattened()) {
      Span span = step.origin().span();
      check(step.expressions(), visible, span);
      if (step instanceof Step.Annotated annotated) {
        check(List.copyOf(annotated.lines().keySet()), visible, span);
      }
      step.origin()
          .using()
          .forEach(u -> check(u.arguments(), v -> !v.equals(Var.NODE) && visible.test(v), span));
    }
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
