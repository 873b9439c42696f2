package org.rlexport.internal.model;

import java.math.BigInteger;

/** The operations on integers that Java lacks, within the limit on their size. */
public final class Integers {
  private Integers() {}

  /** The quotient rounded down; 0 for the divisor 0. */
  public static BigInteger divide(BigInteger a, BigInteger b) {
    if (b.signum() == 0) {
      return BigInteger.ZERO;
    }
    BigInteger[] truncated = a.divideAndRemainder(b);
    boolean roundedUp = truncated[1].signum() == -b.signum();
    return roundedUp ? truncated[0].subtract(BigInteger.ONE) : truncated[0];
  }

  static BigInteger remainder(BigInteger a, BigInteger b) {
    return a.subtract(b.multiply(divide(a, b)));
  }

  static BigInteger power(BigInteger base, BigInteger exponent) {
    if (exponent.signum() <= 0) {
      return BigInteger.ONE;
    } else if (base.abs().bitLength() <= 1) {
      return exponent.testBit(0) ? base : base.abs();
    }
    BigInteger leastBits = exponent.multiply(BigInteger.valueOf(base.abs().bitLength() - 1L));
    if (leastBits.compareTo(BigInteger.valueOf(Limits.CONSTANT_BITS)) > 0) {
      throw tooLarge();
    }
    return base.pow(exponent.intValueExact());
  }

  /** The number, unless it is past the limit. */
  public static BigInteger bounded(BigInteger value) {
    if (value.bitLength() > Limits.CONSTANT_BITS) {
      throw tooLarge();
    }
    return value;
  }

  private static Evaluator.NoValue tooLarge() {
    return new Evaluator.NoValue("a number has more than " + Limits.CONSTANT_BITS + " bits");
  }

  static boolean bit(BigInteger a, BigInteger i) {
    return i.signum() >= 0 && a.testBit(i.min(BigInteger.valueOf(a.bitLength())).intValue());
  }

  static boolean below(BigInteger a, BigInteger b, BigInteger i) {
    BigInteger enough = BigInteger.valueOf(Math.max(a.bitLength(), b.bitLength()) + 1L);
    BigInteger modulus = BigInteger.ONE.shiftLeft(i.max(BigInteger.ZERO).min(enough).intValue());
    return a.mod(modulus).compareTo(b.mod(modulus)) < 0;
  }
}
