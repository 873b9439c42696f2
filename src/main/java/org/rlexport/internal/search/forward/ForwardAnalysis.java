package org.rlexport.internal.search.forward;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import org.rlexport.internal.algebra.NormalForm;
import org.rlexport.internal.algebra.Polynomial;
import org.rlexport.internal.model.Deadline;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Op;
import org.rlexport.internal.model.Var;
import org.rlexport.internal.obligation.Sequent;
import org.rlexport.internal.search.graph.Graph;
import org.rlexport.internal.search.graph.Location;
import org.rlexport.internal.search.graph.Transition;
import org.rlexport.internal.smt.Attempt;
import org.rlexport.internal.smt.SmtSolver;
import org.rlexport.internal.z3.GaveUp;

/**
 * Proves an acyclic graph safe in one pass, without Z3. It carries bounds and formulas forward,
 * joins them where paths meet, and keeps those that the exclusion of the error rests on.
 */
public final class ForwardAnalysis {
  private static final int EFFORT = 1_000_000;
  private static final int SPARE = 12;

  /** A transition that may be taken, with all that is known when it is. */
  private record Arrival(
      Transition transition, KnownBounds known, Function<Polynomial, Polynomial> images) {}

  private final Graph graph;
  private final RelevantTerms wishes;
  private final Deadline deadline;
  private final Map<Location, KnownBounds> knowledge = new HashMap<>();

  private final Set<Expr> listed = new HashSet<>();
  private final Set<Polynomial> listedDirections = new HashSet<>();

  private ForwardAnalysis(Graph graph, RelevantTerms wishes, Deadline deadline) {
    this.graph = graph;
    this.deadline = deadline;
    this.wishes = wishes;
  }

  /** A predicate for each location, given those of the locations that only the entry leads to. */
  public static Optional<Map<Location, Expr>> solve(
      Graph graph, Map<Location, Expr> given, Deadline deadline) {
    if (!graph.isAcyclic()) {
      return Optional.empty();
    }
    return new ForwardAnalysis(graph, new RelevantTerms(), deadline)
        .run(given)
        .or(
            () ->
                new ForwardAnalysis(graph, new RelevantTerms(graph, deadline), deadline)
                    .run(given));
  }

  private Optional<Map<Location, Expr>> run(Map<Location, Expr> given) {
    for (Expr formula : given.values()) {
      listed.addAll(Exprs.conjuncts(formula));
      listedDirections.addAll(new KnownBounds().and(formula).bounds.keySet());
    }
    for (Location location : graph.inner()) {
      GaveUp.ifPassed(deadline);
      Expr fixed = given.get(location);
      knowledge.put(location, fixed == null ? join(location) : new KnownBounds().and(fixed));
    }
    List<KnownBounds.Premise> reasons = new ArrayList<>();
    for (Transition failure : graph.entering(Location.ERROR)) {
      GaveUp.ifPassed(deadline);
      KnownBounds known = at(failure.from());
      Optional<List<KnownBounds.Premise>> why =
          known.refute(failure.guard()).or(() -> bySolver(known, Exprs.not(failure.guard())));
      if (why.isEmpty()) {
        return Optional.empty();
      }
      reasons.addAll(why.get());
    }
    return Optional.of(predicates(reasons));
  }

  private KnownBounds at(Location location) {
    return knowledge.getOrDefault(location, new KnownBounds()).and(location.typing());
  }

  private KnownBounds join(Location location) {
    List<Arrival> arrivals = new ArrayList<>();
    Set<KnownBounds.Premise> excluded = new LinkedHashSet<>();
    for (Transition transition : graph.entering(location)) {
      KnownBounds before = at(transition.from());
      Optional.ofNullable(before.formulas.get(Expr.FALSE))
          .or(() -> before.deny(transition.guard()))
          .ifPresentOrElse(
              excluded::addAll,
              () ->
                  arrivals.add(
                      new Arrival(
                          transition, before.and(transition.guard()), wishes.images(transition))));
    }
    KnownBounds joined = new KnownBounds();
    BiFunction<Supplier<Expr>, List<KnownBounds.Premise>, List<KnownBounds.Premise>> premise =
        (formula, why) ->
            List.of(
                new KnownBounds.Premise(
                    location, formula, KnownBounds.union(why, List.copyOf(excluded))));
    if (arrivals.isEmpty()) {
      joined.formulas.put(Expr.FALSE, premise.apply(() -> Expr.FALSE, List.of()));
      return joined;
    }
    for (Polynomial direction :
        candidates(
            location,
            arrivals,
            wishes.directions(location),
            k -> k.bounds.keySet(),
            Polynomial::toExpr)) {
      bound(
              direction,
              arrivals,
              listedDirections.contains(direction)
                  || wishes.directions(location).contains(direction))
          .ifPresent(
              bound -> {
                Supplier<Expr> formula =
                    () ->
                        NormalForm.atMostZero(direction.minus(Polynomial.constant(bound.value())));
                joined.bounds.put(
                    direction,
                    new KnownBounds.Bound(bound.value(), premise.apply(formula, bound.reasons())));
              });
    }
    for (Expr formula :
        candidates(location, arrivals, wishes.formulas(location), this::listedIn, f -> f)) {
      kept(formula, arrivals)
          .ifPresent(why -> joined.formulas.put(formula, premise.apply(() -> formula, why)));
    }
    return joined;
  }

  private Set<Expr> listedIn(KnownBounds known) {
    Set<Expr> formulas = new LinkedHashSet<>(known.formulas.keySet());
    formulas.retainAll(listed);
    return formulas;
  }

  /** What is wished for, and some of what was known before. */
  private <T> Set<T> candidates(
      Location location,
      List<Arrival> arrivals,
      Set<T> wished,
      Function<KnownBounds, Set<T>> known,
      Function<T, Expr> text) {
    Set<Var> variables = new HashSet<>(location.variables());
    Set<T> all = new LinkedHashSet<>(wished);
    known.apply(arrivals.get(0).known()).stream()
        .filter(
            candidate ->
                !wished.contains(candidate) && Exprs.isOver(text.apply(candidate), variables))
        .limit(SPARE + listed.size() * 2L)
        .forEach(all::add);
    return all;
  }

  private static Optional<KnownBounds.Bound> bound(
      Polynomial direction, List<Arrival> arrivals, boolean wished) {
    KnownBounds.Bound all = null;
    for (Arrival arrival : arrivals) {
      Polynomial image = arrival.images().apply(direction);
      Optional<KnownBounds.Bound> bound =
          wished ? arrival.known().upper(image) : arrival.known().evident(image);
      if (bound.isEmpty()) {
        return bound;
      }
      all = all == null ? bound.get() : all.join(bound.get());
    }
    return Optional.ofNullable(all);
  }

  private Optional<List<KnownBounds.Premise>> kept(Expr formula, List<Arrival> arrivals) {
    List<KnownBounds.Premise> reasons = List.of();
    for (Arrival arrival : arrivals) {
      KnownBounds known = arrival.known();
      Expr goal = NormalForm.simplify(formula, arrival.transition().updates());
      Optional<List<KnownBounds.Premise>> why =
          Optional.ofNullable(known.formulas.get(goal))
              .or(() -> known.refute(NormalForm.negate(goal)));
      if (why.isEmpty() && listed.contains(formula) && known.formulas.containsKey(formula)) {
        why = bySolver(known, goal);
      }
      if (why.isEmpty()) {
        return why;
      }
      reasons = KnownBounds.union(reasons, why.get());
    }
    return Optional.of(reasons);
  }

  private Optional<List<KnownBounds.Premise>> bySolver(KnownBounds known, Expr goal) {
    Map<Expr, List<KnownBounds.Premise>> given = new LinkedHashMap<>(known.formulas);
    known.bounds.forEach(
        (direction, bound) ->
            given.putIfAbsent(
                NormalForm.atMostZero(direction.minus(Polynomial.constant(bound.value()))),
                bound.reasons()));
    Sequent sequent = new Sequent(List.copyOf(given.keySet()), goal, List.of());
    return SmtSolver.plan(sequent, deadline, EFFORT) instanceof Attempt.Proved
        ? Optional.of(given.values().stream().flatMap(List::stream).toList())
        : Optional.empty();
  }

  private Map<Location, Expr> predicates(List<KnownBounds.Premise> roots) {
    Map<Location, Set<Expr>> needed = new HashMap<>();
    Set<KnownBounds.Premise> seen = new HashSet<>();
    Deque<KnownBounds.Premise> open = new ArrayDeque<>(roots);
    while (!open.isEmpty()) {
      KnownBounds.Premise premise = open.remove();
      if (seen.add(premise)) {
        needed
            .computeIfAbsent(premise.location, l -> new LinkedHashSet<>())
            .add(premise.formula.get());
        open.addAll(premise.reasons);
      }
    }
    Map<Location, Expr> predicates = new HashMap<>();
    graph.inner().forEach(l -> predicates.put(l, withEquations(needed.getOrDefault(l, Set.of()))));
    return predicates;
  }

  /** The conjunction, with two bounds that meet written as an equation. */
  private static Expr withEquations(Set<Expr> formulas) {
    List<Expr> parts = new ArrayList<>();
    for (Expr formula : formulas) {
      boolean meets =
          formula.is(Op.LE)
              && formulas.contains(NormalForm.atMostZero(NormalForm.difference(formula).negated()));
      parts.add(meets ? NormalForm.zero(NormalForm.difference(formula)) : formula);
    }
    return Exprs.and(parts);
  }
}
