package org.rlexport.internal.model;

import java.util.Locale;

/** The three proof systems. */
public enum ProofSystem {
  COINDUCTIVE,
  MIXED,
  INDUCTIVE;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
