package org.rlexport.internal.search;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.rlexport.internal.model.Deadline;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Var;
import org.rlexport.internal.solver.GaveUp;
import org.rlexport.internal.solver.Horn;
import org.rlexport.internal.solver.Session;

/** Tries the methods on one graph in a fixed order, with counted budgets that grow each round. */
final class Schedule {
  private static final int UNIT = 100_000;

  private static final int MAX_SPLITS = 12;
  private static final Map<String, ?> PLAIN = Map.of();
  private static final Map<String, ?> GUIDED = Map.of("spacer.global", true);

  /** How the search ended. */
  sealed interface Verdict {}

  /** A safe inductive invariant. */
  record Safe(Invariant invariant) implements Verdict {}

  /** A path from the entry to the error. */
  record Unsafe(List<Transition.Hop> path) implements Verdict {}

  /** The parts that the guessing methods share. */
  private record Guesswork(Vocabulary vocabulary, Simulator simulator) {}

  private final Graph exact;
  private final Graph linear;
  private final Deadline deadline;
  private Invariant known = new Invariant();
  private boolean inferred;
  private @Nullable Guesswork guesswork;

  Schedule(Graph graph, Deadline deadline) {
    exact = graph;
    linear = new Graph(graph.transitions().stream().map(Relaxation::of).toList());
    this.deadline = deadline;
  }

  Optional<Verdict> run(int rounds) {
    List<Function<Session, Optional<Verdict>>> stages = new ArrayList<>();
    stages.add(s -> spacer(s, PLAIN, UNIT / 2));
    int places = exact.locations().size();
    stages.add(s -> simulate(s, 110 + places, 6_000 + 20 * places, 40));
    for (int round = 0, size = 1; round < rounds; round++, size *= 3) {
      int limit = size * 10 * UNIT;
      int scale = size;
      stages.add(s -> infer(s, limit));
      boolean late = round > 0;
      stages.add(s -> isLinear() ? Optional.empty() : conjecture(s, late));
      stages.add(s -> split(s, false, limit));
      stages.add(s -> split(s, true, limit));
      stages.add(s -> spacer(s, PLAIN, limit));
      stages.add(s -> unroll(s, limit));
      stages.add(s -> simulate(s, Math.min(scale, 27) * 4_000, scale * 60_000, scale * 60));
      stages.add(s -> spacer(s, GUIDED, limit));
      stages.add(s -> isLinear() ? conjecture(s, late) : Optional.empty());
    }
    for (Function<Session, Optional<Verdict>> stage : stages) {
      Optional<Verdict> verdict = Session.run(deadline, stage);
      if (verdict.isPresent()) {
        return verdict;
      }
    }
    return Optional.empty();
  }

  private Guesswork guesswork(Session session) {
    if (guesswork == null) {
      Cases cases = new Cases(session, exact);
      Vocabulary vocabulary = new Vocabulary(exact, cases);
      guesswork =
          new Guesswork(vocabulary, new Simulator(exact, cases, vocabulary.constants(), deadline));
    }
    return guesswork;
  }

  private Optional<Verdict> spacer(Session session, Map<String, ?> settings, int limit) {
    Horn.Result result = Spacer.solve(session, linear, known, settings, limit);
    if (result instanceof Horn.Solved solved) {
      return Spacer.invariant(linear, known, solved, deadline).flatMap(i -> pruned(session, i));
    } else if (result instanceof Horn.Derived derived) {
      List<Transition> path = derived.clauses().stream().map(exact.transitions()::get).toList();
      return Unrolling.along(session, path, Math.max(limit, 10 * UNIT))
          .map(hops -> shortened(session, hops));
    }
    return Optional.empty();
  }

  private Optional<Verdict> simulate(Session session, int length, int effort, int calls) {
    return guesswork(session)
        .simulator()
        .explore(session, length, effort, calls)
        .map(hops -> shortened(session, hops));
  }

  private Optional<Verdict> unroll(Session session, int limit) {
    return Unrolling.shortest(session, exact, Integer.MAX_VALUE, limit).map(Unsafe::new);
  }

  private Verdict shortened(Session session, List<Transition.Hop> path) {
    try {
      return new Unsafe(Unrolling.shortest(session, exact, path.size() - 1, 2 * UNIT).orElse(path));
    } catch (GaveUp late) {
      return new Unsafe(path);
    }
  }

  private Optional<Verdict> infer(Session session, int limit) {
    Optional<Invariant> found =
        inferred ? Optional.empty() : fixpoint(session, l -> List.of(), limit);
    if (found.isEmpty()) {
      return Optional.empty();
    }
    inferred = true;
    known = Pruner.irredundant(session, linear, found.get());
    return pruned(session, known);
  }

  private boolean isLinear() {
    return exact.transitions().equals(linear.transitions());
  }

  private Optional<Verdict> conjecture(Session session, boolean trustsSolver) {
    Guesswork parts = guesswork(session);
    Function<Location, List<Expr>> guesses =
        l -> Conjectures.at(l, parts.simulator().samples(l), parts.vocabulary().atoms(l));
    return new Houdini(session, exact, trustsSolver).solve(known, guesses).map(Safe::new);
  }

  private Optional<Verdict> split(Session session, boolean byClaims, int limit) {
    Vocabulary vocabulary = guesswork(session).vocabulary();
    Function<Location, List<Expr>> conditions =
        location -> {
          Set<Expr> all = new LinkedHashSet<>();
          location.variables().stream().filter(Var::isBool).forEach(all::add);
          if (all.isEmpty() || byClaims) {
            all.addAll(vocabulary.conditions(location));
          }
          if (byClaims) {
            all.addAll(vocabulary.claims(location));
          }
          return all.stream().filter(Relaxation::isLinear).limit(MAX_SPLITS).toList();
        };
    return fixpoint(session, conditions, limit).flatMap(found -> pruned(session, found));
  }

  private Optional<Invariant> fixpoint(
      Session session, Function<Location, List<Expr>> conditions, int limit) {
    Guesswork parts = guesswork(session);
    return new Fixpoint(linear, parts.vocabulary(), parts.simulator(), known, conditions)
        .solve(session, limit);
  }

  private Optional<Verdict> pruned(Session session, Invariant candidate) {
    Optional<Invariant> needed = Pruner.needed(session, linear, candidate);
    try {
      needed.ifPresent(invariant -> Pruner.polish(session, linear, invariant));
    } catch (GaveUp late) {
      return needed.map(Safe::new);
    }
    return needed.map(Safe::new);
  }
}
