package org.rlexport.internal.model;

import java.time.Duration;

/** The moment at which work must stop. Interrupting the working thread brings it forward to now. */
public record Deadline(long nanoTime) {
  /** As good as no limit, and far from overflowing a count of nanoseconds. */
  private static final Duration LONGEST = Duration.ofDays(10_000);

  public static Deadline after(Duration limit) {
    return new Deadline(
        System.nanoTime() + (limit.compareTo(LONGEST) < 0 ? limit : LONGEST).toNanos());
  }

  /** This, or the end of a share of time from now if that is later. */
  public Deadline orAfter(Duration share) {
    return remaining().compareTo(share) < 0 ? after(share) : this;
  }

  /** This, or the end of a length of time from now if that is sooner. */
  public Deadline orWithin(Duration time) {
    return remaining().compareTo(time) < 0 ? this : after(time);
  }

  /** The time left, never negative. */
  public Duration remaining() {
    boolean interrupted = Thread.currentThread().isInterrupted();
    return Duration.ofNanos(interrupted ? 0 : Math.max(0, nanoTime - System.nanoTime()));
  }

  public boolean hasPassed() {
    return remaining().isZero();
  }
}
