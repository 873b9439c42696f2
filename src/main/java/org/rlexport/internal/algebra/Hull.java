package org.rlexport.internal.algebra;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.rlexport.internal.algebra.Polynomial.Monomial;
import org.rlexport.internal.model.Expr;

/** The affine equations that a growing set of points satisfies. */
public final class Hull {
  private final BigInteger[] base;

  /** Each row's product with a point's offset from the base is zero. */
  private final List<BigInteger[]> rows = new ArrayList<>();

  private final List<BigInteger[]> offsets = new ArrayList<>();

  public Hull(BigInteger[] first) {
    base = first.clone();
    for (int i = 0; i < base.length; i++) {
      BigInteger[] row = new BigInteger[base.length];
      Arrays.fill(row, BigInteger.ZERO);
      row[i] = BigInteger.ONE;
      rows.add(row);
    }
  }

  /** The coefficients of the equations. */
  public List<BigInteger[]> rows() {
    return rows;
  }

  /** The product of a row with each of the points. */
  public BigInteger level(BigInteger[] row) {
    return dot(row, base);
  }

  /** Vectors that span the hull from its first point. */
  public List<BigInteger[]> offsets() {
    return offsets;
  }

  /** Returns whether the point was outside. */
  public boolean add(BigInteger[] point) {
    BigInteger[] offset = combine(BigInteger.ONE, point, BigInteger.ONE, base);
    int pivot = -1;
    BigInteger least = BigInteger.ZERO;
    for (int i = 0; i < rows.size(); i++) {
      BigInteger error = dot(rows.get(i), offset);
      if (error.signum() != 0 && (pivot < 0 || error.abs().compareTo(least.abs()) < 0)) {
        pivot = i;
        least = error;
      }
    }
    if (pivot < 0) {
      return false;
    }
    BigInteger[] dropped = rows.remove(pivot);
    BigInteger scale = least;
    rows.replaceAll(
        row -> {
          BigInteger error = dot(row, offset);
          return error.signum() == 0 ? row : reduced(combine(scale, row, error, dropped));
        });
    offsets.add(offset);
    return true;
  }

  public List<Expr> equations(List<Expr> dimensions) {
    List<Expr> equations = new ArrayList<>();
    for (BigInteger[] row : rows) {
      Map<Monomial, BigInteger> terms = new LinkedHashMap<>();
      for (int i = 0; i < row.length; i++) {
        if (row[i].signum() != 0) {
          terms.put(new Monomial(Map.of(dimensions.get(i), 1)), row[i]);
        }
      }
      terms.put(Monomial.UNIT, level(row).negate());
      equations.add(NormalForm.zero(new Polynomial(terms)));
    }
    return equations;
  }

  private static BigInteger dot(BigInteger[] a, BigInteger[] b) {
    BigInteger sum = BigInteger.ZERO;
    for (int i = 0; i < a.length; i++) {
      if (a[i].signum() != 0) {
        sum = sum.add(a[i].multiply(b[i]));
      }
    }
    return sum;
  }

  /** The vector {@code k * a - l * b}. */
  private static BigInteger[] combine(BigInteger k, BigInteger[] a, BigInteger l, BigInteger[] b) {
    BigInteger[] result = new BigInteger[a.length];
    Arrays.setAll(result, i -> k.multiply(a[i]).subtract(l.multiply(b[i])));
    return result;
  }

  private static BigInteger[] reduced(BigInteger[] row) {
    BigInteger divisor = Arrays.stream(row).reduce(BigInteger.ZERO, BigInteger::gcd);
    return Arrays.stream(row).map(entry -> entry.divide(divisor)).toArray(BigInteger[]::new);
  }
}
