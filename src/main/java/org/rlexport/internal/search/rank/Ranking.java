package org.rlexport.internal.search.rank;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rlexport.internal.algebra.NormalForm;
import org.rlexport.internal.model.Evaluator;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Measures;
import org.rlexport.internal.model.Op;
import org.rlexport.internal.search.graph.Location;
import org.rlexport.internal.search.graph.Transition;
import org.rlexport.internal.search.rank.Synthesis.Shape;
import org.rlexport.internal.tactic.StrongComponents;
import org.rlexport.internal.z3.Session;

/**
 * Builds a lexicographic measure part by part (Alias, Darte, Feautrier and Gonnord, 2010). Each
 * part deals with some transitions, and the next with the cycles that are left where it stays.
 */
public final class Ranking {
  private static final int CHEAP = 4;

  /** How many parts may be needed together to deal with one transition. */
  private static final int PHASES = 3;

  private final Session session;
  private final Moves moves;
  private final int maxCost;

  private Ranking(Session session, Moves moves, int maxCost) {
    this.session = session;
    this.moves = moves;
    this.maxCost = maxCost;
  }

  /**
   * A measure that falls on each transition. A part that a location lacks is 0.
   *
   * @param states those of each location that count
   * @param maxCost a limit on the sum of the sizes of their coefficients
   */
  public static Optional<Map<Location, List<Expr>>> of(
      Session session,
      List<Transition> transitions,
      Function<Location, Expr> states,
      int maxCost,
      int limit) {
    try (Moves moves = new Moves(session, states, limit)) {
      return new Ranking(session, moves, maxCost).rank(transitions, null);
    }
  }

  /** A part of a location's measure. */
  public static Expr part(Map<Location, List<Expr>> measures, Location location, int index) {
    List<Expr> parts = measures.getOrDefault(location, List.of());
    return index < parts.size() ? parts.get(index) : Exprs.ZERO;
  }

  /** The length of the longest measure, and at least 1. */
  public static int length(Map<Location, List<Expr>> measures) {
    return Math.max(1, measures.values().stream().mapToInt(List::size).max().orElse(0));
  }

  /** That the measure falls on a transition. */
  public static Expr falls(Map<Location, List<Expr>> measures, Transition transition) {
    List<Expr> before = new ArrayList<>();
    List<Expr> after = new ArrayList<>();
    for (int i = 0; i < length(measures); i++) {
      before.add(part(measures, transition.from(), i));
      after.add(transition.before(part(measures, transition.to(), i)));
    }
    return Measures.falls(after, before);
  }

  private Optional<Map<Location, List<Expr>>> rank(
      List<Transition> offered, @Nullable Features features) {
    Map<Location, List<Transition>> leaving = new TreeMap<>();
    offered.stream()
        .filter(t -> t.guard().equals(Expr.TRUE) || !moves.all(t, Expr.FALSE))
        .forEach(t -> leaving.computeIfAbsent(t.from(), l -> new ArrayList<>()).add(t));
    Function<Location, List<Transition>> from = l -> leaving.getOrDefault(l, List.of());
    List<List<Location>> components =
        StrongComponents.from(
            leaving.keySet(), l -> from.apply(l).stream().map(Transition::to).toList());
    Map<Location, Integer> heights = new HashMap<>();
    Map<Location, List<Expr>> measures = new TreeMap<>();
    for (int i = components.size() - 1; i >= 0; i--) {
      List<Transition> all =
          components.get(i).stream().flatMap(l -> from.apply(l).stream()).toList();
      List<Transition> loops = all.stream().filter(t -> !heights.containsKey(t.to())).toList();
      int height = all.stream().mapToInt(t -> heights.getOrDefault(t.to(), -1) + 1).max().orElse(0);
      components.get(i).forEach(location -> heights.put(location, height));
      if (!loops.isEmpty()) {
        Optional<Map<Location, List<Expr>>> inner =
            cycles(loops, features == null ? new Features(loops) : features);
        if (inner.isEmpty()) {
          return inner;
        }
        measures.putAll(inner.get());
      }
    }
    if (heights.containsValue(1)) {
      heights.forEach(
          (l, height) ->
              measures.put(
                  l, joined(List.of(Exprs.num(height)), measures.getOrDefault(l, List.of()))));
    }
    return Optional.of(measures);
  }

  private Optional<Map<Location, List<Expr>>> cycles(List<Transition> loops, Features features) {
    if (loops.stream().allMatch(t -> features.at(t.from(), false).isEmpty())) {
      return Optional.empty();
    }
    Optional<Map<Location, List<Expr>>> found = next(loops, features);
    if (found.isEmpty()) {
      return found;
    }
    Map<Location, List<Expr>> parts = new TreeMap<>();
    List<Transition> rest = loops;
    for (int i = 0; i < length(found.get()); i++) {
      Map<Location, Expr> part = bounded(found.get(), i, rest);
      part.forEach((l, term) -> parts.merge(l, List.of(term), Ranking::joined));
      rest = rest.stream().map(t -> t.under(NormalForm.simplify(stays(part, t)))).toList();
    }
    List<Transition> left = rest.stream().filter(t -> !moves.all(t, Expr.FALSE)).toList();
    if (left.size() == loops.size()) {
      return Optional.empty();
    }
    return rank(left, features)
        .map(
            later -> {
              later.forEach((location, more) -> parts.merge(location, more, Ranking::joined));
              return parts;
            });
  }

  /** The next parts: the simplest kinds are tried first. */
  private Optional<Map<Location, List<Expr>>> next(List<Transition> loops, Features features) {
    Synthesis plain = new Synthesis(session, moves, loops, features, true);
    Synthesis rich = new Synthesis(session, moves, loops, features, false);
    boolean several = loops.size() > 1;
    Optional<Map<Location, List<Expr>>> found =
        (several
                ? plain.solve(1, Shape.EVERYWHERE, CHEAP)
                : Optional.<Map<Location, List<Expr>>>empty())
            .or(() -> plain.solve(1, Shape.SOMEWHERE, maxCost))
            .or(() -> rich.solve(1, Shape.SOMEWHERE, CHEAP))
            .or(() -> several ? rich.solve(1, Shape.CLIPPED, CHEAP) : Optional.empty());
    for (int length = 2; length <= PHASES && found.isEmpty(); length++) {
      found = plain.solve(length, Shape.SOMEWHERE, maxCost);
    }
    return found.or(() -> rich.solve(1, Shape.SOMEWHERE, maxCost));
  }

  /** One part, cut off below unless it only ever stays or falls as it is. */
  private Map<Location, Expr> bounded(
      Map<Location, List<Expr>> parts, int index, List<Transition> loops) {
    Map<Location, Expr> plain = new TreeMap<>();
    Map<Location, List<Expr>> alone = new TreeMap<>();
    parts.forEach((location, own) -> plain.put(location, own.get(index)));
    parts.forEach((location, own) -> alone.put(location, List.of(own.get(index))));
    if (!loops.stream()
        .allMatch(t -> moves.all(t, Exprs.app(Op.OR, stays(plain, t), falls(alone, t))))) {
      plain.replaceAll(
          (location, term) -> {
            Expr cut =
                Exprs.app(
                    Op.MAX, Synthesis.written(Exprs.app(Op.ADD, term, Exprs.ONE)), Exprs.ZERO);
            return term instanceof Expr.Num ? Evaluator.ground(cut) : cut;
          });
    }
    return plain;
  }

  private static Expr stays(Map<Location, Expr> part, Transition transition) {
    return Exprs.same(
        transition.before(part.getOrDefault(transition.to(), Exprs.ZERO)),
        part.getOrDefault(transition.from(), Exprs.ZERO));
  }

  private static List<Expr> joined(List<Expr> first, List<Expr> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }
}
