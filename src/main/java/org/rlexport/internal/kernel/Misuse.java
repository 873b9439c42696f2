package org.rlexport.internal.kernel;

/** A rule does not apply to a goal. */
public final class Misuse extends RuntimeException {
  private final String reason;

  Misuse(String reason) {
    super(reason);
    this.reason = reason;
  }

  public String reason() {
    return reason;
  }
}
