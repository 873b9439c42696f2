package org.rlexport.internal.search.domain;

import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/** The bounds and the congruence of one template over a growing set of points. */
final class Range {
  /** How often a bound moves freely before it is sent to a threshold. */
  private static final int DELAY = 1;

  /** How often a bound moves at all before it is dropped. */
  private static final int PATIENCE = 8;

  final TemplateDomain.Template template;
  final BigInteger first;

  /** The greatest values of the term and of its negation; null when there is no bound. */
  private final @Nullable BigInteger[] bounds;

  private final boolean[] moved = new boolean[2];
  private final int[] moves = new int[2];
  private BigInteger modulus = BigInteger.ZERO;

  Range(TemplateDomain.Template template, BigInteger[] point) {
    this.template = template;
    first = template.at(point);
    bounds = new @Nullable BigInteger[] {first, first.negate()};
  }

  /** The greatest value of the term, or for a negative sign of its negation. */
  @Nullable BigInteger bound(int sign) {
    return bounds[sign > 0 ? 0 : 1];
  }

  /** What all values are congruent modulo; 0 while there is only one. */
  BigInteger modulus() {
    return modulus;
  }

  /** Returns whether anything changed. */
  boolean add(BigInteger[] point) {
    if (bounds[0] == null && bounds[1] == null && modulus.equals(BigInteger.ONE)) {
      return false;
    }
    BigInteger value = template.at(point);
    BigInteger before = modulus;
    modulus = before.equals(BigInteger.ONE) ? before : before.gcd(value.subtract(first));
    boolean rose = raise(0, value);
    boolean fell = raise(1, value.negate());
    return rose || fell || !modulus.equals(before);
  }

  private boolean raise(int side, BigInteger value) {
    BigInteger bound = bounds[side];
    if (bound == null || value.compareTo(bound) <= 0) {
      return false;
    }
    bounds[side] = value;
    moved[side] = true;
    return true;
  }

  /** Loosens the bounds that have kept moving, so that they cannot move for ever. */
  void widen() {
    for (int side = 0; side < 2; side++) {
      BigInteger bound = bounds[side];
      if (moved[side] && bound != null && ++moves[side] > DELAY) {
        bounds[side] = moves[side] > PATIENCE ? null : threshold(side, bound);
      }
      moved[side] = false;
    }
  }

  private @Nullable BigInteger threshold(int side, BigInteger bound) {
    if (side == 0) {
      return template.thresholds().ceiling(bound);
    }
    BigInteger lower = template.thresholds().floor(bound.negate());
    return lower == null ? null : lower.negate();
  }
}
