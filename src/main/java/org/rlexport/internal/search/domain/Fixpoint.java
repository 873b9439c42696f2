package org.rlexport.internal.search.domain;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.rlexport.internal.algebra.NormalForm;
import org.rlexport.internal.model.Deadline;
import org.rlexport.internal.model.Evaluator;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Var;
import org.rlexport.internal.search.graph.Conjunct;
import org.rlexport.internal.search.graph.Graph;
import org.rlexport.internal.search.graph.Invariant;
import org.rlexport.internal.search.graph.Location;
import org.rlexport.internal.search.graph.Transition;
import org.rlexport.internal.search.graph.Vocabulary;
import org.rlexport.internal.search.guess.Simulator;
import org.rlexport.internal.z3.GaveUp;
import org.rlexport.internal.z3.Query;
import org.rlexport.internal.z3.Session;

/**
 * Finds an inductive invariant of a linear graph by covering states. It starts from the states of
 * sample runs, and takes in each successor that the solver finds outside, until there is none.
 *
 * <p>A location's states are covered by one cell for each combination of its splitting conditions.
 */
public final class Fixpoint {
  private static final int QUERY_LIMIT = 1_000_000;
  private static final int MAX_CELLS = 80;
  private static final int WALK = 12;

  /** What a query costs beside the solver's own count. */
  private static final int OVERHEAD = 1000;

  /** A cell of a location, with the side that it takes of each condition. */
  private static final class Part {
    final Location location;
    final List<Expr> key;
    final AbstractState cell;
    final int serial;
    List<Expr> atoms = List.of();
    Expr now = Expr.FALSE;
    Expr next = Expr.FALSE;

    Part(Location location, List<Expr> key, AbstractState cell, int serial) {
      this.location = location;
      this.key = key;
      this.cell = cell;
      this.serial = serial;
    }
  }

  private record Task(int rank, Part part, int transition) {}

  private final Graph graph;
  private final Simulator simulator;
  private final Invariant known;
  private final Map<Location, TemplateDomain> templates = new HashMap<>();
  private final Map<Location, List<Expr>> splits;
  private final Map<Location, Integer> ranks = new HashMap<>();
  private final Map<Location, Map<List<Boolean>, Part>> parts = new HashMap<>();
  private final NavigableSet<Task> tasks =
      new TreeSet<>(
          Comparator.comparingInt(Task::rank)
              .thenComparingInt(task -> task.part().serial)
              .thenComparingInt(Task::transition));
  private final boolean mustBeSafe;
  private boolean failed;

  /** The known invariant is inductive, and is part of the result. */
  public Fixpoint(
      Graph graph,
      Vocabulary vocabulary,
      Simulator simulator,
      Invariant known,
      Map<Location, List<Expr>> splits) {
    this.splits = splits;
    mustBeSafe = !splits.isEmpty();
    this.graph = graph;
    this.simulator = simulator;
    this.known = known;
    for (Location location : graph.locations()) {
      ranks.put(location, ranks.size());
      templates.put(location, new TemplateDomain(location, vocabulary));
    }
  }

  /** Nothing if the limit is reached, or if there are splits and the result would not be safe. */
  public Optional<Invariant> solve(Session session, int limit) {
    List<Simulator.Point> seeds =
        new ArrayList<>(List.of(new Simulator.Point(Location.ENTRY, Map.of())));
    for (Location location : graph.inner()) {
      simulator
          .samples(location)
          .forEach(values -> seeds.add(new Simulator.Point(location, values)));
    }
    cover(seeds, session.deadline());
    long end = session.spent() + limit;
    try (Query query = Query.linear(session, QUERY_LIMIT)) {
      while (!isFinished() && session.spent() < end) {
        end -= OVERHEAD;
        examine(query, tasks.first(), session.deadline());
      }
    }
    return failed || !isFinished() ? Optional.empty() : Optional.of(invariant());
  }

  /** Whether a higher limit would change nothing. */
  public boolean isFinished() {
    return failed || tasks.isEmpty();
  }

  private void examine(Query query, Task task, Deadline deadline) {
    Transition transition = graph.leaving(task.part().location).get(task.transition());
    Location to = transition.to();
    if (to.equals(Location.ERROR) && !mustBeSafe) {
      tasks.remove(task);
      return;
    }
    Expr covered = Exprs.any(parts(to).values().stream().map(part -> part.next).toList());
    List<Expr> escape =
        List.of(
            known.formula(transition.from()),
            task.part().now,
            transition.relation(),
            Exprs.not(covered));
    Query.Status status = query.checkWith(Exprs.all(escape));
    if (status == Query.Status.UNSAT) {
      tasks.remove(task);
    } else if (status == Query.Status.SAT) {
      Map<Var, Expr> values = new HashMap<>();
      Iterator<Expr> next =
          query.literals(to.variables().stream().map(Location::next).toList()).iterator();
      to.variables().forEach(variable -> values.put(variable, next.next()));
      cover(simulator.walk(new Simulator.Point(to, values), WALK), deadline);
    } else {
      failed = true;
    }
  }

  private void cover(List<Simulator.Point> points, Deadline deadline) {
    Set<Part> changed = new LinkedHashSet<>();
    for (Simulator.Point point : points) {
      GaveUp.ifPassed(deadline);
      Location location = point.location();
      if (location.equals(Location.ERROR)) {
        failed |= mustBeSafe;
        continue;
      }
      Evaluator state = new Evaluator(point.values());
      List<Boolean> sides = splits(location).stream().map(state::holds).toList();
      Part part = parts(location).get(sides);
      if (part == null) {
        changed.add(open(location, sides, state));
      } else if (part.cell.add(state)) {
        changed.add(part);
      }
    }
    if (!failed) {
      changed.forEach(this::refresh);
    }
  }

  private Part open(Location location, List<Boolean> sides, Evaluator state) {
    List<Expr> key = new ArrayList<>();
    splits(location).forEach(c -> key.add(state.holds(c) ? c : NormalForm.negate(c)));
    AbstractState cell = new AbstractState(Objects.requireNonNull(templates.get(location)), state);
    Part part = new Part(location, key, cell, parts(location).size());
    parts(location).put(sides, part);
    failed |= part.serial >= MAX_CELLS;
    return part;
  }

  private void refresh(Part part) {
    part.cell.widen();
    part.atoms = part.cell.atoms();
    Expr formula = Exprs.and(List.of(Exprs.all(part.key), Exprs.all(part.atoms)));
    if (!formula.equals(part.now)) {
      part.now = formula;
      part.next = part.location.next(formula);
      for (int i = 0; i < graph.leaving(part.location).size(); i++) {
        tasks.add(new Task(ranks.getOrDefault(part.location, 0), part, i));
      }
    }
  }

  private Invariant invariant() {
    Invariant result = known.copy();
    for (Location location : graph.inner()) {
      List<Part> all = List.copyOf(parts(location).values());
      if (all.isEmpty()) {
        result.add(location, new Conjunct(Expr.FALSE));
      } else {
        describe(all, List.of(), Set.of(), lemma -> result.add(location, lemma));
      }
    }
    return result;
  }

  /**
   * States what some parts have in common, then divides them by a condition on which they differ.
   */
  private static void describe(
      List<Part> group, List<Expr> path, Set<Expr> said, Consumer<Conjunct> out) {
    Set<Expr> common = new LinkedHashSet<>(Exprs.conjuncts(group.get(0).now));
    group.forEach(part -> common.retainAll(Exprs.conjuncts(part.now)));
    for (Expr atom : common) {
      if (!said.contains(atom) && !path.contains(atom)) {
        out.accept(new Conjunct(path, atom));
      }
    }
    for (int i = 0; group.size() > 1; i++) {
      Map<Expr, List<Part>> sides = new LinkedHashMap<>();
      for (Part part : group) {
        sides.computeIfAbsent(part.key.get(i), k -> new ArrayList<>()).add(part);
      }
      if (sides.size() > 1) {
        sides.forEach(
            (side, members) ->
                describe(
                    members, Stream.concat(path.stream(), Stream.of(side)).toList(), common, out));
        return;
      }
    }
  }

  private List<Expr> splits(Location location) {
    return splits.getOrDefault(location, List.of());
  }

  private Map<List<Boolean>, Part> parts(Location location) {
    return parts.computeIfAbsent(location, l -> new LinkedHashMap<>());
  }
}
