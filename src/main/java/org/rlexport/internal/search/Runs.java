package org.rlexport.internal.search;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.rlexport.internal.model.Deadline;
import org.rlexport.internal.model.Edge;
import org.rlexport.internal.model.Evaluator;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Node;
import org.rlexport.internal.model.Run;
import org.rlexport.internal.model.State;
import org.rlexport.internal.model.Substitution;
import org.rlexport.internal.model.Var;
import org.rlexport.internal.obligation.Sequent;
import org.rlexport.internal.search.graph.Transition;
import org.rlexport.internal.tactic.InvariantSearch;
import org.rlexport.internal.tactic.InvariantSearch.Problem;
import org.rlexport.internal.z3.Z3;

/** Turns a path to the error into a run of the machine, and checks that it refutes the problem. */
final class Runs {
  private static final int MAX_EXTENSION = 50;

  private final Problem problem;
  private final Deadline deadline;
  private final Map<Var, Expr> current = new HashMap<>();
  private final List<Run.Move> moves = new ArrayList<>();

  private Runs(Problem problem, Deadline deadline) {
    this.problem = problem;
    this.deadline = deadline;
  }

  /** What the run shows, if it really is one and shows anything. */
  static Optional<InvariantSearch.Outcome> checked(
      Problem problem, List<Transition.Hop> hops, Deadline deadline) {
    try {
      return new Runs(problem, deadline).follow(hops);
    } catch (Evaluator.NoValue tooLarge) {
      return Optional.empty();
    }
  }

  private Optional<InvariantSearch.Outcome> follow(List<Transition.Hop> hops) {
    State start = null;
    boolean fromLeft = false;
    for (Transition.Hop hop : hops) {
      Map<Var, Expr> before = new HashMap<>(current);
      before.putAll(hop.locals());
      for (Transition.Leg leg : hop.transition().legs()) {
        Edge edge = leg.edge();
        if (edge == null) {
          current.putAll(chosen(problem.machine().variables(), leg, before));
          current.putAll(chosen(problem.parameters(), leg, before));
          start = state(leg.node());
          fromLeft = holds(problem.left().at(leg.node()));
        }
        boolean taken =
            edge == null
                ? fromLeft || holds(problem.fixed().getOrDefault(leg.node(), Expr.FALSE))
                : take(edge, chosen(edge.choices(), leg, before));
        if (!taken || !holds(Exprs.not(problem.right().at(leg.node())))) {
          return Optional.empty();
        }
      }
    }
    Node end = moves.isEmpty() ? Objects.requireNonNull(start).node() : last();
    for (int i = 0; i < MAX_EXTENSION && problem.fixed().isEmpty() && extend(end); i++) {
      end = last();
      if (!holds(Exprs.not(problem.right().at(end)))) {
        return Optional.empty();
      }
    }
    Run run = new Run(values(problem.parameters()), Objects.requireNonNull(start), moves);
    boolean isFinal =
        problem.scope().leaving(end).stream().allMatch(e -> holds(Exprs.not(e.enabled())));
    if (fromLeft && isFinal) {
      return Optional.of(new InvariantSearch.Refuted(run));
    }
    return isFinal || holds(Exprs.not(problem.fixed().getOrDefault(end, Expr.TRUE)))
        ? Optional.of(new InvariantSearch.Broken(run))
        : Optional.empty();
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
    if (!holds(Exprs.and(List.of(Exprs.all(Exprs.bounds(edge.choices())), edge.guard())))) {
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
  private boolean extend(Node node) {
    for (Edge edge : problem.scope().leaving(node)) {
      Map<Var, Expr> state = new HashMap<>(current);
      edge.choices().forEach(state::remove);
      Expr blocked = Exprs.not(new Substitution(state).apply(edge.guard()));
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
    return moves.get(moves.size() - 1).target().node();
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
    if (!Exprs.hasQuantifier(formula)) {
      return new Evaluator(current).holds(formula);
    }
    Sequent ground = new Sequent(List.of(), new Substitution(current).apply(formula), List.of());
    return Z3.check(ground, deadline) instanceof Z3.Valid;
  }
}
