package org.rlexport.internal.arithmetic.engine;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rlexport.internal.arithmetic.simplex.Rational;
import org.rlexport.internal.arithmetic.simplex.Row;
import org.rlexport.internal.arithmetic.simplex.Simplex;
import org.rlexport.internal.model.Expr;

/**
 * Integer reasoning: finds a sum with integer coefficients whose value is a fraction, to split on.
 * The best is one that the equations fix, for then both sides close at once.
 */
final class Cuts {
  /** A cut with larger coefficients tends to breed larger ones still. */
  private static final int EXTRA_BITS = 6;

  private final Context context;
  private final Simplex<Bound> simplex;
  private int calls;

  Cuts(Context context) {
    this.context = context;
    this.simplex = context.simplex;
  }

  /** The monomials' columns in these literals whose values are not integers. */
  BitSet fractional(List<Integer> literals) {
    BitSet found = new BitSet();
    for (int literal : literals) {
      Atom atom = context.linear.atom(literal);
      Row row = atom == null ? Row.EMPTY : context.columns.row(atom.column());
      for (int i = 0; i < row.size(); i++) {
        if (!simplex.value(row.variable(i)).isInteger()) {
          found.set(row.variable(i));
        }
      }
    }
    return found;
  }

  /** An open literal that excludes the current values, as does its negation. */
  int split(BitSet fractional) {
    calls++;
    Row sum = sum(fractional);
    if (sum.coefficient(0).signum() < 0) {
      sum = sum.times(Rational.ONE.negate());
    }
    Rational value = simplex.value(sum);
    Expr below = context.columns.comparison(sum, true, value.floor());
    return context.formulas.literal(below) ^ (value.signum() > 0 ? 0 : 1);
  }

  private Row sum(BitSet fractional) {
    List<Row> rows = new ArrayList<>();
    List<Row> tight = new ArrayList<>();
    gather(rows, tight);
    int equations = rows.size();
    rows.addAll(tight);
    int bounds = rows.size();
    fractional.stream().forEach(column -> rows.add(Row.of(column)));
    Lattice lattice = new Lattice(rows, context.budget);
    Row found = firstFractional(lattice, 0, equations);
    if (found == null) {
      found = rounding(lattice, equations, bounds);
    }
    if (found != null) {
      return found;
    }
    int pick = calls / 2 % fractional.cardinality();
    Row coordinate = coordinate(lattice, lattice.row(bounds + pick));
    Row fallback = coordinate == null || calls % 8 == 7 ? rows.get(bounds + pick) : coordinate;
    Row cut = calls % 2 == 0 ? firstFractional(lattice, equations, rows.size()) : null;
    return cut != null && bits(List.of(cut)) <= bits(rows.subList(0, equations)) + EXTRA_BITS
        ? cut
        : fallback;
  }

  /** Collects the columns that are fixed, and the others that are at a bound. */
  private void gather(List<Row> fixed, List<Row> tight) {
    context.budget.spend(context.columns.count());
    for (int column = 0; column < context.columns.count(); column++) {
      boolean atLower = isAt(column, false);
      boolean atUpper = isAt(column, true);
      if (atLower || atUpper) {
        (atLower && atUpper ? fixed : tight).add(context.columns.row(column));
      }
    }
  }

  private boolean isAt(int column, boolean upper) {
    Simplex.Limit<Bound> limit = simplex.limit(column, upper);
    return limit != null && limit.value().equals(simplex.value(column));
  }

  private @Nullable Row firstFractional(Lattice lattice, int from, int to) {
    for (int i = from; i < to; i++) {
      Row sum = lattice.fix(i);
      if (!simplex.value(sum).isInteger()) {
        return sum;
      }
    }
    return null;
  }

  /** A bound that the equations round further: its sum, divided by the common factor. */
  private @Nullable Row rounding(Lattice lattice, int from, int to) {
    for (int i = from; i < to; i++) {
      Rational content = lattice.row(i).content();
      if (content.compareTo(Rational.ONE) > 0) {
        Row sum = lattice.meaning(lattice.row(i).times(Rational.ONE.divide(content)));
        if (!simplex.value(sum).isInteger()) {
          return sum;
        }
      }
    }
    return null;
  }

  private @Nullable Row coordinate(Lattice lattice, Row row) {
    for (int i = 0; i < row.size(); i++) {
      Row sum = lattice.meaning(Row.of(row.variable(i)));
      if (!simplex.value(sum).isInteger()) {
        return sum;
      }
    }
    return null;
  }

  private static int bits(List<Row> rows) {
    int bits = 0;
    for (Row row : rows) {
      for (int i = 0; i < row.size(); i++) {
        bits = Math.max(bits, row.coefficient(i).numerator().bitLength());
      }
    }
    return bits;
  }
}
