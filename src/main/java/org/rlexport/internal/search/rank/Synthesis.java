package org.rlexport.internal.search.rank;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.rlexport.internal.algebra.Polynomial;
import org.rlexport.internal.algebra.Simplifier;
import org.rlexport.internal.model.Evaluator;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Op;
import org.rlexport.internal.model.Type;
import org.rlexport.internal.model.Var;
import org.rlexport.internal.search.graph.Location;
import org.rlexport.internal.search.graph.Reads;
import org.rlexport.internal.search.graph.Relaxation;
import org.rlexport.internal.search.graph.Transition;
import org.rlexport.internal.z3.Query;
import org.rlexport.internal.z3.Session;

/**
 * Finds parts of a measure that no transition of a strong component raises, and that some lower.
 * Their coefficients are the smallest that fit the moves seen so far, and each wrong guess yields
 * another move: counterexample-guided synthesis (Solar-Lezama et al., 2006).
 *
 * <p>A part counts only down to -1. So a later part may take over once an earlier one is negative,
 * as in a nested ranking function (Leike and Heizmann, 2014).
 */
final class Synthesis {
  private static final int QUERY_LIMIT = 100_000;
  private static final List<Integer> COSTS = List.of(1, 2, 3, 4, 6, 9, 14, 40);
  private static final int MAX_GUESSES = 80;

  /** Up to this many locations have coefficients of their own; more differ only in constants. */
  private static final int MAX_OWN = 6;

  /** From this cost on, constants are not limited. */
  private static final int LARGE = 9;

  private static final int FAR = 100;

  /** A move, by the values of the features before and after it. */
  private record Sample(int transition, Map<Expr, Expr> before, Map<Expr, Expr> after) {}

  /** What is asked of the parts. */
  enum Shape {
    /** They fall on every transition. */
    EVERYWHERE,
    /** They fall on some transition, and none rises on the others. */
    SOMEWHERE,
    /** The same, but a part may rise while it stays negative. */
    CLIPPED
  }

  private record Unknown(int part, @Nullable Location location, Expr feature) {}

  private final Session session;
  private final Moves moves;
  private final List<Transition> loops;
  private final Features features;
  private final boolean plain;
  private final Map<Location, List<Expr>> usable = new TreeMap<>();
  private final List<Sample> samples = new ArrayList<>();
  private final Map<Unknown, Var> unknowns = new LinkedHashMap<>();
  private Shape shape = Shape.EVERYWHERE;

  /** A plain one leaves out the unusual features, and its locations differ only in constants. */
  Synthesis(
      Session session, Moves moves, List<Transition> loops, Features features, boolean plain) {
    this.plain = plain;
    this.session = session;
    this.moves = moves;
    this.loops = loops;
    this.features = features;
    loops.forEach(
        t -> usable.put(t.from(), Reads.appended(features.at(t.from(), plain), Exprs.ONE)));
  }

  /** That many parts for each location. */
  Optional<Map<Location, List<Expr>>> solve(int length, Shape wanted, int maxCost) {
    shape = wanted;
    List<Expr> strict = new ArrayList<>();
    for (int i = 0; i < loops.size(); i++) {
      strict.add(
          shape == Shape.EVERYWHERE ? Expr.TRUE : new Var("falls", Type.BOOL, Var.Role.BOUND, i));
    }
    try (Query query = new Query(session, QUERY_LIMIT)) {
      declare(length);
      query.add(Exprs.or(strict));
      int level = 0;
      int told = 0;
      for (int guess = 0; guess < MAX_GUESSES; guess++) {
        moves.charge();
        for (; told < samples.size(); told++) {
          query.add(fits(samples.get(told), length, strict.get(samples.get(told).transition())));
        }
        Query.Status status = query.checkWith(within(COSTS.get(level)));
        while (status != Query.Status.SAT) {
          if (status == Query.Status.UNKNOWN
              || ++level == COSTS.size()
              || COSTS.get(level) > maxCost) {
            return Optional.empty();
          }
          status = query.checkWith(within(COSTS.get(level)));
        }
        Map<Location, List<Expr>> parts = guessed(query, length);
        List<Boolean> falls = strict.stream().map(query::holds).toList();
        if (!refute(parts, falls)) {
          return Optional.of(tidied(parts, falls));
        }
      }
    }
    return Optional.empty();
  }

  private void declare(int length) {
    unknowns.clear();
    for (int part = 0; part < length; part++) {
      for (Map.Entry<Location, List<Expr>> at : usable.entrySet()) {
        for (Expr feature : at.getValue()) {
          for (Unknown unknown : unknowns(part, at.getKey(), feature)) {
            unknowns.putIfAbsent(
                unknown, new Var("coefficient", Type.INT, Var.Role.BOUND, unknowns.size()));
          }
        }
      }
    }
  }

  /** A coefficient is the sum of one that all locations share and one of the location's own. */
  private List<Unknown> unknowns(int part, Location location, Expr feature) {
    Unknown own = new Unknown(part, location, feature);
    Unknown shared = new Unknown(part, null, feature);
    if (feature.equals(Exprs.ONE) || usable.size() == 1) {
      return List.of(own);
    }
    return !plain && usable.size() <= MAX_OWN ? List.of(shared, own) : List.of(shared);
  }

  private Expr coefficient(int part, Location location, Expr feature) {
    return sum(unknowns(part, location, feature).stream().<Expr>map(unknowns::get).toList());
  }

  private static Expr sum(List<Expr> terms) {
    return terms.stream().reduce((a, b) -> Exprs.app(Op.ADD, a, b)).orElse(Exprs.ZERO);
  }

  private Expr within(int cost) {
    List<Expr> bounds = new ArrayList<>();
    List<Expr> sizes = new ArrayList<>();
    unknowns.forEach(
        (unknown, variable) -> {
          Expr size = Exprs.num(cost + (long) usable.size());
          if (!unknown.feature().equals(Exprs.ONE)) {
            size = new Var("size", Type.INT, Var.Role.BOUND, variable.serial());
            sizes.add(Exprs.app(Op.MUL, Exprs.num(features.cost(unknown.feature())), size));
          } else if (cost >= LARGE) {
            return;
          }
          bounds.add(Exprs.app(Op.LE, variable, size));
          bounds.add(Exprs.app(Op.LE, Exprs.app(Op.NEG, variable), size));
        });
    bounds.add(Exprs.app(Op.LE, sum(sizes), Exprs.num(cost)));
    return Exprs.all(bounds);
  }

  private Expr fits(Sample sample, int length, Expr strict) {
    Transition loop = loops.get(sample.transition());
    return descends(
        combined(length, loop.to(), sample.after()),
        combined(length, loop.from(), sample.before()),
        strict);
  }

  private List<Expr> combined(int length, Location location, Map<Expr, Expr> values) {
    List<Expr> parts = new ArrayList<>();
    for (int part = 0; part < length; part++) {
      List<Expr> terms = new ArrayList<>();
      for (Map.Entry<Expr, Expr> value : values.entrySet()) {
        terms.add(Exprs.app(Op.MUL, value.getValue(), coefficient(part, location, value.getKey())));
      }
      parts.add(sum(terms));
    }
    return parts;
  }

  /** If strict, each part falls once the one before is negative, and the last is not negative. */
  private Expr descends(List<Expr> after, List<Expr> before, Expr strict) {
    List<Expr> falls = new ArrayList<>();
    List<Expr> stays = new ArrayList<>();
    for (int i = 0; i < before.size(); i++) {
      Expr next = after.get(i);
      Expr allowance = i == 0 ? Exprs.num(-1) : before.get(i - 1);
      falls.add(Exprs.app(Op.LE, next, Exprs.app(Op.ADD, before.get(i), allowance)));
      Expr negative = shape == Shape.CLIPPED ? Exprs.app(Op.LT, next, Exprs.ZERO) : Expr.FALSE;
      stays.add(Exprs.or(List.of(Exprs.app(Op.LE, next, before.get(i)), negative)));
    }
    falls.add(Exprs.app(Op.LE, Exprs.ZERO, before.get(before.size() - 1)));
    return Reads.choice(strict, Exprs.all(falls), Exprs.all(stays));
  }

  private Map<Location, List<Expr>> guessed(Query query, int length) {
    Map<Location, List<Expr>> parts = new TreeMap<>();
    usable.forEach(
        (location, terms) -> {
          for (int part = 0; part < length; part++) {
            List<Expr> unknowns = new ArrayList<>();
            for (Expr feature : terms) {
              unknowns.add(coefficient(part, location, feature));
            }
            Iterator<Expr> factors = query.literals(unknowns).iterator();
            List<Expr> products =
                terms.stream()
                    .<Expr>map(feature -> Exprs.app(Op.MUL, factors.next(), feature))
                    .toList();
            parts.computeIfAbsent(location, l -> new ArrayList<>()).add(written(sum(products)));
          }
        });
    return parts;
  }

  static Expr written(Expr term) {
    return new Simplifier().written(Polynomial.of(term));
  }

  /** The parts without their common constant, if they do as well so. */
  private Map<Location, List<Expr>> tidied(Map<Location, List<Expr>> parts, List<Boolean> falls) {
    List<Expr> first = parts.values().iterator().next();
    Map<Location, List<Expr>> best = parts;
    for (int i = 0; i < first.size(); i++) {
      Expr constant = new Expr.Num(Polynomial.of(first.get(i)).constantTerm());
      Map<Location, List<Expr>> shifted = new TreeMap<>();
      for (Map.Entry<Location, List<Expr>> at : best.entrySet()) {
        List<Expr> own = new ArrayList<>(at.getValue());
        own.set(i, written(Exprs.app(Op.SUB, own.get(i), constant)));
        shifted.put(at.getKey(), own);
      }
      best = constant.equals(Exprs.ZERO) || refute(shifted, falls) ? best : shifted;
    }
    return best;
  }

  /** Adds moves on which a guess fails, far ones if there are any; returns whether it found one. */
  private boolean refute(Map<Location, List<Expr>> parts, List<Boolean> falls) {
    int known = samples.size();
    for (int i = 0; i < loops.size(); i++) {
      Transition loop = loops.get(i);
      List<Expr> before = parts.getOrDefault(loop.from(), List.of());
      List<Expr> after =
          parts.getOrDefault(loop.to(), List.of()).stream().map(loop::before).toList();
      Expr fails = Exprs.not(descends(after, before, Expr.bool(falls.get(i))));
      Optional<Evaluator> near = moves.with(loop, fails);
      if (near.isPresent()) {
        samples.add(sample(i, near.get()));
        Expr last = before.get(before.size() - 1);
        BigInteger far = near.get().integer(last).abs().shiftLeft(1).add(BigInteger.valueOf(FAR));
        Expr remote = Exprs.app(Op.LE, new Expr.Num(far), Exprs.app(Op.ABS, last));
        if (loop.expressions().stream().allMatch(Relaxation::isLinear)) {
          int index = i;
          moves
              .with(loop, Exprs.app(Op.AND, fails, remote))
              .ifPresent(state -> samples.add(sample(index, state)));
        }
      }
    }
    return samples.size() > known;
  }

  private Sample sample(int index, Evaluator state) {
    Transition loop = loops.get(index);
    Map<Expr, Expr> before = new LinkedHashMap<>();
    Map<Expr, Expr> after = new LinkedHashMap<>();
    usable.getOrDefault(loop.from(), List.of()).forEach(f -> before.put(f, state.value(f)));
    usable
        .getOrDefault(loop.to(), List.of())
        .forEach(f -> after.put(f, state.value(loop.before(f))));
    return new Sample(index, before, after);
  }
}
