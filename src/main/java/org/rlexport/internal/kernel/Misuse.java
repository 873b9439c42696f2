package org.rlexport.internal.kernel;

/** A rule does not apply to a goal. */
public final class Misuse extends RuntimeException {
  Misuse(String cause) {
    super(cause);
  }
}
