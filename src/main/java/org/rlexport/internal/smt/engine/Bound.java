package org.rlexport.internal.smt.engine;

import java.util.ArrayList;
import java.util.List;
import org.rlexport.internal.smt.sat.Inference;
import org.rlexport.internal.smt.simplex.Rational;
import org.rlexport.internal.smt.simplex.Weighted;

/**
 * What a true literal says of one column of the simplex.
 *
 * @param exact the bound as the literal states it
 * @param value that bound rounded inwards to an integer
 * @param multiplier turns the literal's polynomial into the column's distance from {@code exact}
 */
record Bound(
    int literal, int column, boolean upper, Rational exact, Rational value, Rational multiplier) {
  /** Bounds that contradict each other at these weights. */
  record Contradiction(List<Weighted<Bound>> bounds) implements Inference.Why {}

  static Bound of(int literal, int column, boolean upper, Rational exact, Rational multiplier) {
    return new Bound(
        literal, column, upper, exact, upper ? exact.floor() : exact.ceiling(), multiplier);
  }

  /** The clause that not all of the bounds hold. */
  static Inference clause(List<Weighted<Bound>> bounds) {
    int[] literals = new int[bounds.size()];
    for (int i = 0; i < literals.length; i++) {
      literals[i] = bounds.get(i).tag().literal ^ 1;
    }
    return new Inference(new Contradiction(bounds), literals);
  }

  /** The clause that this and an opposite bound of its column do not both hold. */
  Inference excludes(Bound other) {
    List<Weighted<Bound>> both = new ArrayList<>(2);
    both.add(new Weighted<>(this, Rational.ONE));
    both.add(new Weighted<>(other, Rational.ONE));
    return clause(both);
  }

  boolean admits(Rational point) {
    return upper ? point.compareTo(value) <= 0 : point.compareTo(value) >= 0;
  }
}
