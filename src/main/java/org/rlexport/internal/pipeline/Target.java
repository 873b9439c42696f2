package org.rlexport.internal.pipeline;

import java.util.Locale;

/** A prover to export for. */
public enum Target {
  COQ("Coq"),
  ISABELLE("Isabelle");

  private final String title;

  Target(String title) {
    this.title = title;
  }

  /** The name of the target's folder, flag and JSON key. */
  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  @Override
  public String toString() {
    return title;
  }
}
