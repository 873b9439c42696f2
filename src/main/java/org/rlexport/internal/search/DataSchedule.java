package org.rlexport.internal.search;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.rlexport.internal.model.Deadline;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.search.clause.Learner;
import org.rlexport.internal.search.graph.Cells;
import org.rlexport.internal.search.graph.Conjunct;
import org.rlexport.internal.search.graph.Graph;
import org.rlexport.internal.search.graph.Invariant;
import org.rlexport.internal.search.graph.Location;
import org.rlexport.internal.search.graph.Transition;
import org.rlexport.internal.z3.Session;

/** Tries the methods for a graph with tables, recursion or quantifiers, round by round. */
final class DataSchedule<T> {
  private static final int WINDOW = 4;

  private final Graph graph;
  private final Function<Methods.Verdict, Optional<T>> conclude;
  private final Deadline deadline;
  private final Cells abstraction;
  private final Schedule scalar;
  private boolean tooAbstract;
  private @Nullable Invariant hints;
  private @Nullable Sampling sampled;
  private int next;

  /** A path that {@code conclude} cannot confirm is passed over. */
  DataSchedule(Graph graph, Function<Methods.Verdict, Optional<T>> conclude, Deadline deadline) {
    this.graph = graph;
    this.conclude = conclude;
    this.deadline = deadline;
    abstraction = Cells.abstraction(graph, deadline);
    scalar = new Schedule(abstraction.graph());
  }

  Optional<T> upTo(int last) {
    Optional<T> outcome = Optional.empty();
    while (outcome.isEmpty() && next <= last) {
      int round = next++;
      outcome = abstracted(round).or(() -> direct(round));
    }
    return outcome;
  }

  private Optional<T> abstracted(int round) {
    Optional<Methods.Verdict> verdict =
        tooAbstract ? Optional.empty() : scalar.upTo(round, deadline);
    tooAbstract |= verdict.isPresent();
    if (verdict.orElse(null) instanceof Methods.Safe safe) {
      Invariant restored = new Invariant();
      for (Location location : graph.inner()) {
        Expr formula =
            abstraction.graph().inner().contains(location)
                ? safe.invariant().formula(location)
                : Expr.FALSE;
        restored.add(location, new Conjunct(abstraction.restored(formula)));
      }
      return conclude.apply(new Methods.Safe(restored));
    }
    return verdict.flatMap(conclude);
  }

  private Optional<T> direct(int round) {
    int size = Schedule.size(round);
    Cells cells = Cells.instance(graph, WINDOW + Math.max(0, round - 2), deadline);

    if (sampled == null || round > 1) {
      sampled = Session.run(deadline, s -> Sampling.of(s, graph, cells, Math.max(1, round)));
    }
    Sampling sampling = sampled;
    List<Function<Session, Optional<Methods.Verdict>>> stages = new ArrayList<>();
    stages.add(s -> sampling.failure().map(path -> new Methods(cells.graph()).shortened(s, path)));
    List<Integer> arities = speaksOfPairs() ? List.of(2, 1) : List.of(1, 2);
    for (int arity : round < arities.size() ? List.of(arities.get(round)) : arities) {
      stages.add(
          s ->
              Learner.learn(s, graph, arity, sampling.samples(), this::hints, size)
                  .map(Methods.Safe::new));
    }
    stages.add(
        s ->
            new Methods(Cells.instance(graph, 2 + round, deadline).graph())
                .unroll(s, Schedule.units(round == 0 ? 3 : size * 20L)));
    Optional<T> outcome = Optional.empty();
    for (int i = 0; i < stages.size() && outcome.isEmpty(); i++) {
      outcome = Session.attempt(deadline, stages.get(i)).flatMap(conclude);
    }
    return outcome;
  }

  private boolean speaksOfPairs() {
    return Exprs.subexpressions(graph.transitions().stream().map(Transition::guard).toList())
        .stream()
        .anyMatch(part -> part instanceof Expr.Quant quant && quant.variables().size() > 1);
  }

  /** What holds of the integers whatever the maps hold. */
  private List<Expr> hints(Location location) {
    if (hints == null) {
      List<Transition> moves = new ArrayList<>(abstraction.graph().transitions());
      moves.removeAll(abstraction.graph().entering(Location.ERROR));
      hints = new Methods(new Graph(moves)).inferred(deadline, Schedule.units(40));
    }
    return hints.at(location).stream().map(lemma -> abstraction.restored(lemma.formula())).toList();
  }
}
