package org.rlexport.internal.search;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rlexport.internal.algebra.NormalForm;
import org.rlexport.internal.model.Deadline;
import org.rlexport.internal.model.Evaluator;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Op;
import org.rlexport.internal.model.Var;
import org.rlexport.internal.search.graph.Cases;
import org.rlexport.internal.search.graph.Cells;
import org.rlexport.internal.search.graph.Graph;
import org.rlexport.internal.search.graph.Invariant;
import org.rlexport.internal.search.graph.Location;
import org.rlexport.internal.search.graph.Product;
import org.rlexport.internal.search.graph.Pruner;
import org.rlexport.internal.search.graph.Relaxation;
import org.rlexport.internal.search.graph.Transition;
import org.rlexport.internal.search.graph.Vocabulary;
import org.rlexport.internal.search.guess.Simulator;
import org.rlexport.internal.search.rank.Ranking;
import org.rlexport.internal.z3.Session;

/** Looks for a measure of an arithmetic graph, and for the invariant under which it falls. */
final class MeasureSearch {
  /** Limits on the sum of a measure's coefficients. */
  private static final int SMALL = 6;

  private static final int LARGE = 40;
  private static final int WINDOW = 8;
  private static final int MAX_PLACES = 150;
  private static final int MAX_STATES = 600;
  private static final int MAX_CONDITIONS = 6;
  private static final int MAX_SAMPLES = 50;
  private static final int MAX_REFINEMENTS = 4;

  /** Measures of one length. A location without a formula is not reached. */
  record Ranked(Map<Location, Expr> support, Map<Location, List<Expr>> measures) {}

  /** How hard the ranking tries. */
  private record Effort(int cost, int limit) {}

  private final Graph graph;
  private final BiPredicate<Location, Location> cyclic;
  private final boolean infers;
  private final Deadline deadline;
  private final Methods methods;
  private Invariant known = new Invariant();

  /** Only transitions between locations that are {@code cyclic} need lower the measure. */
  MeasureSearch(
      Graph graph, BiPredicate<Location, Location> cyclic, boolean infers, Deadline deadline) {
    this.graph = graph;
    this.cyclic = cyclic;
    this.infers = infers;
    this.deadline = deadline;
    methods = new Methods(graph);
  }

  /** Rounds start from 0. The later ones allow larger measures, and split the locations. */
  Optional<Ranked> round(int round) {
    int limit = Schedule.units(Schedule.size(round + 1) * 50L);
    Effort effort = new Effort(round == 0 ? SMALL : LARGE, limit);
    Effort each = new Effort(round <= 1 ? SMALL : LARGE, limit);
    Set<Var> counters = Product.counters(graph.transitions());
    Function<Location, List<Expr>> control =
        l -> l.variables().stream().filter(counters::contains).<Expr>map(v -> v).toList();
    List<Supplier<Optional<Ranked>>> stages = new ArrayList<>();
    if (round == 1) {
      stages.add(() -> exhaustive(each));
    }
    if (round > 0) {
      stages.add(
          () -> counters.isEmpty() ? Optional.empty() : split(s -> control, MAX_PLACES, each));
    }
    stages.add(() -> direct(effort));
    if (round > 0) {
      stages.add(() -> split(this::phases, MAX_PLACES, each));
      stages.add(() -> infers ? sampled(each, round) : Optional.empty());
    }
    return stages.stream().flatMap(stage -> stage.get().stream()).findFirst();
  }

  /**
   * For the abstraction of a graph with tables: a measure that only falls because of what they
   * hold. It is guessed on a small instance, and its invariant is left to the search for those.
   */
  Optional<Ranked> ofTables(Graph tables, int round) {
    Cells cells = Cells.instance(tables, WINDOW, deadline);
    Effort effort = new Effort(SMALL, Schedule.units(Schedule.size(round + 1) * 50L));
    return rank(graph, among(moving(cells.graph())), effort)
        .or(
            () ->
                new MeasureSearch(cells.graph(), cyclic, true, deadline)
                    .exhaustive(effort)
                    .map(Ranked::measures))
        .flatMap(guess -> confirmed(tables, cells, guess, round));
  }

  private Optional<Ranked> confirmed(
      Graph tables, Cells cells, Map<Location, List<Expr>> guess, int round) {
    Map<Location, List<Expr>> measures = new TreeMap<>();
    for (Location location : tables.inner()) {
      measures.put(
          location,
          IntStream.range(0, Ranking.length(guess))
              .mapToObj(i -> cells.restored(Ranking.part(guess, location, i)))
              .map(part -> Exprs.isOver(part, location.variables()) ? part : Exprs.ZERO)
              .toList());
    }
    Function<Methods.Verdict, Optional<Ranked>> conclude =
        verdict -> {
          Map<Location, Expr> support = new TreeMap<>();
          if (verdict instanceof Methods.Safe safe) {
            tables.inner().forEach(l -> support.put(l, safe.invariant().formula(l)));
            return Optional.of(new Ranked(support, measures));
          }
          return Optional.empty();
        };
    return new DataSchedule<>(checking(tables, tables, measures), conclude, deadline).upTo(round);
  }

  /** A table over all the states, if they are few. */
  private Optional<Ranked> exhaustive(Effort effort) {
    return split(s -> l -> List.copyOf(l.variables()), MAX_STATES, effort);
  }

  private List<Transition> loops(Graph of) {
    return of.transitions().stream()
        .filter(t -> !t.from().equals(Location.ENTRY) && cyclic.test(t.from(), t.to()))
        .toList();
  }

  private Optional<Ranked> direct(Effort effort) {
    if (infers
        && graph.inner().stream().allMatch(l -> known.at(l).isEmpty())
        && !loops(graph).isEmpty()) {
      known =
          methods.inferred(deadline, Schedule.units(graph.locations().size()) + 2 * effort.limit());
    }
    return rank(methods.linear(), effort)
        .or(() -> methods.isLinear() ? Optional.empty() : rank(graph, effort))
        .map(measures -> ranked(needed(measures), measures));
  }

  private Optional<Map<Location, List<Expr>>> rank(Graph of, Effort effort) {
    return rank(of, location -> Expr.TRUE, effort);
  }

  private Optional<Map<Location, List<Expr>>> rank(
      Graph of, Function<Location, Expr> states, Effort effort) {
    return attempt(
        session -> {
          Cases cases = new Cases(session, of);
          List<Transition> loops =
              loops(of).stream()
                  .flatMap(t -> cases.all(t).stream())
                  .map(
                      t ->
                          t.under(
                              NormalForm.simplify(
                                  Exprs.all(List.of(t.from().typing(), known.formula(t.from()))))))
                  .toList();
          return Ranking.of(session, loops, states, effort.cost(), effort.limit());
        });
  }

  /** The graph in which a move that does not lower the measure leads to the error. */
  private Graph checking(Graph moves, Graph exact, Map<Location, List<Expr>> measures) {
    List<Transition> all = new ArrayList<>(moves.transitions());
    for (Transition loop : loops(exact)) {
      Expr fails = NormalForm.negate(Ranking.falls(measures, loop));
      all.add(
          new Transition(
              loop.from(), Location.ERROR, loop.under(fails).guard(), Map.of(), loop.legs()));
    }
    return new Graph(all);
  }

  private Invariant needed(Map<Location, List<Expr>> measures) {
    Graph checking = checking(methods.linear(), graph, measures);
    return attempt(session -> Pruner.needed(session, checking, known)).orElse(known);
  }

  private Ranked ranked(Invariant support, Map<Location, List<Expr>> measures) {
    return tabled(
        support::formula, Ranking.length(measures), (l, i) -> Ranking.part(measures, l, i));
  }

  private Ranked tabled(
      Function<Location, Expr> support, int length, BiFunction<Location, Integer, Expr> part) {
    Ranked ranked = new Ranked(new TreeMap<>(), new TreeMap<>());
    for (Location location : graph.inner()) {
      ranked.support().put(location, support.apply(location));
      ranked
          .measures()
          .put(
              location, IntStream.range(0, length).mapToObj(i -> part.apply(location, i)).toList());
    }
    return ranked;
  }

  /** The conditions on which the moves branch, or that give them their direction. */
  private Function<Location, List<Expr>> phases(Session session) {
    Vocabulary vocabulary = new Vocabulary(graph, new Cases(session, graph));
    Map<Location, List<Expr>> conditions = new HashMap<>();
    for (Location location : graph.inner()) {
      conditions.put(
          location,
          Stream.of(
                  location.variables().stream().filter(Var::isBool).toList(),
                  directions(location),
                  vocabulary.conditions(location),
                  vocabulary.borrowed(location))
              .<Expr>flatMap(Collection::stream)
              .distinct()
              .filter(atom -> Relaxation.isLinear(atom) && divides(atom))
              .limit(MAX_CONDITIONS)
              .toList());
    }
    return location -> conditions.getOrDefault(location, List.of());
  }

  /** Whether the moves around the cycles do not all take one side of a condition. */
  private boolean divides(Expr atom) {
    return Stream.of(atom, NormalForm.negate(atom))
        .noneMatch(
            side -> loops(graph).stream().allMatch(t -> Exprs.conjuncts(t.guard()).contains(side)));
  }

  /** Whether each variable that moves by a varying amount goes up. */
  private List<Expr> directions(Location location) {
    List<Expr> rises = new ArrayList<>();
    for (Transition loop : graph.leaving(location)) {
      loop.updates()
          .forEach(
              (variable, value) -> {
                if (!variable.isBool() && Exprs.mentions(value, List.of(variable))) {
                  rises.add(NormalForm.simplify(Exprs.app(Op.LT, variable, value)));
                }
              });
    }
    rises.removeIf(rise -> rise instanceof Expr.Bool || !Exprs.isOver(rise, location.variables()));
    return rises;
  }

  /** A measure for each value of some terms, as a table. */
  private Optional<Ranked> split(
      Function<Session, Function<Location, List<Expr>>> terms, int limit, Effort effort) {
    Optional<Product> made = attempt(s -> Product.of(s, graph, terms.apply(s), limit));
    if (made.isEmpty()) {
      return Optional.empty();
    }
    Product product = made.get();
    Graph places = product.graph();
    boolean varies = places.inner().stream().anyMatch(l -> !l.variables().isEmpty());
    return new MeasureSearch(
            places,
            (a, b) -> cyclic.test(product.origin(a), product.origin(b)),
            infers && varies,
            deadline)
        .direct(effort)
        .map(
            inner ->
                tabled(
                    l ->
                        product.formula(
                            l, place -> inner.support().getOrDefault(place, Expr.FALSE)),
                    Ranking.length(inner.measures()),
                    (l, i) -> product.value(l, place -> Ranking.part(inner.measures(), place, i))));
  }

  /**
   * Guesses a measure from the states of sample runs, and leaves its invariant to the search for
   * those, which may instead find a run on which it does not fall.
   */
  private Optional<Ranked> sampled(Effort effort, int round) {
    Map<Location, Set<Expr>> states = moving(graph);
    for (int i = 0; i < MAX_REFINEMENTS; i++) {

      Optional<Map<Location, List<Expr>>> guess = rank(graph, among(states), effort);
      Methods.Verdict verdict =
          guess
              .flatMap(m -> new Schedule(checking(graph, graph, m)).upTo(round, deadline))
              .orElse(null);
      if (verdict instanceof Methods.Safe safe) {
        return Optional.of(ranked(safe.invariant(), guess.orElseThrow()));
      } else if (verdict instanceof Methods.Unsafe unsafe) {
        List<Simulator.Point> points = Simulator.along(unsafe.path());
        note(points.get(points.size() - 2), states);
      } else {
        break;
      }
    }
    return Optional.empty();
  }

  /** Some states from which runs of a graph with these locations move on. */
  private Map<Location, Set<Expr>> moving(Graph walked) {
    Map<Location, Set<Expr>> states = new HashMap<>();
    Simulator simulator = new Simulator(walked, List::of, List.of(), deadline);
    List<Simulator.Walk> walks = Session.run(deadline, s -> simulator.walks(s, 12, 3_000, 30));
    walks.stream()
        .sorted(Comparator.comparingInt(walk -> -walk.hops().size()))
        .flatMap(walk -> walk.points().stream().limit(walk.hops().size()))
        .filter(point -> states.getOrDefault(point.location(), Set.of()).size() < MAX_SAMPLES)
        .forEach(point -> note(point, states));
    return states;
  }

  private static Function<Location, Expr> among(Map<Location, Set<Expr>> states) {
    return location -> Exprs.any(List.copyOf(states.getOrDefault(location, Set.of())));
  }

  private static void note(Simulator.Point point, Map<Location, Set<Expr>> states) {
    List<Expr> parts = new ArrayList<>();
    point
        .location()
        .variables()
        .forEach(v -> parts.add(Exprs.same(v, point.values().getOrDefault(v, v))));
    states.computeIfAbsent(point.location(), l -> new LinkedHashSet<>()).add(Exprs.all(parts));
  }

  private <T> Optional<T> attempt(Function<Session, Optional<T>> work) {
    try {
      return Session.attempt(deadline, work);
    } catch (Evaluator.NoValue tooLarge) {
      return Optional.empty();
    }
  }
}
