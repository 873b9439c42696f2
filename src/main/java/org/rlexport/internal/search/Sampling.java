package org.rlexport.internal.search;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import org.rlexport.internal.model.Evaluator;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Var;
import org.rlexport.internal.search.clause.Learner;
import org.rlexport.internal.search.graph.Cells;
import org.rlexport.internal.search.graph.Graph;
import org.rlexport.internal.search.graph.Location;
import org.rlexport.internal.search.graph.Transition;
import org.rlexport.internal.search.guess.Simulator;
import org.rlexport.internal.z3.Session;

/** Random runs of a small instance of a graph: a path to the error, or else the states met. */
record Sampling(Optional<List<Transition.Hop>> failure, Learner.Samples samples) {
  private static final int LENGTH = 60;
  private static final int MAX_STATES = 1_500;

  /** The effort is a factor on the number and the length of the runs. */
  static Sampling of(Session session, Graph graph, Cells cells, int effort) {
    Set<BigInteger> constants = new LinkedHashSet<>();
    for (Transition transition : graph.transitions()) {
      Exprs.subexpressions(transition.expressions()).stream()
          .filter(Expr.Num.class::isInstance)
          .forEach(constant -> constants.add(((Expr.Num) constant).value()));
    }
    List<Simulator.Walk> walks =
        new Simulator(cells.graph(), List::of, constants, session.deadline())
            .walks(session, LENGTH * effort, 30_000 * effort, 80 * effort);
    Set<Simulator.Point> points = new LinkedHashSet<>();
    walks.forEach(walk -> points.addAll(walk.points()));
    List<Simulator.Point> mixed = new ArrayList<>(points);
    Collections.shuffle(mixed, new Random(0));
    Map<Location, List<Map<Var, Expr>>> states = new HashMap<>();
    for (Location location : graph.inner()) {
      List<Expr> tables = location.variables().stream().map(cells::table).toList();
      states.put(
          location,
          mixed.stream()
              .filter(point -> point.location().equals(location))
              .limit(MAX_STATES)
              .map(point -> state(location.variables(), tables, new Evaluator(point.values())))
              .toList());
    }
    return new Sampling(
        walks.stream()
            .filter(walk -> walk.end().location().equals(Location.ERROR))
            .map(Simulator.Walk::hops)
            .min(Comparator.comparingInt(List::size)),
        new Learner.Samples(states, cells.around()));
  }

  private static Map<Var, Expr> state(List<Var> variables, List<Expr> tables, Evaluator cells) {
    Map<Var, Expr> state = new HashMap<>();
    for (int i = 0; i < variables.size(); i++) {
      state.put(variables.get(i), cells.value(tables.get(i)));
    }
    return state;
  }
}
