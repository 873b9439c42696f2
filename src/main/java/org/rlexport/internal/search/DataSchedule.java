package org.rlexport.internal.search;

import java.util.Optional;
import java.util.function.Function;
import org.rlexport.internal.model.Deadline;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.search.graph.Cells;
import org.rlexport.internal.search.graph.Conjunct;
import org.rlexport.internal.search.graph.Graph;
import org.rlexport.internal.search.graph.Invariant;
import org.rlexport.internal.search.graph.Location;
import org.rlexport.internal.tactic.InvariantSearch.Outcome;
import org.rlexport.internal.z3.Session;

/** Tries the methods for a graph with tables, recursion or quantifiers, round by round. */
final class DataSchedule {
  private final Graph graph;
  private final Function<Methods.Verdict, Optional<Outcome>> conclude;
  private final Deadline deadline;
  private final Cells abstraction;
  private final Schedule scalar;
  private boolean tooAbstract;
  private int next;

  /** A path that {@code conclude} cannot confirm is passed over. */
  DataSchedule(
      Graph graph, Function<Methods.Verdict, Optional<Outcome>> conclude, Deadline deadline) {
    this.graph = graph;
    this.conclude = conclude;
    this.deadline = deadline;
    abstraction = Cells.abstraction(graph, deadline);
    scalar = new Schedule(abstraction.graph());
  }

  Optional<Outcome> upTo(int last) {
    Optional<Outcome> outcome = Optional.empty();
    while (outcome.isEmpty() && next <= last) {
      int round = next++;
      outcome = abstracted(round).or(() -> refuted(round));
    }
    return outcome;
  }

  private Optional<Outcome> abstracted(int round) {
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

  private Optional<Outcome> refuted(int round) {
    Methods methods = new Methods(Cells.instance(graph, 2 + round, deadline).graph());
    return Session.attempt(
            deadline, s -> methods.unroll(s, Schedule.units(Schedule.size(round + 1) * 5L)))
        .flatMap(conclude);
  }
}
