package org.rlexport.api;

/** A prover to write certificates for. */
public enum Prover {
  /** Coq or Rocq. Its certificates go to the subfolder {@code coq}. */
  COQ,
  /** Isabelle/HOL. Its certificates go to the subfolder {@code isabelle}. */
  ISABELLE
}
