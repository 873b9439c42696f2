package org.rlexport.internal.smt.simplex;

import java.math.BigInteger;
import org.jspecify.annotations.Nullable;
import org.rlexport.internal.model.Watch;

/** An exact fraction in lowest terms. Small ones are computed in machine words. */
public final class Rational implements Comparable<Rational> {
  public static final Rational ZERO = new Rational(0, 1, null);
  public static final Rational ONE = new Rational(1, 1, null);

  /** A sum of two products of numbers with this many bits fits a {@code long}. */
  private static final int SMALL_BITS = 31;

  private record Big(BigInteger numerator, BigInteger denominator) {}

  private final long top;
  private final long bottom;
  private final @Nullable Big big;

  private Rational(long top, long bottom, @Nullable Big big) {
    this.top = top;
    this.bottom = bottom;
    this.big = big;
  }

  public static Rational of(long value) {
    return value == Long.MIN_VALUE ? of(BigInteger.valueOf(value)) : lowest(value, 1);
  }

  public static Rational of(BigInteger value) {
    return lowest(value, BigInteger.ONE);
  }

  public static Rational of(BigInteger numerator, BigInteger denominator) {
    if (denominator.signum() == 0) {
      throw new ArithmeticException("a fraction with denominator 0");
    }
    BigInteger gcd = numerator.gcd(denominator);
    BigInteger divisor = denominator.signum() < 0 ? gcd.negate() : gcd;
    return lowest(numerator.divide(divisor), denominator.divide(divisor));
  }

  private static Rational lowest(BigInteger numerator, BigInteger denominator) {
    Watch.check();
    return numerator.abs().bitLength() <= SMALL_BITS && denominator.bitLength() <= SMALL_BITS
        ? new Rational(numerator.longValue(), denominator.longValue(), null)
        : new Rational(numerator.signum(), 0, new Big(numerator, denominator));
  }

  private static Rational lowest(long numerator, long denominator) {
    return (Math.abs(numerator) | denominator) >> SMALL_BITS == 0
        ? new Rational(numerator, denominator, null)
        : lowest(BigInteger.valueOf(numerator), BigInteger.valueOf(denominator));
  }

  private static Rational reduced(long numerator, long denominator) {
    long gcd = denominator;
    for (long rest = denominator == 1 ? 0 : Math.abs(numerator); rest != 0; ) {
      long next = gcd % rest;
      gcd = rest;
      rest = next;
    }
    return gcd == 1 ? lowest(numerator, denominator) : lowest(numerator / gcd, denominator / gcd);
  }

  public BigInteger numerator() {
    return big == null ? BigInteger.valueOf(top) : big.numerator;
  }

  /** Always positive. */
  public BigInteger denominator() {
    return big == null ? BigInteger.valueOf(bottom) : big.denominator;
  }

  public int signum() {
    return Long.signum(top);
  }

  public boolean isZero() {
    return top == 0;
  }

  public boolean isInteger() {
    return big == null ? bottom == 1 : big.denominator.equals(BigInteger.ONE);
  }

  /** The cost of an operation on this number, where one on a small number costs 1. */
  public int weight() {
    if (big == null) {
      return 1;
    }
    int words = (big.numerator.bitLength() + big.denominator.bitLength()) / Integer.SIZE;
    return 10 * words + words * words / 4;
  }

  public Rational negate() {
    return big == null
        ? new Rational(-top, bottom, null)
        : lowest(big.numerator.negate(), big.denominator);
  }

  public Rational abs() {
    return top < 0 ? negate() : this;
  }

  public Rational plus(Rational other) {
    if (big == null && other.big == null) {
      return reduced(top * other.bottom + other.top * bottom, bottom * other.bottom);
    } else if (isInteger() && other.isInteger()) {
      return of(numerator().add(other.numerator()));
    }
    return of(
        numerator().multiply(other.denominator()).add(other.numerator().multiply(denominator())),
        denominator().multiply(other.denominator()));
  }

  public Rational minus(Rational other) {
    return plus(other.negate());
  }

  public Rational times(Rational other) {
    if (big == null && other.big == null) {
      return reduced(top * other.top, bottom * other.bottom);
    } else if (isInteger() && other.isInteger()) {
      return of(numerator().multiply(other.numerator()));
    }
    return of(numerator().multiply(other.numerator()), denominator().multiply(other.denominator()));
  }

  public Rational divide(Rational other) {
    if (big == null && other.big == null && other.top != 0) {
      return reduced(top * other.bottom * other.signum(), bottom * Math.abs(other.top));
    }
    return of(numerator().multiply(other.denominator()), denominator().multiply(other.numerator()));
  }

  /** The greatest integer that is not above this. */
  public Rational floor() {
    if (big == null) {
      return bottom == 1 ? this : lowest(Math.floorDiv(top, bottom), 1);
    }
    return of(big.numerator.subtract(big.numerator.mod(big.denominator)).divide(big.denominator));
  }

  /** The least integer that is not below this. */
  public Rational ceiling() {
    return isInteger() ? this : floor().plus(ONE);
  }

  @Override
  public int compareTo(Rational other) {
    if (big == null && other.big == null) {
      return Long.compare(top * other.bottom, other.top * bottom);
    }
    return numerator()
        .multiply(other.denominator())
        .compareTo(other.numerator().multiply(denominator()));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Rational r
        && top == r.top
        && bottom == r.bottom
        && (big == null || big.equals(r.big));
  }

  @Override
  public int hashCode() {
    return big == null ? (int) (top * 31 + bottom) : big.hashCode();
  }

  @Override
  public String toString() {
    return isInteger() ? numerator().toString() : numerator() + "/" + denominator();
  }
}
