package org.rlexport.internal.smt.engine;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.smt.simplex.Rational;
import org.rlexport.internal.smt.simplex.Row;
import org.rlexport.internal.smt.simplex.Simplex;

/**
 * Integer reasoning. It splits on a sum with integer coefficients whose value is a fraction, and
 * only on one that the bounds hold in from both sides, so that splitting ends. When no such sum is
 * left, there is room to round the values to integers.
 */
final class Cuts {
  private static final Rational UNLIMITED = Rational.of(Long.MAX_VALUE);
  private static final Rational HALF = Rational.ONE.divide(Rational.of(2));

  /** A cut with longer coefficients mostly shaves off a sliver, so few such are made. */
  private static final int SMALL_BITS = 3;

  private static final int LARGE_INTERVAL = 9;

  private final SolverState context;
  private final Simplex<Bound> simplex;

  /** The columns that splits have made. Cutting on cuts would breed huge coefficients. */
  private final BitSet derived = new BitSet();

  private int calls;

  Cuts(SolverState context) {
    this.context = context;
    this.simplex = context.simplex;
  }

  /** A monomial's column in these literals whose value is not an integer, or -1. */
  int fractional(List<Integer> literals) {
    for (int literal : literals) {
      Atom atom = context.linear.atom(literal);
      Row row = atom == null ? Row.EMPTY : context.columns.row(atom.column());
      for (int i = 0; i < row.size(); i++) {
        if (!simplex.value(row.variable(i)).isInteger()) {
          return row.variable(i);
        }
      }
    }
    return -1;
  }

  /** An open literal that excludes the values, as does its negation; or -1 after rounding them. */
  int split(int fractional) {
    calls++;
    Row sum = new Part(fractional).cut();
    if (sum == null) {
      return -1;
    } else if (sum.coefficient(0).signum() < 0) {
      sum = sum.times(Rational.ONE.negate());
    }
    Rational value = simplex.value(sum);
    Expr below = context.columns.comparison(sum, true, value.floor());
    int known = context.columns.count();
    int literal = context.formulas.literal(below);
    derived.set(known, context.columns.count());
    return value.signum() > 0 ? literal : literal ^ 1;
  }

  private static int bits(Row sum) {
    int bits = 0;
    for (int i = 0; i < sum.size(); i++) {
      bits = Math.max(bits, sum.coefficient(i).abs().numerator().bitLength());
    }
    return bits;
  }

  private Rational width(int column) {
    Simplex.Limit<Bound> lower = simplex.limit(column, false);
    Simplex.Limit<Bound> upper = simplex.limit(column, true);
    return lower == null || upper == null ? UNLIMITED : upper.value().minus(lower.value());
  }

  private boolean isTight(int column) {
    return isAt(column, false) || isAt(column, true);
  }

  private boolean isAt(int column, boolean upper) {
    Simplex.Limit<Bound> limit = simplex.limit(column, upper);
    return limit != null && limit.value().equals(simplex.value(column));
  }

  /** The columns with a bound that shared monomials connect to one fractional monomial. */
  private final class Part {
    private final List<Integer> unknowns = new ArrayList<>();
    private final List<Integer> limited = new ArrayList<>();
    private final Lattice lattice;

    /** The lattice's sums are the limited columns, the narrowest first, and then the unknowns. */
    Part(int start) {
      gather(start);
      limited.sort(Comparator.comparing(Cuts.this::width));
      List<Row> rows = new ArrayList<>();
      limited.forEach(column -> rows.add(context.columns.row(column)));
      unknowns.forEach(column -> rows.add(Row.of(column)));
      lattice = new Lattice(rows, context.budget);
    }

    private void gather(int start) {
      Map<Integer, List<Integer>> users = new HashMap<>();
      for (int column = 0; column < context.columns.count(); column++) {
        boolean free = simplex.limit(column, true) == null && simplex.limit(column, false) == null;
        Row row = free ? Row.EMPTY : context.columns.row(column);
        context.budget.spend(1 + 3L * row.size());
        for (int i = 0; i < row.size(); i++) {
          users.computeIfAbsent(row.variable(i), key -> new ArrayList<>()).add(column);
        }
      }
      unknowns.add(start);
      BitSet reached = new BitSet();
      BitSet taken = new BitSet();
      reached.set(start);
      for (int next = 0; next < unknowns.size(); next++) {
        for (int column : users.getOrDefault(unknowns.get(next), List.of())) {
          Row row = taken.get(column) ? Row.EMPTY : context.columns.row(column);
          taken.set(column);
          for (int i = 0; i < row.size(); i++) {
            if (!reached.get(row.variable(i))) {
              reached.set(row.variable(i));
              unknowns.add(row.variable(i));
            }
          }
        }
      }
      taken.stream().forEach(limited::add);
    }

    /** The sum to split on, or null once the values are integers. */
    @Nullable Row cut() {
      List<Integer> all = IntStream.range(0, limited.size()).boxed().toList();
      Row sum = fix(all.stream().filter(i -> width(limited.get(i)).isZero()).toList());
      if (sum != null) {
        return sum;
      }
      Cone cone = new Cone(context, limited);
      List<Integer> bounded = new ArrayList<>(all);
      bounded.removeIf(i -> !cone.isBounded(limited.get(i)));
      sum = tightening(bounded);
      if (sum != null) {
        return sum;
      } else if (calls % 2 == 0) {
        bounded.sort(Comparator.comparing(i -> !isTight(limited.get(i))));
      }
      bounded.sort(Comparator.comparing(i -> derived.get(limited.get(i))));
      sum = fix(bounded);
      Rational distance = Rational.ZERO;
      while (sum == null && !round(cone, distance)) {
        distance = distance.isZero() ? Rational.ONE : distance.plus(distance);
      }
      return sum == null || bits(sum) <= SMALL_BITS || calls % LARGE_INTERVAL == 0 ? sum : plain();
    }

    /** An unknown whose value is a fraction, each in turn. */
    private Row plain() {
      List<Integer> open = unknowns.stream().filter(u -> !simplex.value(u).isInteger()).toList();
      return Row.of(open.get(calls % open.size()));
    }

    /** Fixes the sums in turn, up to one that fixes a coordinate at a fraction. */
    private @Nullable Row fix(List<Integer> indices) {
      for (int index : indices) {
        Row sum = lattice.fix(index);
        if (!simplex.value(sum).isInteger()) {
          return sum;
        }
      }
      return null;
    }

    /** A bound that the equations round further: its sum, divided by the common factor. */
    private @Nullable Row tightening(List<Integer> indices) {
      for (int index : indices) {
        Rational content = lattice.row(index).content();
        if (content.compareTo(Rational.ONE) > 0 && isTight(limited.get(index))) {
          Row sum = lattice.meaning(lattice.row(index).times(Rational.ONE.divide(content)));
          if (!simplex.value(sum).isInteger()) {
            return sum;
          }
        }
      }
      return null;
    }

    /** Moves this far into the cone and rounds the free coordinates, if the bounds allow it. */
    private boolean round(Cone cone, Rational distance) {
      Map<Integer, Rational> shifts = new HashMap<>();
      Map<Integer, Rational> values = new LinkedHashMap<>();
      for (int index = 0; index < limited.size() + unknowns.size(); index++) {
        boolean isUnknown = index >= limited.size();
        int column = isUnknown ? unknowns.get(index - limited.size()) : limited.get(index);
        Row row = lattice.row(index);
        Rational value = simplex.value(column);
        for (int i = 0; i < row.size(); i++) {
          Rational shift = shifts.computeIfAbsent(row.variable(i), c -> shift(c, cone, distance));
          value = value.plus(shift.times(row.coefficient(i)));
        }
        if (!simplex.admits(column, value)) {
          return false;
        }
        values.put(column, value);
      }
      simplex.assign(values);
      return true;
    }

    private Rational shift(int coordinate, Cone cone, Rational distance) {
      Row sum = lattice.meaning(Row.of(coordinate));
      Rational value = simplex.value(sum);
      return value.plus(cone.slope(sum).times(distance)).plus(HALF).floor().minus(value);
    }
  }
}
