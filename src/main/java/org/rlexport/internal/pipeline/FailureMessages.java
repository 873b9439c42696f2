package org.rlexport.internal.pipeline;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.rlexport.internal.model.Document;
import org.rlexport.internal.model.Edge;
import org.rlexport.internal.model.Evaluator;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Finding;
import org.rlexport.internal.model.Machine;
import org.rlexport.internal.model.Node;
import org.rlexport.internal.model.Span;
import org.rlexport.internal.model.State;
import org.rlexport.internal.model.Var;
import org.rlexport.internal.obligation.Obligation;
import org.rlexport.internal.smt.FactSuggestion;
import org.rlexport.internal.tactic.Explanations;

/** Words a false or open obligation in the user's terms. */
final class FailureMessages {
  private final Machine machine;
  private final boolean suggestFacts;
  private final Set<String> names = new HashSet<>();

  /** Without the pre-check an open condition may well be false, so no fact is suggested. */
  FailureMessages(Document document, boolean precheck) {
    this.suggestFacts = precheck;
    this.machine = document.machine();
    document.facts().forEach(fact -> names.add(fact.name()));
    document.theorems().forEach(theorem -> names.add(theorem.claim().name()));
  }

  Finding falsified(Obligation obligation, Map<Var, Expr> values, List<String> context) {
    List<String> details = new ArrayList<>();
    Map<Var, Expr> others = new LinkedHashMap<>(values);
    machine.variables().forEach(others::remove);
    Node node = obligation.node();
    Edge edge = obligation.edge();
    if (node != null) {
      details.add("state: " + state(node, variable -> valueOf(variable, values)));
    }
    if (!others.isEmpty()) {
      details.add("with " + State.show(others));
    }
    if (edge != null) {
      successor(edge, values).ifPresent(next -> details.add("after edge " + edge + ": " + next));
    }
    details.add(needed(obligation));
    details.addAll(context);
    return new Finding(Finding.Kind.REJECTED, place(obligation), cause(obligation), details);
  }

  Finding open(Obligation obligation, Judgement.Open open, Finding.Kind kind) {
    List<String> details = new ArrayList<>();
    details.add(
        open.knownTrue() ? "the solver finds it true, but " + open.reason() : open.reason());
    if (suggestFacts && obligation.purpose() == Obligation.Purpose.FACT) {
      details.add("give the fact a script for each prover, or facts that imply it through `using`");
    } else if (suggestFacts && obligation.purpose().belongsToStep()) {
      String name = freshName();
      details.add("this fact, with `using " + name + "` on the step, would close it:");
      details.add(FactSuggestion.of(obligation.sequent(), name));
    } else {
      details.add(needed(obligation));
    }
    return new Finding(
        kind, obligation.origin().span(), "cannot show that " + obligation.demand(), details);
  }

  /** A model's invariant has no step to point at, so the clause that it breaks is shown. */
  private static Span place(Obligation obligation) {
    Span step = obligation.origin().span();
    Edge edge = obligation.edge();
    return step.line() == 0 && edge != null ? edge.span() : step;
  }

  private static String needed(Obligation obligation) {
    return Explanations.clipped("needed: " + Exprs.or(List.of(obligation.sequent().goal())));
  }

  private static String cause(Obligation obligation) {
    String label = obligation.origin().label();
    String step = "`" + label + "`";
    Node node = obligation.node();
    Edge edge = obligation.edge();
    return switch (obligation.purpose()) {
      case COVER -> step + " needs an implication that is false at " + node;
      case PROGRESS -> step + " needs a successor for a state at " + node + " that is final";
      case SUCCESSOR ->
          "edge "
              + edge
              + " from "
              + node
              + " leads to a state that satisfies neither the invariant nor the right side";
      case LIMIT -> "edge " + edge + " can take a variable outside its type";
      case MEASURE -> "the measure of " + label + " does not fall at one of its calls";
      case COMPONENT ->
          label
              + " is not a component: where it can move at "
              + node
              + ", it lacks a move of edge "
              + edge;
      case FACT -> label + " is false";
      case LINK, RUN -> "it is false that " + obligation.demand();
    };
  }

  private Optional<State> successor(Edge edge, Map<Var, Expr> values) {
    Map<Var, Expr> all = new HashMap<>();
    Stream.concat(machine.variables().stream(), edge.choices().stream())
        .forEach(variable -> all.put(variable, valueOf(variable, values)));
    Evaluator evaluator = new Evaluator(all);
    try {
      return Optional.of(state(edge.to(), variable -> evaluator.value(edge.after(variable))));
    } catch (Evaluator.NoValue tooLarge) {
      return Optional.empty();
    }
  }

  private State state(Node node, Function<Var, Expr> value) {
    Map<Var, Expr> values = new LinkedHashMap<>();
    machine.variables().forEach(variable -> values.put(variable, value.apply(variable)));
    return new State(node, values);
  }

  /** A variable that the obligation does not mention may have any value. */
  private static Expr valueOf(Var variable, Map<Var, Expr> values) {
    return values.getOrDefault(variable, variable.zero());
  }

  private String freshName() {
    int number = 1;
    while (!names.add("needed_" + number)) {
      number++;
    }
    return "needed_" + number;
  }
}
