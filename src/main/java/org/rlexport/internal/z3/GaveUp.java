package org.rlexport.internal.z3;

import java.util.Objects;
import org.rlexport.internal.model.Deadline;
import org.rlexport.internal.model.Watch;

/** Z3, or the work around it, stopped without an answer. The message says why. */
public final class GaveUp extends RuntimeException {
  /** The reason when the deadline has passed. */
  public static final String TIME = Watch.TIME;

  public GaveUp(String reason) {
    super(reason, null, false, false);
  }

  /** Throws if the deadline has passed. */
  public static void ifPassed(Deadline deadline) {
    if (deadline.hasPassed()) {
      throw new GaveUp(TIME);
    }
  }

  public String reason() {
    return Objects.requireNonNull(getMessage());
  }
}
