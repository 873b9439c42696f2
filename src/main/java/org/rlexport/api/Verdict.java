package org.rlexport.api;

/** What became of a theorem. */
public enum Verdict {
  /** Every prover that was asked checked its certificate and the audit. */
  CERTIFIED,
  /** Its steps follow the rules and its side conditions are proved. No prover was run. */
  ACCEPTED,
  /** Its steps follow the rules, and some side conditions are left to the provers. */
  OPEN,
  /** A time-out, a fruitless search or a missing prover. */
  UNDECIDED,
  /** A run shows that the claim is false. */
  REFUTED,
  /** The proof is wrong. */
  REJECTED
}
