package org.rlexport.internal.smt.theory.nonlinear;

import java.math.BigInteger;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.rlexport.internal.smt.simplex.Rational;

/** An immutable polynomial with rational coefficients and ordered terms, for fast division. */
final class Poly {
  static final Poly ZERO = new Sum().toPoly();
  static final Poly ONE = of(PowerProduct.UNIT);

  /** A polynomial that is being added up. */
  static final class Sum {
    private final NavigableMap<PowerProduct, Rational> terms = new TreeMap<>();

    Sum add(PowerProduct word, Rational coefficient) {
      if (!coefficient.isZero()) {
        terms.merge(word, coefficient, Sum::plusOrNone);
      }
      return this;
    }

    /** Adds {@code coefficient * word * poly}. */
    Sum add(PowerProduct word, Rational coefficient, Poly poly) {
      poly.terms.forEach((w, c) -> add(w.times(word), c.times(coefficient)));
      return this;
    }

    Sum add(Poly poly) {
      poly.terms.forEach(this::add);
      return this;
    }

    /** The greatest term below the word, or the greatest of all. */
    Map.@Nullable Entry<PowerProduct, Rational> below(@Nullable PowerProduct word) {
      return word == null ? terms.lastEntry() : terms.lowerEntry(word);
    }

    /** The sum, which must not be added to afterwards. */
    Poly toPoly() {
      return new Poly(terms);
    }

    private static @Nullable Rational plusOrNone(Rational a, Rational b) {
      Rational sum = a.plus(b);
      return sum.isZero() ? null : sum;
    }
  }

  private final NavigableMap<PowerProduct, Rational> terms;

  private Poly(NavigableMap<PowerProduct, Rational> terms) {
    this.terms = terms;
  }

  static Poly of(PowerProduct word) {
    return new Sum().add(word, Rational.ONE).toPoly();
  }

  static Poly of(Rational constant) {
    return new Sum().add(PowerProduct.UNIT, constant).toPoly();
  }

  /** The words with a coefficient, greatest first. */
  Set<PowerProduct> words() {
    return terms.descendingKeySet();
  }

  void forEach(BiConsumer<PowerProduct, Rational> action) {
    terms.descendingMap().forEach(action);
  }

  Rational coefficient(PowerProduct word) {
    return terms.getOrDefault(word, Rational.ZERO);
  }

  Rational constant() {
    return coefficient(PowerProduct.UNIT);
  }

  /** The greatest word. */
  PowerProduct lead() {
    return isZero() ? PowerProduct.UNIT : terms.lastKey();
  }

  int size() {
    return terms.size();
  }

  /** The work of handling each term once, which grows with long words and with big numbers. */
  long weight() {
    long weight = 0;
    for (Map.Entry<PowerProduct, Rational> term : terms.entrySet()) {
      weight += term.getValue().weight() + term.getKey().degree() / 8;
    }
    return weight;
  }

  int degree() {
    return lead().degree();
  }

  boolean isZero() {
    return terms.isEmpty();
  }

  boolean isConstant() {
    return degree() == 0;
  }

  boolean isIntegral() {
    return terms.values().stream().allMatch(Rational::isInteger);
  }

  Poly plus(Poly other) {
    return new Sum().add(this).add(other).toPoly();
  }

  Poly plus(long constant) {
    return plus(of(Rational.of(constant)));
  }

  Poly minus(Poly other) {
    return new Sum().add(this).add(PowerProduct.UNIT, Rational.ONE.negate(), other).toPoly();
  }

  Poly negate() {
    return times(Rational.ONE.negate());
  }

  Poly times(Rational factor) {
    return new Sum().add(PowerProduct.UNIT, factor, this).toPoly();
  }

  Poly times(Poly other) {
    Sum product = new Sum();
    terms.forEach((word, coefficient) -> product.add(word, coefficient, other));
    return product.toPoly();
  }

  /** The terms whose words pass the test. */
  Poly filter(Predicate<PowerProduct> test) {
    Sum kept = new Sum();
    terms.forEach((word, c) -> kept.add(word, test.test(word) ? c : Rational.ZERO));
    return kept.toPoly();
  }

  Poly withoutConstant() {
    return filter(word -> word.degree() > 0);
  }

  /** The terms that the word divides, divided by it. */
  Poly cofactor(PowerProduct divisor) {
    Sum quotient = new Sum();
    terms.forEach(
        (word, c) -> {
          if (divisor.divides(word)) {
            quotient.add(word.without(divisor), c);
          }
        });
    return quotient.toPoly();
  }

  /** The quotient of long division by a polynomial other than zero; the remainder is dropped. */
  Poly quotient(Poly divisor) {
    PowerProduct lead = divisor.lead();
    Sum rest = new Sum().add(this);
    Sum quotient = new Sum();
    for (var term = rest.below(null); term != null; term = rest.below(term.getKey())) {
      if (lead.divides(term.getKey())) {
        Rational factor = term.getValue().divide(divisor.coefficient(lead));
        quotient.add(term.getKey().without(lead), factor);
        rest.add(term.getKey().without(lead), factor.negate(), divisor);
      }
    }
    return quotient.toPoly();
  }

  /** The greatest positive number that leaves integers when it divides the coefficients. */
  Rational content() {
    BigInteger numerator = BigInteger.ZERO;
    BigInteger denominator = BigInteger.ONE;
    for (Rational c : terms.values()) {
      numerator = numerator.gcd(c.numerator());
      if (!c.isInteger()) {
        denominator =
            denominator.divide(denominator.gcd(c.denominator())).multiply(c.denominator());
      }
    }
    return isZero() ? Rational.ONE : Rational.of(numerator, denominator);
  }

  /** The positive multiple whose coefficients are coprime integers. */
  Poly primitive() {
    return times(Rational.ONE.divide(content()));
  }

  /** The positive multiple whose coefficients, the constant apart, are coprime integers. */
  Poly scaled() {
    return times(Rational.ONE.divide(withoutConstant().content()));
  }

  /** The least polynomial of this direction that is not negative at the same integer points. */
  Poly tightened() {
    Poly scaled = scaled();
    return scaled.withoutConstant().plus(of(scaled.constant().floor()));
  }

  /** The primitive multiple with a positive leading coefficient. */
  Poly oriented() {
    return coefficient(lead()).signum() < 0 ? negate().primitive() : primitive();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Poly poly && terms.equals(poly.terms);
  }

  @Override
  public int hashCode() {
    int hash = 0;
    for (Map.Entry<PowerProduct, Rational> term : terms.entrySet()) {
      hash = (hash * 8191 + term.getKey().hashCode()) * 131 + term.getValue().hashCode();
    }
    return hash;
  }
}
