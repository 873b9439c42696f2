package org.rlexport.internal.smt.theory.bits;

import java.math.BigInteger;
import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The integers between two ends, either of which may be missing. */
record Interval(@Nullable BigInteger low, @Nullable BigInteger high) {
  static final Interval ALL = new Interval(null, null);

  /** No circuit is wider. */
  static final int WIDEST = 600;

  static Interval of(BigInteger point) {
    return new Interval(point, point);
  }

  boolean isNatural() {
    return low != null && low.signum() >= 0;
  }

  boolean isPositive() {
    return low != null && low.signum() > 0;
  }

  /** The least k for which this lies in {@code -2 ^ k .. 2 ^ k - 1}, or -1 if that is too wide. */
  int width() {
    int width = low == null || high == null ? -1 : Math.max(low.bitLength(), high.bitLength());
    return width > WIDEST ? -1 : width;
  }

  boolean isBounded() {
    return width() >= 0;
  }

  Interval plus(Interval other) {
    return new Interval(
        both(low, other.low, BigInteger::add), both(high, other.high, BigInteger::add));
  }

  Interval negated() {
    return new Interval(high == null ? null : high.negate(), low == null ? null : low.negate());
  }

  /** The image under a function that never falls. */
  Interval map(UnaryOperator<BigInteger> function) {
    return new Interval(
        low == null ? null : function.apply(low), high == null ? null : function.apply(high));
  }

  /** The product of two natural intervals. */
  Interval times(Interval other) {
    return new Interval(BigInteger.ZERO, both(high, other.high, BigInteger::multiply));
  }

  Interval join(Interval other) {
    return new Interval(
        both(low, other.low, BigInteger::min), both(high, other.high, BigInteger::max));
  }

  Interval meet(Interval other) {
    return new Interval(
        either(low, other.low, BigInteger::max), either(high, other.high, BigInteger::min));
  }

  Interval withZero() {
    return join(of(BigInteger.ZERO));
  }

  private static @Nullable BigInteger both(
      @Nullable BigInteger a, @Nullable BigInteger b, BinaryOperator<BigInteger> op) {
    return a == null || b == null ? null : op.apply(a, b);
  }

  private static @Nullable BigInteger either(
      @Nullable BigInteger a, @Nullable BigInteger b, BinaryOperator<BigInteger> op) {
    return a == null ? b : b == null ? a : op.apply(a, b);
  }
}
