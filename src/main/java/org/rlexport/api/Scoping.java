package org.rlexport.api;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.rlexport.internal.model.Claim;
import org.rlexport.internal.model.Definition;
import org.rlexport.internal.model.Edge;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Fact;
import org.rlexport.internal.model.Failure;
import org.rlexport.internal.model.Machine;
import org.rlexport.internal.model.Modality;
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

  /** The recursive definitions in all that has been checked, each after those that it calls. */
  final Set<Definition> recursive = new LinkedHashSet<>();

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
    check(fact.measure(), fact.parameters()::contains, fact.span());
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
      if (step instanceof Step.Compose compose) {
        compose.parties().forEach(party -> checkParty(party, visible));
      } else {
        check(step.expressions(), visible, span);
      }
      boolean measured =
          step instanceof Step.Annotated lines
              ? !lines.measures().isEmpty()
              : step instanceof Step.Invariant whole && !whole.measure().isEmpty();
      if (measured && claim.modality() != Modality.EVENTUALLY) {
        throw Failure.invalid(span, "a measure belongs to a proof of 'eventually'");
      }
      if (step instanceof Step.Annotated annotated) {
        check(List.copyOf(annotated.lines().keySet()), visible, span);
      }
      step.origin()
          .using()
          .forEach(u -> check(u.arguments(), v -> !v.equals(Var.NODE) && visible.test(v), span));
    }
  }

  private void checkParty(Step.Party party, Predicate<Var> visible) {
    if (!machine.processes().contains(party.process())) {
      throw Failure.invalid(
          party.span(), "the process '" + party.process() + "' belongs to another machine");
    }
    Predicate<Var> inside = visible.or(v -> v.equals(party.index()));
    check(List.copyOf(party.lines().values()), inside, party.span());
    check(
        List.of(party.guarantee()),
        inside.or(v -> v.role() == Var.Role.OLD && variables.contains(v.as(Var.Role.STATE, 0))),
        party.span());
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
    for (Definition definition : Exprs.definitions(exprs)) {
      all.add(definition.body());
      if (definition.isRecursive()) {
        recursive.add(definition);
      }
    }
    for (Expr part : Exprs.subexpressions(all)) {
      if (part instanceof Node node && !nodes.contains(node)) {
        throw Failure.invalid(span, "the node '" + node + "' belongs to another machine");
      }
    }
  }
}
