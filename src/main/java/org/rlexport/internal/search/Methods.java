package org.rlexport.internal.search;

import java.util.HashMap;
import java.util.HashSet;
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
import org.rlexport.internal.search.clause.Learner;
import org.rlexport.internal.search.domain.Fixpoint;
import org.rlexport.internal.search.graph.Cases;
import org.rlexport.internal.search.graph.Cells;
import org.rlexport.internal.search.graph.Conjunct;
import org.rlexport.internal.search.graph.Graph;
import org.rlexport.internal.search.graph.Invariant;
import org.rlexport.internal.search.graph.Location;
import org.rlexport.internal.search.graph.Pruner;
import org.rlexport.internal.search.graph.Relaxation;
import org.rlexport.internal.search.graph.Transition;
import org.rlexport.internal.search.graph.Vocabulary;
import org.rlexport.internal.search.guess.Conjectures;
import org.rlexport.internal.search.guess.Houdini;
import org.rlexport.internal.search.guess.Simulator;
import org.rlexport.internal.z3.GaveUp;
import org.rlexport.internal.z3.Horn;
import org.rlexport.internal.z3.Session;

/** The ways to decide one graph, each with a counted budget. They share what they learn. */
final class Methods {
  private static final int SHORTENING_LIMIT = 1_000_000;

  private static final int MAX_SPLITS = 12;

  /** How a method decided. */
  sealed interface Verdict {}

  /** A safe inductive invariant. */
  record Safe(Invariant invariant) implements Verdict {}

  /** A path from the entry to the error. */
  record Unsafe(List<Transition.Hop> path) implements Verdict {}

  /** By what the states of a location are divided. Each includes the Boolean variables. */
  enum Split {
    /** The location's own guards, unless it has Boolean variables. */
    CONTROL,
    /** Its guards and the claim. */
    CLAIMS,
    /** Those, and the conditions of the locations around it. */
    ALL
  }

  private record Guesswork(Vocabulary vocabulary, Simulator simulator) {}

  private final Graph exact;
  private final Graph linear;
  private final Set<Map<Location, List<Expr>>> finishedSplits = new HashSet<>();
  private Invariant known = new Invariant();
  private @Nullable Guesswork guesswork;

  Methods(Graph graph) {
    exact = graph;
    linear = new Graph(graph.transitions().stream().map(Relaxation::of).toList());
  }

  boolean isLinear() {
    return exact.transitions().equals(linear.transitions());
  }

  Graph linear() {
    return linear;
  }

  Optional<Verdict> spacer(Session session, boolean guided, int limit) {
    Horn.Result result = Spacer.solve(session, linear, known, guided, limit);
    if (result instanceof Horn.Solved solved) {
      return Spacer.invariant(linear, known, solved, session.deadline())
          .flatMap(found -> pruned(session, found));
    } else if (result instanceof Horn.Derived derived) {
      List<Transition> path = derived.clauses().stream().map(exact.transitions()::get).toList();
      return Unrolling.along(session, path, isLinear(), Math.max(limit, SHORTENING_LIMIT))
          .map(hops -> shortened(session, hops));
    }
    return Optional.empty();
  }

  Optional<Verdict> unroll(Session session, int limit) {
    return Unrolling.shortest(session, exact, isLinear(), Integer.MAX_VALUE, limit)
        .map(Unsafe::new);
  }

  Optional<Verdict> simulate(Session session, int length, int effort, int calls) {
    return guesswork(session)
        .simulator()
        .explore(session, length, effort, calls)
        .map(hops -> shortened(session, hops));
  }

  /** Infers one conjunction for each location, on which the other methods then build. */
  Optional<Verdict> infer(Session session, int limit) {
    return fixpoint(session, Map.of(), limit)
        .flatMap(
            found -> {
              known = Pruner.irredundant(session, linear, found);
              return pruned(session, known);
            });
  }

  /** Infers a conjunction for each combination of some conditions. */
  Optional<Verdict> split(Session session, Split split, int limit) {
    Map<Location, List<Expr>> conditions = new HashMap<>();
    for (Location location : linear.inner()) {
      conditions.put(location, conditions(location, split, guesswork(session).vocabulary()));
    }
    conditions.values().removeIf(List::isEmpty);
    return conditions.isEmpty()
        ? Optional.empty()
        : fixpoint(session, conditions, limit).flatMap(found -> pruned(session, found));
  }

  /** Guesses nonlinear lemmas from samples, and keeps those that are inductive. */
  Optional<Verdict> conjecture(Session session, boolean trustsSolver, int limit) {
    Guesswork parts = guesswork(session);
    Function<Location, List<Expr>> guesses =
        location ->
            Conjectures.at(location, parts.simulator().samples(location), parts.vocabulary());
    return new Houdini(session, exact, limit, trustsSolver).solve(known, guesses).map(Safe::new);
  }

  /** Learns clauses over the program's atoms, which suits the counters of several processes. */
  Optional<Verdict> learn(Session session, int size) {
    Cells cells = Cells.instance(exact, 0, session.deadline());
    Sampling sampling = Sampling.of(session, exact, cells, size);
    if (sampling.failure().isPresent()) {
      return sampling.failure().map(path -> shortened(session, path));
    }
    return Learner.learn(session, exact, 0, sampling.samples(), this::atoms, size).map(Safe::new);
  }

  /** What inference has proved at a location. */
  private List<Expr> atoms(Location location) {
    return known.at(location).stream().map(Conjunct::formula).toList();
  }

  /** What holds in a graph without an error, as far as a conjunction for each location says it. */
  Invariant inferred(Deadline deadline, int limit) {
    int places = exact.locations().size();
    Optional<Verdict> done =
        Session.attempt(
            deadline,
            s -> simulate(s, 110 + places, 6_000 + 20 * places, 40).or(() -> infer(s, limit)));
    return done.isPresent() ? known : new Invariant();
  }

  private Guesswork guesswork(Session session) {
    if (guesswork == null) {
      Cases cases = new Cases(session, exact);
      Vocabulary vocabulary = new Vocabulary(exact, cases);
      guesswork =
          new Guesswork(
              vocabulary,
              new Simulator(exact, cases::all, vocabulary.constants(), session.deadline()));
    }
    return guesswork;
  }

  private static List<Expr> conditions(Location location, Split split, Vocabulary vocabulary) {
    Set<Expr> all = new LinkedHashSet<>(location.variables().stream().filter(Var::isBool).toList());
    if (split != Split.CONTROL || all.isEmpty()) {
      all.addAll(vocabulary.conditions(location));
    }
    if (split != Split.CONTROL) {
      all.addAll(vocabulary.claims(location));
    }
    if (split == Split.ALL) {
      all.addAll(vocabulary.borrowed(location));
    }
    return all.stream().filter(Relaxation::isLinear).limit(MAX_SPLITS).toList();
  }

  private Optional<Invariant> fixpoint(
      Session session, Map<Location, List<Expr>> conditions, int limit) {
    if (finishedSplits.contains(conditions)) {
      return Optional.empty();
    }
    Guesswork parts = guesswork(session);
    Fixpoint fixpoint =
        new Fixpoint(linear, parts.vocabulary(), parts.simulator(), known, conditions);
    Optional<Invariant> found = fixpoint.solve(session, limit);
    if (fixpoint.isFinished()) {
      finishedSplits.add(conditions);
    }
    return found;
  }

  Verdict shortened(Session session, List<Transition.Hop> path) {
    try {
      return new Unsafe(
          Unrolling.shortest(session, exact, isLinear(), path.size() - 1, SHORTENING_LIMIT)
              .orElse(path));
    } catch (GaveUp late) {
      return new Unsafe(path);
    }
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
