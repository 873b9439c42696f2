package org.rlexport.internal.algebra;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Op;
import org.rlexport.internal.model.Watch;

/**
 * A polynomial with integer coefficients, in normal form. Its unknowns are integer variables and
 * opaque terms, told apart by their syntax. Terms keep the order in which they first arose.
 */
public final class Polynomial {
  /** The largest literal exponent that {@link #of} multiplies out. */
  public static final int MAX_EXPONENT = 16;

  public static final Polynomial ZERO = new Polynomial(Map.of());
  public static final Polynomial ONE = constant(BigInteger.ONE);

  /** A product of unknowns, each with a positive power. */
  public static final class Monomial {
    public static final Monomial UNIT = new Monomial(Map.of());

    private final Map<Expr, Integer> powers;
    private final int hash;

    public Monomial(Map<Expr, Integer> powers) {
      this.powers = Collections.unmodifiableMap(new LinkedHashMap<>(powers));
      int sum = 0;
      for (Map.Entry<Expr, Integer> power : powers.entrySet()) {
        int mixed = (power.getKey().hashCode() * 31 + power.getValue()) * 0x9e3779b1;
        sum += Integer.rotateLeft((mixed ^ (mixed >>> 15)) * 0x85ebca6b, 13);
      }
      this.hash = sum;
    }

    public Map<Expr, Integer> powers() {
      return powers;
    }

    public int degree() {
      int degree = 0;
      for (int power : powers.values()) {
        degree += power;
      }
      return degree;
    }

    public Monomial times(Monomial other) {
      Watch.check();
      if (powers.isEmpty() || other.powers.isEmpty()) {
        return powers.isEmpty() ? other : this;
      }
      Map<Expr, Integer> product = new LinkedHashMap<>(powers);
      other.powers.forEach((unknown, power) -> product.merge(unknown, power, Integer::sum));
      return new Monomial(product);
    }

    /** The product written out with {@code *}. */
    public Expr toExpr() {
      return powers.entrySet().stream()
          .flatMap(power -> Collections.nCopies(power.getValue(), power.getKey()).stream())
          .reduce((a, b) -> Exprs.app(Op.MUL, a, b))
          .orElse(Exprs.ONE);
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Monomial m && hash == m.hash && powers.equals(m.powers);
    }

    @Override
    public int hashCode() {
      return hash;
    }
  }

  private final Map<Monomial, BigInteger> terms;

  /** Terms with coefficient 0 are dropped. */
  public Polynomial(Map<Monomial, BigInteger> terms) {
    Watch.check();
    Map<Monomial, BigInteger> kept = new LinkedHashMap<>(terms);
    kept.values().removeIf(coefficient -> coefficient.signum() == 0);
    this.terms = Collections.unmodifiableMap(kept);
  }

  public static Polynomial constant(BigInteger value) {
    return new Polynomial(Map.of(Monomial.UNIT, value));
  }

  /**
   * Expands literals, nodes, unary minus, {@code +}, {@code -}, {@code *}, and {@code ^} with a
   * literal exponent from 0 to {@link #MAX_EXPONENT}. Any other term is an unknown. The checkers of
   * both libraries expand exactly the same.
   */
  public static Polynomial of(Expr term) {
    return new Expander().expand(term);
  }

  /** The same, telling {@code work} the cost of each product first, so that it may throw. */
  public static Polynomial of(Expr term, LongConsumer work) {
    return new Expander() {
      @Override
      protected Polynomial product(Polynomial a, Polynomial b) {
        work.accept(a.weight() * b.weight());
        return a.times(b);
      }
    }.expand(term);
  }

  /** The term as an unknown of its own. */
  public static Polynomial unknown(Expr term) {
    return new Polynomial(Map.of(new Monomial(Map.of(term, 1)), BigInteger.ONE));
  }

  /** Whether {@link #of} multiplies this power out. */
  public static boolean isExpanded(Expr.App power) {
    return power.op() == Op.POW
        && power.arg(1) instanceof Expr.Num exponent
        && exponent.value().signum() >= 0
        && exponent.value().compareTo(BigInteger.valueOf(MAX_EXPONENT)) <= 0;
  }

  /** Grows with the number of terms, their degrees and the length of their coefficients. */
  private long weight() {
    long weight = 0;
    for (Map.Entry<Monomial, BigInteger> term : terms.entrySet()) {
      weight += 6 + term.getKey().degree() + term.getValue().bitLength() / Long.SIZE;
    }
    return weight;
  }

  public Map<Monomial, BigInteger> terms() {
    return terms;
  }

  public BigInteger constantTerm() {
    return terms.getOrDefault(Monomial.UNIT, BigInteger.ZERO);
  }

  public boolean isConstant() {
    return terms.size() == (terms.containsKey(Monomial.UNIT) ? 1 : 0);
  }

  public int degree() {
    return terms.keySet().stream().mapToInt(Monomial::degree).max().orElse(0);
  }

  /** The bits of the longest coefficient. */
  public int bits() {
    return terms.values().stream().mapToInt(BigInteger::bitLength).max().orElse(0);
  }

  /** The greatest common divisor of the coefficients other than the constant; 0 if it has none. */
  public BigInteger content() {
    BigInteger content = BigInteger.ZERO;
    for (Map.Entry<Monomial, BigInteger> term : terms.entrySet()) {
      content = term.getKey().powers().isEmpty() ? content : content.gcd(term.getValue());
    }
    return content;
  }

  /** This, which is not constant, without its constant and divided by its content. */
  public Polynomial direction() {
    BigInteger content = content();
    return map((m, c) -> m.powers().isEmpty() ? BigInteger.ZERO : c.divide(content));
  }

  public Polynomial map(BiFunction<Monomial, BigInteger, BigInteger> change) {
    Map<Monomial, BigInteger> changed = new LinkedHashMap<>(terms);
    changed.replaceAll(change);
    return new Polynomial(changed);
  }

  public Polynomial negated() {
    return map((m, c) -> c.negate());
  }

  public Polynomial plus(Polynomial other) {
    Map<Monomial, BigInteger> sum = new LinkedHashMap<>(terms);
    other.terms.forEach((monomial, c) -> sum.merge(monomial, c, BigInteger::add));
    return new Polynomial(sum);
  }

  public Polynomial minus(Polynomial other) {
    return plus(other.negated());
  }

  public Polynomial times(BigInteger factor) {
    return times(constant(factor));
  }

  public Polynomial times(Polynomial other) {
    Map<Monomial, BigInteger> product = new LinkedHashMap<>();
    terms.forEach(
        (m, c) ->
            other.terms.forEach(
                (n, d) -> product.merge(m.times(n), c.multiply(d), BigInteger::add)));
    return new Polynomial(product);
  }

  /** An expression that expands to this polynomial, with the constant last. */
  public Expr toExpr() {
    List<Map.Entry<Monomial, BigInteger>> ordered = new ArrayList<>(terms.entrySet());
    ordered.sort(Comparator.comparing(term -> term.getKey().equals(Monomial.UNIT)));
    Expr sum = null;
    for (Map.Entry<Monomial, BigInteger> term : ordered) {
      BigInteger c = term.getValue();
      sum =
          sum == null
              ? multiple(c, term.getKey())
              : Exprs.app(c.signum() < 0 ? Op.SUB : Op.ADD, sum, multiple(c.abs(), term.getKey()));
    }
    return sum == null ? Exprs.ZERO : sum;
  }

  private static Expr multiple(BigInteger coefficient, Monomial monomial) {
    if (monomial.equals(Monomial.UNIT)) {
      return new Expr.Num(coefficient);
    }
    return coefficient.equals(BigInteger.ONE)
        ? monomial.toExpr()
        : Exprs.app(Op.MUL, new Expr.Num(coefficient), monomial.toExpr());
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Polynomial polynomial && terms.equals(polynomial.terms);
  }

  @Override
  public int hashCode() {
    return terms.hashCode();
  }

  @Override
  public String toString() {
    return toExpr().toString();
  }
}
