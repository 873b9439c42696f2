package org.rlexport.internal.smt.simplex;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** A sum of multiples of numbered variables, in increasing order, none of them zero. */
public final class Row {
  public static final Row EMPTY = new Row(new int[0], new Rational[0], 0);

  private final int[] variables;
  private final Rational[] coefficients;
  private final int size;

  private Row(int[] variables, Rational[] coefficients, int size) {
    this.variables = variables;
    this.coefficients = coefficients;
    this.size = size;
  }

  public static Row of(int variable) {
    return new Row(new int[] {variable}, new Rational[] {Rational.ONE}, 1);
  }

  public static Row of(Map<Integer, Rational> terms) {
    int[] variables = new int[terms.size()];
    Rational[] coefficients = new Rational[terms.size()];
    int size = 0;
    for (Map.Entry<Integer, Rational> term : new TreeMap<>(terms).entrySet()) {
      if (!term.getValue().isZero()) {
        variables[size] = term.getKey();
        coefficients[size++] = term.getValue();
      }
    }
    return new Row(variables, coefficients, size);
  }

  public int size() {
    return size;
  }

  public int variable(int position) {
    return variables[position];
  }

  public Rational coefficient(int position) {
    return coefficients[position];
  }

  /** The variable's coefficient, which is 0 if it does not occur. */
  public Rational get(int variable) {
    int position = Arrays.binarySearch(variables, 0, size, variable);
    return position < 0 ? Rational.ZERO : coefficients[position];
  }

  /** This times a factor that is not zero. */
  public Row times(Rational factor) {
    Rational[] scaled = new Rational[size];
    for (int i = 0; i < size; i++) {
      scaled[i] = coefficients[i].times(factor);
    }
    return new Row(variables, scaled, size);
  }

  /** This plus a multiple of the other. */
  public Row plus(Row other, Rational factor) {
    int[] merged = new int[size + other.size];
    Rational[] sums = new Rational[merged.length];
    int count = 0;
    int i = 0;
    for (int j = 0; j < other.size; j++) {
      int variable = other.variables[j];
      for (; i < size && variables[i] < variable; i++) {
        merged[count] = variables[i];
        sums[count++] = coefficients[i];
      }
      Rational sum = other.coefficients[j].times(factor);
      if (i < size && variables[i] == variable) {
        sum = sum.plus(coefficients[i++]);
      }
      if (!sum.isZero()) {
        merged[count] = variable;
        sums[count++] = sum;
      }
    }
    System.arraycopy(variables, i, merged, count, size - i);
    System.arraycopy(coefficients, i, sums, count, size - i);
    return new Row(merged, sums, count + size - i);
  }

  /**
   * The positive number that divides the coefficients into coprime integers; 0 if there are none.
   */
  public Rational content() {
    BigInteger gcd = BigInteger.ZERO;
    BigInteger multiple = BigInteger.ONE;
    for (int i = 0; i < size; i++) {
      gcd = gcd.equals(BigInteger.ONE) ? gcd : gcd.gcd(coefficients[i].numerator());
      if (!coefficients[i].isInteger()) {
        BigInteger denominator = coefficients[i].denominator();
        multiple = multiple.multiply(denominator.divide(multiple.gcd(denominator)));
      }
    }
    return multiple.equals(BigInteger.ONE) ? Rational.of(gcd) : Rational.of(gcd, multiple);
  }

  /** The cost of one pass over the coefficients. */
  public long weight() {
    long weight = 0;
    for (int i = 0; i < size; i++) {
      weight += coefficients[i].weight();
    }
    return weight;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Row row
        && Arrays.equals(variables, 0, size, row.variables, 0, row.size)
        && Arrays.equals(coefficients, 0, size, row.coefficients, 0, row.size);
  }

  @Override
  public int hashCode() {
    int hash = 0;
    for (int i = 0; i < size; i++) {
      hash = (hash * 92821 + variables[i]) * 486187739 + coefficients[i].hashCode();
    }
    return hash;
  }
}
