package org.rlexport.internal.smt.engine;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.rlexport.internal.model.Deadline;
import org.rlexport.internal.model.Watch;

/** Counts work, so that giving up does not depend on the machine. A unit is about one product. */
public final class Budget {
  private static final long CLOCK_INTERVAL = 20_000;

  /** The work or the time has run out. */
  public static final class Exhausted extends RuntimeException {
    private final transient Budget budget;

    Exhausted(Budget budget, String reason) {
      super(reason, null, false, false);
      this.budget = budget;
    }

    /** Whether this budget ran out, rather than the time or one that it is a part of. */
    public boolean isOf(Budget part) {
      return budget.equals(part) && part.spent > part.limit;
    }
  }

  private long limit;
  private final Deadline deadline;
  private final @Nullable Budget whole;
  private long spent;
  private long nextClock = CLOCK_INTERVAL;

  public Budget(long limit, Deadline deadline) {
    this(limit, deadline, null);
  }

  private Budget(long limit, Deadline deadline, @Nullable Budget whole) {
    this.limit = limit;
    this.deadline = deadline;
    this.whole = whole;
  }

  /** A smaller budget whose work also counts against this one. */
  public Budget part(long partLimit) {
    return new Budget(partLimit, deadline, this);
  }

  /** How a search ends that works on this part: stuck if the part runs out before the whole. */
  Conclusion within(Supplier<Conclusion> search) {
    try {
      return search.get();
    } catch (Exhausted exhausted) {
      if (exhausted.isOf(this)) {
        return new Conclusion.Stuck(String.valueOf(exhausted.getMessage()));
      }
      throw exhausted;
    }
  }

  /** Whether the time has run out, or this budget, or one that it is a part of. */
  boolean isSpent() {
    return spent > limit || (whole == null ? deadline.hasPassed() : whole.isSpent());
  }

  /** Allows at most this much more work. */
  void restrict(long units) {
    limit = Math.min(limit, spent + units);
  }

  public long spent() {
    return spent;
  }

  /** Throws {@link Exhausted} once the limit or the deadline is passed. */
  public void spend(long units) {
    Watch.check();
    spent += units;
    if (whole != null) {
      whole.spend(units);
    } else if (spent >= nextClock) {
      nextClock = spent + CLOCK_INTERVAL;
      if (deadline.hasPassed()) {
        throw new Exhausted(this, Watch.TIME);
      }
    }
    if (spent > limit) {
      throw new Exhausted(this, "the limit on work was reached");
    }
  }
}
