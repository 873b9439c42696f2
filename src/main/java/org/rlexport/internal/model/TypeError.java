package org.rlexport.internal.model;

/** An operation does not apply to the types of its operands. Its catcher knows the place. */
public final class TypeError extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final String reason;

  public TypeError(String reason) {
    super(reason);
    this.reason = reason;
  }

  public String reason() {
    return reason;
  }
}
