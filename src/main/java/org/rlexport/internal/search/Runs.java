package org.rlexport.internal.search;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.rlexport.internal.model.Deadline;
import org.rlexport.internal.model.Edge;
import org.rlexport.internal.model.Evaluator;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Modality;
import org.rlexport.internal.model.Node;
import org.rlexport.internal.model.Run;
import org.rlexport.internal.model.State;
import org.rlexport.internal.model.Values;
import org.rlexport.internal.model.Var;
import org.rlexport.internal.obligation.Sequent;
import org.rlexport.internal.search.graph.Transition;
import org.rlexport.internal.tactic.InvariantSearch;
import org.rlexport.internal.tactic.InvariantSearch.Problem;
import org.rlexport.internal.z3.GaveUp;
import org.rlexport.internal.z3.Z3;

/** Turns a path to the error into a run of the machine, and checks that it refutes the problem. */
final class Runs {
  private static final int MAX_EXTENSION = 50;

  private final Problem problem;
  private final Deadline deadline;
  private final Map<Var, Expr> current = new HashMap<>();
  private final List<Run.Move> moves = new ArrayList<>();
  private @Nullable State start;
  private boolean fromLeft;

  private Runs(Problem problem, Deadline deadline) {
    this.problem = problem;
    this.deadline = deadline;
  }

  /** What the run shows, if it really is one and shows anything. */
  static Optional<InvariantSearch.Outcome> checked(
      Problem problem, List<Transition.Hop> hops, Deadline deadline) {
    try {
      Runs runs = new Runs(problem, deadline);
      return runs.follow(hops) ? runs.verdict() : Optional.empty();
    } catch (Evaluator.NoValue tooLarge) {
      return Optional.empty();
    }
  }

  /** The run of a path, if it really is one from the left side and avoids the right. */
  static Optional<Run> along(Problem problem, List<Transition.Hop> hops, Deadline deadline) {
    try {
      Runs runs = new Runs(problem, deadline);
      return runs.follow(hops) && runs.fromLeft ? Optional.of(runs.run()) : Optional.empty();
    } catch (Evaluator.NoValue tooLarge) {
      return Optional.empty();
    }
  }

  private boolean follow(List<Transition.Hop> hops) {
    Map<Var, Expr> point = new HashMap<>();
    for (Transition.Hop hop : hops) {
      GaveUp.ifPassed(deadline);
      Map<Var, Expr> before = new HashMap<>(point);
      before.putAll(current);
      before.putAll(hop.locals());
      for (Transition.Leg leg : hop.transition().legs()) {
        Edge edge = leg.edge();
        boolean taken =
            edge == null ? begin(leg, before) : take(edge, chosen(edge.choices(), leg, before));
        if (!taken || !holds(Exprs.not(problem.right().at(leg.node())))) {
          return false;
        }
      }
      // A graph may have variables of its own, such as the cells of a map, which legs can read.
      Evaluator old = new Evaluator(before);
      point.clear();
      hop.transition().updates().entrySet().stream()
          .filter(update -> !current.containsKey(update.getKey()))
          .forEach(update -> point.put(update.getKey(), old.value(update.getValue())));
    }
    return start != null;
  }

  private boolean begin(Transition.Leg leg, Map<Var, Expr> before) {
    current.putAll(chosen(problem.machine().variables(), leg, before));
    current.putAll(chosen(problem.parameters(), leg, before));
    start = state(leg.node());
    fromLeft = holds(problem.left().at(leg.node()));
    return fits(current)
        && (fromLeft || holds(problem.fixed().getOrDefault(leg.node(), Expr.FALSE)));
  }

  private static boolean fits(Map<Var, Expr> values) {
    return values.entrySet().stream().allMatch(e -> Values.fits(e.getValue(), e.getKey().type()));
  }

  private Optional<InvariantSearch.Outcome> verdict() {
    boolean always = problem.modality() == Modality.ALWAYS;
    for (int i = 0; !always && i < MAX_EXTENSION && problem.fixed().isEmpty() && extend(); i++) {
      if (!holds(Exprs.not(problem.right().at(last())))) {
        return Optional.empty();
      }
    }
    boolean isBad =
        always
            ? holds(Exprs.not(problem.kept().at(last())))
            : problem.scope().leaving(last()).stream().allMatch(e -> holds(Exprs.not(e.enabled())));
    if (fromLeft && isBad) {
      return Optional.of(new InvariantSearch.Refuted(run()));
    }
    return isBad || holds(Exprs.not(problem.fixed().getOrDefault(last(), Expr.TRUE)))
        ? Optional.of(new InvariantSearch.Broken(run()))
        : Optional.empty();
  }

  private Run run() {
    return new Run(values(problem.parameters()), Objects.requireNonNull(start), moves);
  }

  private static Map<Var, Expr> chosen(
      List<Var> variables, Transition.Leg leg, Map<Var, Expr> before) {
    Map<Var, Expr> values = new LinkedHashMap<>();
    for (Var variable : variables) {
      Expr value = leg.values().getOrDefault(variable, variable.zero());
      Exprs.freeVariables(value).forEach(free -> before.putIfAbsent(free, free.zero()));
      values.put(variable, new Evaluator(before).value(value));
    }
    return values;
  }

  private boolean take(Edge edge, Map<Var, Expr> choices) {
    current.putAll(choices);
    if (!fits(choices) || !holds(edge.guard())) {
      return false;
    }
    Evaluator before = new Evaluator(current);
    Map<Var, Expr> changed = new HashMap<>();
    edge.updates().forEach((variable, value) -> changed.put(variable, before.value(value)));
    current.putAll(changed);
    moves.add(new Run.Move(edge, choices, state(edge.to())));
    return true;
  }

  /** Takes one more edge, since a path may end in a state that only seemed to be final. */
  private boolean extend() {
    for (Edge edge : problem.scope().leaving(last())) {
      Map<Var, Expr> state = new HashMap<>(current);
      edge.choices().forEach(state::remove);
      Expr blocked = Exprs.not(Proofs.at(edge.guard(), state));
      Sequent sequent = new Sequent(Exprs.bounds(edge.choices()), blocked, List.of());
      if (!edge.choices().isEmpty()
          && Z3.check(sequent, deadline) instanceof Z3.Counterexample found) {
        Map<Var, Expr> choices = new LinkedHashMap<>();
        edge.choices().forEach(c -> choices.put(c, found.values().getOrDefault(c, c.zero())));
        return take(edge, choices);
      } else if (edge.choices().isEmpty() && take(edge, Map.of())) {
        return true;
      }
    }
    return false;
  }

  private Node last() {
    return (moves.isEmpty() ? Objects.requireNonNull(start) : moves.get(moves.size() - 1).target())
        .node();
  }

  private State state(Node node) {
    return new State(node, values(problem.machine().variables()));
  }

  private Map<Var, Expr> values(List<Var> variables) {
    Map<Var, Expr> values = new LinkedHashMap<>();
    variables.forEach(variable -> values.put(variable, current.get(variable)));
    return values;
  }

  /** Whether a formula is known to hold now. */
  private boolean holds(Expr formula) {
    return Proofs.holds(formula, current, deadline);
  }
}
