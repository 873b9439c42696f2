package org.rlexport.api;

/** The three proof systems. */
public enum ProofSystem {
  /** One coinductive rule. */
  COINDUCTIVE,
  /** Inductive rules, with a step that may apply for ever. */
  MIXED,
  /** Finite trees over tagged hypotheses. */
  INDUCTIVE
}
