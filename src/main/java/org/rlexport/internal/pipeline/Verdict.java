package org.rlexport.internal.pipeline;

import java.util.Locale;
import org.rlexport.internal.model.Finding;

/** What became of a theorem, from the best to the worst. */
public enum Verdict {
  /** Every prover that was asked checked its certificate and the audit. */
  CERTIFIED,
  /** Its steps follow the rules and every side condition has a plan. */
  ACCEPTED,
  /** Its steps follow the rules, and some side conditions are left to the provers. */
  OPEN,
  /** A time-out, a fruitless search or a missing prover. */
  UNDECIDED,
  /** A run shows that the claim is false. */
  REFUTED,
  /** The proof is wrong. */
  REJECTED;

  static Verdict of(Finding.Kind kind) {
    return switch (kind) {
      case WARNING -> OPEN;
      case UNDECIDED -> UNDECIDED;
      case REJECTED, INVALID -> REJECTED;
    };
  }

  Verdict worse(Verdict other) {
    return compareTo(other) >= 0 ? this : other;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
