package org.rlexport.internal.smt.engine;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.rlexport.internal.algebra.Polynomial;
import org.rlexport.internal.algebra.Polynomial.Monomial;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Op;
import org.rlexport.internal.smt.simplex.Rational;
import org.rlexport.internal.smt.simplex.Row;
import org.rlexport.internal.smt.simplex.Simplex;

/** Gives each monomial, and each sum of them up to a factor, one variable of a simplex. */
final class Columns {
  private final Simplex<Bound> simplex;
  private final Map<Monomial, Integer> unknowns = new HashMap<>();
  private final Map<Integer, Monomial> monomials = new HashMap<>();
  private final Map<Row, Integer> sums = new HashMap<>();
  private final List<Row> rows = new ArrayList<>();

  Columns(Simplex<Bound> simplex) {
    this.simplex = simplex;
  }

  int count() {
    return rows.size();
  }

  /** The column as a sum of monomials' columns, with coprime coefficients. */
  Row row(int column) {
    return rows.get(column);
  }

  Rational value(Monomial monomial) {
    Integer column = unknowns.get(monomial);
    if (column == null) {
      return monomial.equals(Monomial.UNIT) ? Rational.ONE : Rational.ZERO;
    }
    return simplex.value(column);
  }

  /** The polynomial without its constant. */
  Row row(Polynomial polynomial) {
    Map<Integer, Rational> terms = new HashMap<>();
    polynomial
        .terms()
        .forEach(
            (monomial, coefficient) -> {
              if (!monomial.equals(Monomial.UNIT)) {
                terms.put(column(monomial), Rational.of(coefficient));
              }
            });
    return Row.of(terms);
  }

  private int column(Monomial monomial) {
    Integer column = unknowns.get(monomial);
    if (column == null) {
      column = simplex.addVariable();
      unknowns.put(monomial, column);
      monomials.put(column, monomial);
      rows.add(Row.of(column));
    }
    return column;
  }

  private int column(Row sum) {
    if (sum.size() == 1) {
      return sum.variable(0);
    }
    Integer column = sums.get(sum);
    if (column == null) {
      column = simplex.addRow(sum);
      sums.put(sum, column);
      rows.add(sum);
    }
    return column;
  }

  /** The comparison {@code difference op 0}, which is not constant, with this positive literal. */
  Atom atom(int literal, Op op, Polynomial difference) {
    Row sum = row(difference);
    Rational scale = sum.content().times(Rational.of(sum.coefficient(0).signum()));
    Rational inverse = Rational.ONE.divide(scale);
    int column = column(sum.times(inverse));
    Rational root = Rational.of(difference.constantTerm()).times(inverse).negate();
    if (op == Op.EQ || op == Op.NE) {
      int equal = op == Op.EQ ? literal : literal ^ 1;
      return new Atom(
          Bound.of(equal, column, false, root, inverse),
          Bound.of(equal, column, true, root, inverse.negate()));
    }
    // One literal says that the difference is at most 0 or -1, the other that it is above that.
    int atMost = op == Op.LE || op == Op.LT ? literal : literal ^ 1;
    Rational last = op == Op.LE || op == Op.GT ? root : root.minus(inverse);
    boolean rising = scale.signum() > 0;
    Bound below = Bound.of(atMost, column, rising, last, inverse.abs());
    Bound above = Bound.of(atMost ^ 1, column, !rising, last.plus(inverse), inverse.abs());
    return rising ? new Atom(above, below) : new Atom(below, above);
  }

  /** The formula that a sum with integer coefficients is at most, or at least, an integer. */
  Expr comparison(Row sum, boolean upper, Rational limit) {
    Map<Monomial, BigInteger> terms = new LinkedHashMap<>();
    for (int i = 0; i < sum.size(); i++) {
      terms.put(monomials.get(sum.variable(i)), sum.coefficient(i).numerator());
    }
    return Exprs.app(
        upper ? Op.LE : Op.GE, new Polynomial(terms).toExpr(), new Expr.Num(limit.numerator()));
  }
}
