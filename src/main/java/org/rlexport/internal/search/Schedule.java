package org.rlexport.internal.search;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.rlexport.internal.model.Deadline;
import org.rlexport.internal.model.Var;
import org.rlexport.internal.search.graph.Graph;
import org.rlexport.internal.search.graph.Product;
import org.rlexport.internal.search.graph.Transition;
import org.rlexport.internal.z3.Session;

/** Tries the methods on one graph in a fixed order, with budgets that grow from round to round. */
final class Schedule {
  /** Budgets are multiples of this much of Z3's resource counter. */
  private static final long UNIT = 100_000;

  private static final int GROWTH = 4;
  private static final int MAX_RUN_LENGTH = 200_000;

  /**
   * With more variables than this at a location, inference is dear and Z3's own methods go first.
   */
  private static final int NARROW = 15;

  private final Methods methods;
  private final int places;
  private final Deque<Function<Session, Optional<Methods.Verdict>>> stages = new ArrayDeque<>();

  private final boolean wide;
  private final boolean interleaved;
  private int planned;

  Schedule(Graph graph) {
    methods = new Methods(graph);
    places = graph.locations().size();
    wide = graph.inner().stream().anyMatch(location -> location.variables().size() > NARROW);
    interleaved = isInterleaved(graph);
    stages.add(s -> methods.spacer(s, false, units(1) / 2));
    if (wide) {
      stages.add(s -> methods.unroll(s, units(10)));
      stages.add(s -> methods.spacer(s, false, units(15)));
    }
    stages.add(s -> methods.simulate(s, 110 + places, 6_000 + 20 * places, wide ? 10 : 40));
  }

  /** Whether two loops at one location each move a counter of their own, as processes do. */
  private static boolean isInterleaved(Graph graph) {
    List<Transition> loops =
        graph.transitions().stream().filter(t -> t.from().equals(t.to())).toList();
    Set<Var> counters = Product.counters(loops);
    counters.removeIf(Var::isBool);
    return loops.stream()
            .map(
                t ->
                    counters.stream()
                        .filter(v -> !t.updates().getOrDefault(v, v).equals(v))
                        .toList())
            .filter(moved -> moved.size() == 1)
            .distinct()
            .count()
        > 1;
  }

  /** The factor on the budgets of a round. */
  static int size(int round) {
    return BigInteger.valueOf(GROWTH).pow(Math.max(0, round - 1)).intValue();
  }

  /**
   * Goes on to the end of a round; round 0 is the first quick look. Each stage has a solver context
   * of its own, so its result depends on no other's history.
   */
  Optional<Methods.Verdict> upTo(int round, Deadline deadline) {
    while (planned < round) {
      addRound(size(++planned));
    }
    while (!stages.isEmpty()) {
      Optional<Methods.Verdict> verdict = Session.attempt(deadline, stages.remove());
      if (verdict.isPresent()) {
        return verdict;
      }
    }
    return Optional.empty();
  }

  private void addRound(int size) {
    stages.add(s -> methods.infer(s, units(size * (40L + places / 2))));
    if (interleaved) {
      stages.add(s -> methods.learn(s, size));
    }
    if (!methods.isLinear()) {
      addConjectures(size);
    }
    if (wide) {
      stages.add(s -> methods.spacer(s, false, units(size * 60L)));
      stages.add(s -> methods.unroll(s, units(size * 250L)));
    }
    for (Methods.Split split : Methods.Split.values()) {
      stages.add(s -> methods.split(s, split, units(size * 40L)));
    }
    stages.add(s -> methods.spacer(s, true, units(size * (wide ? 50L : 3L))));
    if (!wide) {
      stages.add(s -> methods.spacer(s, false, units(size * 5L)));
      stages.add(s -> methods.unroll(s, units(size * 20L)));
    }
    int length = Math.min(size * 12_000, MAX_RUN_LENGTH);
    stages.add(s -> methods.simulate(s, length, size * 60_000, size * 60));
    if (methods.isLinear()) {
      addConjectures(size);
    }
  }

  private void addConjectures(int size) {
    stages.add(s -> methods.conjecture(s, size > 1, units(size * 10L)));
  }

  static int units(long count) {
    return (int) Math.min(count * UNIT, Integer.MAX_VALUE);
  }
}
