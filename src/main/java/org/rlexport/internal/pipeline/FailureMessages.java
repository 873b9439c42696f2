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
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.rlexport.internal.kernel.Derivation;
import org.rlexport.internal.kernel.Goal;
import org.rlexport.internal.kernel.Rule;
import org.rlexport.internal.model.Deadline;
import org.rlexport.internal.model.Document;
import org.rlexport.internal.model.Edge;
import org.rlexport.internal.model.Evaluator;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Finding;
import org.rlexport.internal.model.Machine;
import org.rlexport.internal.model.Modality;
import org.rlexport.internal.model.Node;
import org.rlexport.internal.model.Region;
import org.rlexport.internal.model.Sort;
import org.rlexport.internal.model.Span;
import org.rlexport.internal.model.State;
import org.rlexport.internal.model.StateText;
import org.rlexport.internal.model.Substitution;
import org.rlexport.internal.model.Values;
import org.rlexport.internal.model.Var;
import org.rlexport.internal.model.Watch;
import org.rlexport.internal.obligation.Obligation;
import org.rlexport.internal.smt.FactSuggestion;
import org.rlexport.internal.tactic.Explanations;

/** Words a false or open obligation in the user's terms. */
final class FailureMessages {
  private final Document document;
  private final Machine machine;
  private final boolean suggestFacts;
  private final Set<String> names = new HashSet<>();

  /**
   * What an obligation of a step is part of.
   *
   * @param predicates gives, for an obligation, the formula that the user wrote and that it demands
   * @param lines show the goal
   */
  record Demands(Function<Obligation, Expr> predicates, Supplier<List<String>> lines) {
    static final Demands NONE = new Demands(obligation -> Expr.TRUE, List::of);

    /** The setting of the obligations of a rule. */
    static Demands of(Derivation step) {
      return new Demands(
          obligation -> demanded(step, obligation),
          () -> Explanations.of(step.goal(), step.origin()));
    }

    private static Expr demanded(Derivation step, Obligation obligation) {
      Node node = obligation.edge() == null ? obligation.node() : obligation.edge().to();
      if (node == null || obligation.purpose() == Obligation.Purpose.PROGRESS) {
        return Expr.TRUE;
      }
      Region region = Region.EMPTY;
      if (step.rule() instanceof Rule.Invariant invariant) {
        region = invariant.q();
      } else if (step.rule() instanceof Rule.Descend descend) {
        region =
            descend
                .region()
                .map(
                    (at, row) ->
                        Exprs.all(
                            Exprs.conjuncts(row).stream()
                                .filter(part -> !Exprs.mentions(part, descend.ghosts()))
                                .toList()));
      } else if (step.rule() instanceof Rule.Str str) {
        return str.weaker().at(node);
      } else if (!(step.rule() instanceof Rule.Trv)) {
        return Expr.TRUE;
      }
      Goal goal = step.goal();
      return region
          .rows()
          .getOrDefault(
              node, goal.modality() == Modality.ALWAYS ? Expr.FALSE : goal.right().at(node));
    }
  }

  /** Without the pre-check an open condition may well be false, so no fact is suggested. */
  FailureMessages(Document document, boolean precheck) {
    this.document = document;
    this.suggestFacts = precheck;
    this.machine = document.machine();
    document.facts().forEach(fact -> names.add(fact.name()));
    document.theorems().forEach(theorem -> names.add(theorem.claim().name()));
  }

  Finding falsified(
      Obligation obligation, Map<Var, Expr> values, Demands setting, Deadline deadline) {
    return Watch.until(
        deadline,
        () -> explained(obligation, values, setting, deadline),
        reason ->
            Finding.of(
                Finding.Kind.REJECTED,
                place(obligation),
                "it is false that " + obligation.demand(),
                "no more is said: " + reason));
  }

  private Finding explained(
      Obligation obligation, Map<Var, Expr> values, Demands setting, Deadline deadline) {
    Edge edge = obligation.edge();
    Culprit culprit = new Culprit(values, deadline);
    Optional<String> conjunct =
        culprit
            .in(setting.predicates().apply(obligation), formula -> meaning(obligation, formula))
            .filter(part -> !part.equals(Expr.FALSE))
            .map(document.wording()::of)
            .map(Explanations::clipped);
    List<String> details = new ArrayList<>();
    Map<Var, Expr> others = new LinkedHashMap<>(values);
    others
        .keySet()
        .removeIf(
            v ->
                v.role() == Var.Role.GHOST
                    || (obligation.node() != null
                        && (v.role() == Var.Role.STATE || v.role() == Var.Role.HAVOC)));
    List<Expr> members =
        others.values().stream().filter(value -> value.sort() != Sort.DATA).toList();
    StateText text = new StateText(machine);
    if (obligation.node() != null) {
      details.add(
          "state: "
              + text.of(state(obligation.node(), variable -> valueOf(variable, values)), members));
    }
    if (!others.isEmpty()) {
      details.add("with " + State.show(others));
    }
    if (edge != null) {
      String move =
          obligation.purpose() == Obligation.Purpose.STABLE ? "the change" : "edge '" + edge + "'";
      successor(edge, values)
          .ifPresent(next -> details.add("after " + move + ": " + text.of(next, members)));
    }
    if (conjunct.isEmpty()
        && !isOfMeasure(obligation)
        && obligation.purpose() != Obligation.Purpose.LIMIT) {
      details.add(needed(obligation));
    }
    details.addAll(setting.lines().get());
    return new Finding(
        Finding.Kind.REJECTED, place(obligation), cause(obligation, conjunct, culprit), details);
  }

  /** A predicate that is demanded after an edge, in terms of the state before. */
  private Expr meaning(Obligation obligation, Expr formula) {
    Edge edge = obligation.edge();
    if (edge == null) {
      return formula;
    }
    Map<Var, Expr> values = new HashMap<>(edge.updates());
    for (Var variable : Exprs.freeVariables(formula)) {
      if (variable.role() == Var.Role.OLD) {
        values.put(variable, variable.as(Var.Role.STATE, 0));
      } else if (variable.role() == Var.Role.BOUND) {
        machine
            .mover(edge)
            .map(mover -> mover.process().index())
            .ifPresent(index -> values.put(variable, index));
      }
    }
    return new Substitution(values).apply(formula);
  }

  Finding open(Obligation obligation, Judgement.Open open, Finding.Kind kind, Deadline deadline) {
    List<String> details = new ArrayList<>();
    details.add(open.knownTrue() ? "Z3 finds it true, but " + open.reason() : open.reason());
    details.addAll(Watch.until(deadline, () -> advice(obligation, deadline), reason -> List.of()));
    return new Finding(
        kind, obligation.origin().span(), "cannot show that " + obligation.demand(), details);
  }

  private List<String> advice(Obligation obligation, Deadline deadline) {
    List<String> details = new ArrayList<>();
    String name = freshName();
    Optional<String> fact =
        suggestFacts && obligation.purpose().belongsToStep()
            ? FactSuggestion.of(obligation.sequent(), name, document.definitions(), deadline)
            : Optional.empty();
    if (suggestFacts && obligation.purpose() == Obligation.Purpose.FACT) {
      details.add(
          "give the fact a measure for an induction, facts that imply it through 'using', or a script for each prover");
    } else if (fact.isPresent()) {
      names.add(name);
      details.add("this fact, with 'using " + name + "' on the step, would close it:");
      details.add(fact.get());
    } else {
      details.add(needed(obligation));
    }
    return details;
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

  private static boolean isOfMeasure(Obligation obligation) {
    return Exprs.freeVariables(obligation.sequent().goal()).stream()
        .anyMatch(v -> v.role() == Var.Role.GHOST);
  }

  private String cause(Obligation obligation, Optional<String> conjunct, Culprit culprit) {
    String label = obligation.origin().label();
    String step = "'" + label + "'";
    Edge edge = obligation.edge();
    String move =
        edge == null
            ? ""
            : "edge '"
                + edge
                + "'"
                + (edge.span().line() == 0 ? "" : " on line " + edge.span().line());
    String fails = conjunct.map(text -> ": " + text).orElse("");
    return switch (obligation.purpose()) {
      case COVER ->
          step
              + " needs an implication that is false"
              + obligation.place()
              + conjunct.map(text -> ": " + text + " does not follow").orElse("");
      case PROGRESS ->
          step
              + " needs a successor for a state"
              + obligation.place()
              + " that is final: no edge can be taken";
      case SUCCESSOR -> {
        if (conjunct.isEmpty() && isOfMeasure(obligation)) {
          yield "the measure does not fall, or is negative, on a path that ends with " + move;
        }
        yield move
            + (conjunct.isPresent()
                ? " leads to a state where this is false" + fails
                : " leads to a state that satisfies neither the invariant nor the right side");
      }
      case LIMIT ->
          move
              + " can take "
              + Stream.ofNullable(edge)
                  .flatMap(e -> Exprs.limited(List.copyOf(e.updates().keySet())).stream())
                  .filter(v -> culprit.isFalse(meaning(obligation, v.limit().orElseThrow())))
                  .findFirst()
                  .map(v -> "'" + v + "' outside its type, " + v.type())
                  .orElse("a variable outside its type");
      case MEASURE -> "the measure of " + label + " does not fall at one of its calls";
      case START ->
          "the left side does not imply "
              + label.replaceFirst("(?='$)", member(Var.Role.BOUND, culprit.values()))
              + fails;
      case CONCLUSION -> "the predicates together do not imply the claim" + fails;
      case GUARANTEE -> move + " breaks the guarantee of its process" + fails;
      case STABLE ->
          label.replaceFirst("(?=' at)", member(Var.Role.BOUND, culprit.values()))
              + " is broken by a change that the guarantee of '"
              + edge
              + member(Var.Role.CHOICE, culprit.values())
              + "' allows"
              + fails;
      case COMPONENT ->
          label
              + " is not a component: where it can move"
              + obligation.place()
              + ", it lacks a move of "
              + move;
      case FACT -> label + " is false";
      case LINK, RUN -> "it is false that " + obligation.demand();
    };
  }

  /** The index, in brackets, of the member that a variable of this role stands for, if one does. */
  private static String member(Var.Role role, Map<Var, Expr> values) {
    return values.entrySet().stream()
        .filter(entry -> entry.getKey().role() == role)
        .findFirst()
        .map(entry -> "(" + Values.show(entry.getValue(), entry.getKey().type()) + ")")
        .orElse("");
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
    while (names.contains("needed_" + number)) {
      number++;
    }
    return "needed_" + number;
  }
}
