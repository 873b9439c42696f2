package org.rlexport.internal.search.guess;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.rlexport.internal.model.Deadline;
import org.rlexport.internal.model.Evaluator;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Substitution;
import org.rlexport.internal.model.Type;
import org.rlexport.internal.model.Var;
import org.rlexport.internal.search.graph.Graph;
import org.rlexport.internal.search.graph.Location;
import org.rlexport.internal.search.graph.Transition;
import org.rlexport.internal.z3.GaveUp;
import org.rlexport.internal.z3.Query;
import org.rlexport.internal.z3.Session;

/** Takes seeded random walks through a graph, on concrete values. */
public final class Simulator {
  private static final int LIMIT = 50_000;
  private static final int GUESSES = 4;
  private static final int MAX_BITS = 200;
  private static final int NARROW_BITS = 5;
  private static final int DENSE_VISITS = 7;
  private static final int MAX_SAMPLES = 600;
  private static final List<Integer> SCALES = List.of(3, 8, 0, 20, 5, 90);
  private static final List<Integer> SMALL_SCALES = List.of(3, 2, 5, 4, 0, 8, 4);
  private static final int MAX_WISHES = 16;
  private static final List<Integer> HABITS = List.of(0, 1, -1, 0, 0, 0, 0, 0, 0, 0, 0);
  private static final List<Double> INERTIA = List.of(0.5, 0.85, 0.0, 0.97, 0.85);

  /** A location with a literal for each of its variables. */
  public record Point(Location location, Map<Var, Expr> values) {}

  /** A run from the entry: one more point than hops. */
  public record Walk(List<Point> points, List<Transition.Hop> hops) {
    public Point end() {
      return points.get(hops.size());
    }
  }

  /** A transition with its guard in two parts: what the state decides, and what the locals do. */
  private record Option(Transition transition, List<Var> locals, Expr decided, Expr open) {}

  private final Map<Location, List<Option>> options = new HashMap<>();
  private final Map<Location, List<Option>> failures = new HashMap<>();
  private final Map<Location, Set<Map<Var, Expr>>> samples = new HashMap<>();
  private final List<BigInteger> constants;
  private final Deadline deadline;
  private final Random random = new Random(0);
  private int runs;
  private int scale = SCALES.get(0);
  private double inertia;

  /** Whether a run prefers the first transition of each location (1), the last (-1) or none. */
  private int habit;

  private int wishes = GUESSES;
  private long work;
  private int solverCalls;
  private @Nullable Query query;

  public Simulator(
      Graph graph,
      Function<Transition, List<Transition>> cases,
      Collection<BigInteger> constants,
      Deadline deadline) {
    this.constants = List.copyOf(constants);
    this.deadline = deadline;
    for (Transition whole : graph.transitions()) {
      for (Transition transition : cases.apply(whole)) {
        List<Var> locals = transition.locals();
        Map<Boolean, List<Expr>> parts =
            Exprs.conjuncts(transition.guard()).stream()
                .collect(Collectors.partitioningBy(part -> Exprs.mentions(part, locals)));
        Expr decided = Exprs.all(parts.getOrDefault(false, List.of()));
        Expr open = Exprs.all(parts.getOrDefault(true, List.of()));
        (whole.to().equals(Location.ERROR) ? failures : options)
            .computeIfAbsent(whole.from(), l -> new ArrayList<>())
            .add(new Option(transition, locals, decided, open));
      }
    }
  }

  /** Some states at a location that runs from the entry have reached. */
  public Set<Map<Var, Expr>> samples(Location location) {
    return samples.getOrDefault(location, Set.of());
  }

  /**
   * Takes runs from the entry, and returns the shortest one that reached the error.
   *
   * @param effort how many transitions may be tried in all
   * @param calls how often the solver may be asked for locals that guesses did not find
   */
  public Optional<List<Transition.Hop>> explore(
      Session session, int maxLength, int effort, int calls) {
    List<Transition.Hop> shortest = null;
    long end = work + effort;
    solverCalls = calls;
    try (Query opened = new Query(session, LIMIT)) {
      query = opened;
      while (work++ < end) {
        scale = SCALES.get(runs % SCALES.size());
        habit = HABITS.get(runs % HABITS.size());
        inertia = INERTIA.get(runs++ % INERTIA.size());
        List<Transition.Hop> hops = new ArrayList<>();
        int length = shortest == null ? maxLength : shortest.size() - 1;
        List<Point> points = walk(new Point(Location.ENTRY, Map.of()), length, hops);
        sample(points, hops);
        if (points.get(points.size() - 1).location().equals(Location.ERROR)) {
          shortest = hops;
        }
      }
    } finally {
      query = null;
    }
    return Optional.ofNullable(shortest);
  }

  /** Varied runs on small values, under the same limits as {@link #explore}. */
  public List<Walk> walks(Session session, int length, int effort, int calls) {
    List<Walk> walks = new ArrayList<>();
    long end = work + effort;
    solverCalls = calls;
    wishes = MAX_WISHES;
    try (Query opened = new Query(session, LIMIT)) {
      query = opened;
      while (work++ < end) {
        scale = SMALL_SCALES.get(runs % SMALL_SCALES.size());
        habit = HABITS.get(runs % HABITS.size());
        inertia = INERTIA.get(runs++ % INERTIA.size());
        List<Transition.Hop> hops = new ArrayList<>();
        walks.add(new Walk(walk(new Point(Location.ENTRY, Map.of()), length, hops), hops));
      }
    } finally {
      query = null;
      wishes = GUESSES;
    }
    return walks;
  }

  /** A point and some that follow it, found without the solver. */
  public List<Point> walk(Point start, int length) {
    scale = SCALES.get(0);
    inertia = INERTIA.get(1);
    habit = 0;
    return walk(start, length, new ArrayList<>());
  }

  private List<Point> walk(Point start, int length, List<Transition.Hop> hops) {
    List<Point> points = new ArrayList<>(List.of(start));
    try {
      for (Point point = start; hops.size() < length && isSmall(point); points.add(point)) {
        GaveUp.ifPassed(deadline);
        Transition last = hops.isEmpty() ? null : hops.get(hops.size() - 1).transition();
        Transition.Hop hop = choose(point, last);
        if (hop == null) {
          break;
        }
        Point next = after(point, hop);
        if (hop.locals().isEmpty() && next.equals(point) && random.nextBoolean()) {
          break;
        }
        hops.add(hop);
        point = next;
      }
    } catch (Evaluator.NoValue tooLarge) {
      return points;
    }
    return points;
  }

  /** The points of a path from the entry. */
  public static List<Point> along(List<Transition.Hop> path) {
    List<Point> points = new ArrayList<>(List.of(new Point(Location.ENTRY, Map.of())));
    path.forEach(hop -> points.add(after(points.get(points.size() - 1), hop)));
    return points;
  }

  /** Whether a walk goes on from a point: its numbers have not outgrown the limit. */
  public static boolean isSmall(Point point) {
    return point.values().values().stream()
        .allMatch(value -> !(value instanceof Expr.Num num) || num.value().bitLength() < MAX_BITS);
  }

  /** Keeps the first visits to each location, the last state, and those around a change of case. */
  private void sample(List<Point> points, List<Transition.Hop> hops) {
    Map<Location, Integer> visits = new HashMap<>();
    Map<List<Transition>, Integer> turns = new HashMap<>();
    for (int i = 1; i < points.size(); i++) {
      Point point = points.get(i);
      boolean notable =
          visits.merge(point.location(), 1, Integer::sum) <= DENSE_VISITS
              || random.nextInt(1 + i / 4) == 0;
      if (i == hops.size()) {
        notable = true;
      } else if (!hops.get(i - 1).transition().equals(hops.get(i).transition())) {
        List<Transition> turn = List.of(hops.get(i - 1).transition(), hops.get(i).transition());
        notable |= turns.merge(turn, 1, Integer::sum) <= 2;
      }
      Set<Map<Var, Expr>> kept =
          samples.computeIfAbsent(point.location(), l -> new LinkedHashSet<>());
      if (notable && kept.size() < MAX_SAMPLES) {
        kept.add(point.values());
      }
    }
  }

  private Transition.@Nullable Hop choose(Point point, @Nullable Transition last) {
    List<Option> order = new ArrayList<>(failures.getOrDefault(point.location(), List.of()));
    List<Option> others = new ArrayList<>(options.getOrDefault(point.location(), List.of()));
    if (habit == 0) {
      Collections.shuffle(others, random);
    } else if (habit < 0) {
      Collections.reverse(others);
    }
    if (random.nextDouble() < inertia) {
      others.sort(
          Comparator.comparing((Option o) -> !o.transition().to().equals(point.location()))
              .thenComparing(o -> inertia > 0.9 && !o.transition().equals(last)));
    }
    order.addAll(others);
    Evaluator state = new Evaluator(point.values());
    for (Option option : order) {
      work++;
      Map<Var, Expr> locals = state.holds(option.decided()) ? locals(point, option) : null;
      if (locals != null) {
        return new Transition.Hop(option.transition(), locals);
      }
    }
    return null;
  }

  private @Nullable Map<Var, Expr> locals(Point point, Option option) {
    if (option.locals().isEmpty()) {
      return Map.of();
    }
    Map<Var, Expr> guess = new LinkedHashMap<>();
    for (int i = 0; i < GUESSES; i++) {
      work += 1 + option.locals().size() / 8;
      option.locals().forEach(local -> guess.put(local, guess(local)));
      if (evaluator(point, guess).holds(option.open())) {
        return guess;
      }
    }
    return query != null && solverCalls > 0 ? solve(query, point, option, guess) : null;
  }

  private Expr guess(Var local) {
    if (local.isBool()) {
      return Expr.bool(random.nextBoolean());
    } else if (local.type() instanceof Type.Finite range) {
      BigInteger size = range.high().subtract(range.low()).add(BigInteger.ONE);
      BigInteger offset =
          size.bitLength() <= NARROW_BITS
              ? BigInteger.valueOf(random.nextInt(size.intValue()))
              : integer().value().subtract(range.low());
      return new Expr.Num(range.low().add(offset.mod(size)));
    }
    return integer();
  }

  private Expr.Num integer() {
    if (scale == 0 && !constants.isEmpty() && random.nextInt(3) > 0) {
      BigInteger constant = constants.get(random.nextInt(constants.size()));
      return new Expr.Num(constant.add(BigInteger.valueOf(random.nextInt(-1, 2))));
    }
    int size = Math.max(scale, 2);
    return Exprs.num(random.nextInt(random.nextInt(3) == 0 ? -size : 0, size + 1));
  }

  /** Values for the locals that keep as much of a guess as a few rounds allow. */
  private @Nullable Map<Var, Expr> solve(
      Query solver, Point point, Option option, Map<Var, Expr> guess) {
    solverCalls--;
    List<Expr> wished = new ArrayList<>();
    guess.forEach((local, value) -> wished.add(Exprs.same(local, value)));
    Collections.shuffle(wished, random);
    solver.push();
    solver.add(new Substitution(point.values()).apply(option.open()));
    Query.Status status = solver.check(List.of());
    Map<Var, Expr> found = status == Query.Status.SAT ? solver.values(option.locals()) : null;
    List<Expr> granted = new ArrayList<>();
    for (int i = 0; found != null && i < Math.min(wishes, wished.size()); i++) {
      granted.add(wished.get(i));
      if (solver.check(granted) == Query.Status.SAT) {
        found = solver.values(option.locals());
      } else {
        granted.remove(granted.size() - 1);
      }
    }
    solver.pop();
    return found;
  }

  private static Point after(Point point, Transition.Hop hop) {
    Evaluator before = evaluator(point, hop.locals());
    Map<Var, Expr> values = new HashMap<>();
    hop.transition()
        .updates()
        .forEach((variable, value) -> values.put(variable, before.value(value)));
    return new Point(hop.transition().to(), values);
  }

  private static Evaluator evaluator(Point point, Map<Var, Expr> locals) {
    if (locals.isEmpty()) {
      return new Evaluator(point.values());
    }
    Map<Var, Expr> all = new HashMap<>(point.values());
    all.putAll(locals);
    return new Evaluator(all);
  }
}
