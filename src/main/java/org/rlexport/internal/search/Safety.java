package org.rlexport.internal.search;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.rlexport.internal.model.Deadline;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Modality;
import org.rlexport.internal.obligation.Sequent;
import org.rlexport.internal.search.forward.ForwardAnalysis;
import org.rlexport.internal.search.graph.Blocks;
import org.rlexport.internal.search.graph.Graph;
import org.rlexport.internal.search.graph.Location;
import org.rlexport.internal.search.graph.Transition;
import org.rlexport.internal.tactic.InvariantSearch.Found;
import org.rlexport.internal.tactic.InvariantSearch.Outcome;
import org.rlexport.internal.tactic.InvariantSearch.Problem;
import org.rlexport.internal.tactic.InvariantSearch.Unknown;

/** The search for an invariant of {@code ~>} or {@code always}, which can go round by round. */
final class Safety {
  private final Problem problem;
  private final Deadline deadline;
  private final Translation translation;
  private final Graph whole;
  private Optional<Outcome> outcome;
  private @Nullable IntFunction<Optional<Outcome>> rounds;

  Safety(Problem problem, Deadline deadline) {
    this.problem = problem;
    this.deadline = deadline;
    translation = new Translation(problem, deadline);
    whole = translation.graph();
    outcome = evident();
  }

  Outcome decide() {
    return upTo(problem.fixed().isEmpty() ? Search.ROUNDS : 1)
        .orElse(new Unknown("none of the search's methods decides the claim"));
  }

  /** The outcome, if there is one by the end of a round. */
  Optional<Outcome> upTo(int round) {
    if (outcome.isEmpty()) {
      rounds = rounds == null ? rounds() : rounds;
      outcome = rounds.apply(round);
    }
    return outcome;
  }

  private Optional<Outcome> evident() {
    if (problem.modality() == Modality.ALWAYS && problem.fixed().isEmpty() && isInductive()) {
      Map<Location, Expr> free = new HashMap<>();
      whole.inner().forEach(location -> free.put(location, Expr.TRUE));
      return Optional.of(new Found(translation.rows(free)));
    } else if (whole.isArithmetic()) {
      return ForwardAnalysis.solve(whole, translation.fixed(), deadline)
          .map(predicates -> new Found(translation.rows(predicates)));
    }
    return problem.fixed().isEmpty()
        ? Optional.empty()
        : Optional.of(new Unknown("nothing is inferred between predicates on maps"));
  }

  /** Whether what {@code always} says is its own invariant. */
  private boolean isInductive() {
    Function<Location, Expr> safe =
        location ->
            Exprs.not(
                Exprs.or(
                    whole.leaving(location).stream()
                        .filter(t -> t.to().equals(Location.ERROR))
                        .map(Transition::guard)
                        .toList()));
    List<Transition> moves = new ArrayList<>(whole.transitions());
    moves.removeAll(whole.entering(Location.ERROR));
    return moves.stream()
        .allMatch(
            move -> {
              List<Expr> given = new ArrayList<>(List.of(safe.apply(move.from()), move.guard()));
              Expr goal = move.before(safe.apply(move.to()));
              given.addAll(Exprs.bounds(move.from().variables()));
              given.addAll(Exprs.bounds(move.locals()));
              return Proofs.isEvident(new Sequent(given, goal, List.of()), deadline);
            });
  }

  /** Where runs only start, the left side says it more plainly than a quantified precondition. */
  private Map<Location, Expr> plain(Map<Location, Expr> predicates) {
    for (Location location : whole.inner()) {
      if (whole.entering(location).stream().allMatch(t -> t.from().equals(Location.ENTRY))
          && Exprs.hasQuantifier(predicates.getOrDefault(location, Expr.FALSE))) {
        predicates.put(location, translation.left(location));
      }
    }
    return predicates;
  }

  private IntFunction<Optional<Outcome>> rounds() {
    Blocks blocks = new Blocks(whole, deadline);
    Graph graph = blocks.graph();
    Function<Methods.Verdict, Optional<Outcome>> conclude =
        verdict -> {
          if (verdict instanceof Methods.Safe safe) {
            Map<Location, Expr> predicates = new HashMap<>();
            graph.inner().forEach(l -> predicates.put(l, safe.invariant().formula(l)));
            return Optional.of(new Found(translation.rows(plain(blocks.completed(predicates)))));
          }
          return Runs.checked(problem, ((Methods.Unsafe) verdict).path(), deadline);
        };
    if (!graph.isArithmetic()) {
      return new DataSchedule<>(graph, conclude, deadline)::upTo;
    }
    Schedule schedule = new Schedule(graph);
    Outcome unconfirmed =
        new Unknown("a run that seems to defeat the claim could not be confirmed");
    return round -> schedule.upTo(round, deadline).map(v -> conclude.apply(v).orElse(unconfirmed));
  }
}
