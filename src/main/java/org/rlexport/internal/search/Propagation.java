package org.rlexport.internal.search;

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
import org.rlexport.internal.arithmetic.Attempt;
import org.rlexport.internal.arithmetic.Planner;
import org.rlexport.internal.model.Deadline;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Op;
import org.rlexport.internal.model.Var;
import org.rlexport.internal.obligation.Sequent;
import org.rlexport.internal.plan.Polynomial;
import org.rlexport.internal.solver.GaveUp;

/**
 * Proves an acyclic graph safe in one pass, without Z3. It carries bounds and formulas forward,
 * joins them where paths meet, and keeps those that the exclusion of the error rests on.
 */
final class Propagation {
  private static final int EFFORT = 1_000_000;
  private static final int SPARE = 12;

  /** A transition that may be taken, with all that is known when it is. */
  private record Arrival(
      Transition transition, Knowledge known, Function<Polynomial, Polynomial> images) {}

  private final Graph graph;
  private final Wishes wishes;
  private final Deadline deadline;
  private final Map<Location, Knowledge> knowledge = new HashMap<>();

  private final Set<Expr> listed = new HashSet<>();
  private final Set<Polynomial> listedDirections = new HashSet<>();

  private Propagation(Graph graph, Wishes wishes, Deadline deadline) {
    this.graph = graph;
    this.deadline = deadline;
    this.wishes = wishes;
  }

  /** A predicate for each location, given those of the locations that only the entry leads to. */
  static Optional<Map<Location, Expr>> solve(
      Graph graph, Map<Location, Expr> given, Deadline deadline) {
    if (!graph.isAcyclic()) {
      return Optional.empty();
    }
    return new Propagation(graph, new Wishes(), deadline)
        .run(given)
        .or(() -> new Propagation(graph, new Wishes(graph, deadline), deadline).run(given));
  }

  private Optional<Map<Location, Expr>> run(Map<Location, Expr> given) {
    for (Expr formula : given.values()) {
      listed.addAll(Terms.conjuncts(formula));
      listedDirections.addAll(new Knowledge().and(formula).bounds.keySet());
    }
    for (Location location : graph.inner()) {
      GaveUp.ifPassed(deadline);
      Expr fixed = given.get(location);
      knowledge.put(location, fixed == null ? join(location) : new Knowledge().and(fixed));
    }
    List<Knowledge.Premise> reasons = new ArrayList<>();
    for (Transition failure : graph.entering(Location.ERROR)) {
      GaveUp.ifPassed(deadline);
      Knowledge known = at(failure.from());
      Optional<List<Knowledge.Premise>> why =
          known.refute(failure.guard()).or(() -> byPlanner(known, Exprs.not(failure.guard())));
      if (why.isEmpty()) {
        return Optional.empty();
      }
      reasons.addAll(why.get());
    }
    return Optional.of(predicates(reasons));
  }

  private Knowledge at(Location location) {
    return knowledge.getOrDefault(location, new Knowledge()).and(location.typing());
  }

  private Knowledge join(Location location) {
    List<Arrival> arrivals = new ArrayList<>();
    Set<Knowledge.Premise> excluded = new LinkedHashSet<>();
    for (Transition transition : graph.entering(location)) {
      Knowledge before = at(transition.from());
      Optional.ofNullable(before.formulas.get(Expr.FALSE))
          .or(() -> before.deny(transition.guard()))
          .ifPresentOrElse(
              excluded::addAll,
              () ->
                  arrivals.add(
                      new Arrival(
                          transition, before.and(transition.guard()), wishes.images(transition))));
    }
    Knowledge joined = new Knowledge();
    BiFunction<Supplier<Expr>, List<Knowledge.Premise>, List<Knowledge.Premise>> premise =
        (formula, why) ->
            List.of(
                new Knowledge.Premise(
                    location, formula, Knowledge.union(why, List.copyOf(excluded))));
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
                        Simplifier.atMostZero(direction.minus(Polynomial.constant(bound.value())));
                joined.bounds.put(
                    direction,
                    new Knowledge.Bound(bound.value(), premise.apply(formula, bound.reasons())));
              });
    }
    for (Expr formula :
        candidates(location, arrivals, wishes.formulas(location), this::listedIn, f -> f)) {
      kept(formula, arrivals)
          .ifPresent(why -> joined.formulas.put(formula, premise.apply(() -> formula, why)));
    }
    return joined;
  }

  private Set<Expr> listedIn(Knowledge known) {
    Set<Expr> formulas = new LinkedHashSet<>(known.formulas.keySet());
    formulas.retainAll(listed);
    return formulas;
  }

  /** What is wished for, and some of what was known before. */
  private <T> Set<T> candidates(
      Location location,
      List<Arrival> arrivals,
      Set<T> wished,
      Function<Knowledge, Set<T>> known,
      Function<T, Expr> text) {
    Set<Var> variables = new HashSet<>(location.variables());
    Set<T> all = new LinkedHashSet<>(wished);
    known.apply(arrivals.get(0).known()).stream()
        .filter(
            candidate ->
                !wished.contains(candidate) && Terms.isOver(text.apply(candidate), variables))
        .limit(SPARE + listed.size() * 2L)
        .forEach(all::add);
    return all;
  }

  private static Optional<Knowledge.Bound> bound(
      Polynomial direction, List<Arrival> arrivals, boolean wished) {
    Knowledge.Bound all = null;
    for (Arrival arrival : arrivals) {
      Polynomial image = arrival.images().apply(direction);
      Optional<Knowledge.Bound> bound =
          wished ? arrival.known().upper(image) : arrival.known().evident(image);
      if (bound.isEmpty()) {
        return bound;
      }
      all = all == null ? bound.get() : all.join(bound.get());
    }
    return Optional.ofNullable(all);
  }

  private Optional<List<Knowledge.Premise>> kept(Expr formula, List<Arrival> arrivals) {
    List<Knowledge.Premise> reasons = List.of();
    for (Arrival arrival : arrivals) {
      Knowledge known = arrival.known();
      Expr goal = Simplifier.simplify(formula, arrival.transition().updates());
      Optional<List<Knowledge.Premise>> why =
          Optional.ofNullable(known.formulas.get(goal))
              .or(() -> known.refute(Simplifier.negate(goal)));
      if (why.isEmpty() && listed.contains(formula) && known.formulas.containsKey(formula)) {
        why = byPlanner(known, goal);
      }
      if (why.isEmpty()) {
        return why;
      }
      reasons = Knowledge.union(reasons, why.get());
    }
    return Optional.of(reasons);
  }

  private Optional<List<Knowledge.Premise>> byPlanner(Knowledge known, Expr goal) {
    Map<Expr, List<Knowledge.Premise>> given = new LinkedHashMap<>(known.formulas);
    known.bounds.forEach(
        (direction, bound) ->
            given.putIfAbsent(
                Simplifier.atMostZero(direction.minus(Polynomial.constant(bound.value()))),
                bound.reasons()));
    Sequent sequent = new Sequent(List.copyOf(given.keySet()), goal, List.of());
    return Planner.plan(sequent, deadline, EFFORT) instanceof Attempt.Proved
        ? Optional.of(given.values().stream().flatMap(List::stream).toList())
        : Optional.empty();
  }

  private Map<Location, Expr> predicates(List<Knowledge.Premise> roots) {
    Map<Location, Set<Expr>> needed = new HashMap<>();
    Set<Knowledge.Premise> seen = new HashSet<>();
    Deque<Knowledge.Premise> open = new ArrayDeque<>(roots);
    while (!open.isEmpty()) {
      Knowledge.Premise premise = open.remove();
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
          Terms.is(Op.LE, formula)
              && formulas.contains(Simplifier.atMostZero(Terms.negated(Terms.difference(formula))));
      parts.add(meets ? Simplifier.zero(Terms.difference(formula)) : formula);
    }
    return Exprs.and(parts);
  }
}
