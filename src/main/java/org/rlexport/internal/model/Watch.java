package org.rlexport.internal.model;

import java.lang.ref.WeakReference;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Stops work that outruns its time or fills the heap, wherever it is. Work that reads its {@link
 * Deadline} gets a moment's grace to stop by itself.
 *
 * <p>One thread watches the clock and the heap, and marks the work that must stop. {@link #check}
 * then unwinds that work. The constructors and accessors of expressions, terms, polynomials and big
 * fractions call it, so a loop over those is covered without knowing.
 */
public final class Watch {
  /** The reason when the time has run out. */
  public static final String TIME = "the time limit was reached";

  /** The reason when the heap or the stack is nearly full. */
  public static final String MEMORY = "the limit on memory was reached";

  private static final long GRACE_NANOS = TimeUnit.SECONDS.toNanos(1);
  private static final long TICK_NANOS = TimeUnit.MILLISECONDS.toNanos(25);

  /** Three seconds, less the pauses of the collector. */
  private static final int PATIENT_TICKS = 120;

  /** The share of the heap that was free at first, past which a full collection is asked for. */
  private static final double SUSPECT = 0.75;

  /** The share past which, after that, some work is stopped. */
  private static final double CROWDED = 0.7;

  /** No initialiser recurses deeper, and a whole stack may take minutes to walk. */
  private static final int NEAR_FRAMES = 2000;

  /** The innermost scope of each thread that has one. */
  private static final Map<Thread, Scope> SCOPES = new ConcurrentHashMap<>();

  private static volatile boolean alarm;
  private static boolean watching;

  private enum Kind {
    UNTIL,
    ALLOWING,
    WAITING
  }

  private static final class Scope {
    final Kind kind;
    final @Nullable Scope outer;
    final long start = System.nanoTime();
    final AtomicLong end;
    volatile @Nullable String reason;
    final AtomicInteger ticksMarked = new AtomicInteger();

    Scope(Kind kind, Deadline deadline, @Nullable Scope outer) {
      this.kind = kind;
      this.outer = outer;
      end = new AtomicLong(deadline.nanoTime() + GRACE_NANOS);
    }

    /** This, and the scopes around it that are parts of one piece of work with a deadline. */
    List<Scope> piece() {
      List<Scope> piece = new ArrayList<>(List.of(this));
      for (Scope s = outer; kind == Kind.UNTIL && s != null && s.kind == kind; s = s.outer) {
        piece.add(s);
      }
      return piece;
    }
  }

  /** Unwinds work that must stop. Only this class may catch it for good. */
  public static final class Stopped extends RuntimeException {
    private Stopped(String reason) {
      super(reason, null, false, false);
    }
  }

  private Watch() {}

  /** What the work gives by a deadline, or else what {@code stopped} makes of the reason. */
  public static <T> T until(Deadline deadline, Supplier<T> work, Function<String, T> stopped) {
    return watched(Kind.UNTIL, deadline, work, stopped);
  }

  /** The same for a length of time, in which parts that are watched themselves do not count. */
  public static <T> T allowing(Duration time, Supplier<T> work, Function<String, T> stopped) {
    return watched(Kind.ALLOWING, Deadline.after(time), work, stopped);
  }

  /** Waits for other threads or processes, which have their own limits. */
  public static <T> T waiting(Supplier<T> wait) {
    return within(Kind.WAITING, Deadline.after(Duration.ZERO), wait);
  }

  /**
   * For one who waits for a thread: gives it up if it was told to stop some time ago and has not.
   * It may be in a long call of a library. It is left to end when it can.
   *
   * @throws Failure with the reason why it should stop
   */
  public static void abandonIfStuck(Thread thread) {
    Scope scope = SCOPES.get(thread);
    if (scope != null && scope.ticksMarked.get() > PATIENT_TICKS) {
      thread.interrupt();
      throw Failure.undecided(Span.NONE, Objects.requireNonNull(scope.reason));
    }
  }

  /** Unwinds this thread's work if it must stop. Otherwise it only reads one field. */
  public static void check() {
    if (alarm) {
      stopIfMarked();
    }
  }

  private static void stopIfMarked() {
    Scope scope = SCOPES.get(Thread.currentThread());
    String reason = scope == null ? null : scope.reason;
    if (reason != null && !isInitialising()) {
      throw new Stopped(reason);
    }
  }

  /** A class whose initialiser throws can never be used again. */
  private static boolean isInitialising() {
    return StackWalker.getInstance()
        .walk(
            frames ->
                frames
                    .limit(NEAR_FRAMES)
                    .anyMatch(frame -> frame.getMethodName().equals("<clinit>")));
  }

  private static <T> T watched(
      Kind kind, Deadline deadline, Supplier<T> work, Function<String, T> stopped) {
    String reason = TIME;
    try {
      if (System.nanoTime() - deadline.nanoTime() < GRACE_NANOS) {
        return within(kind, deadline, work);
      }
    } catch (Stopped e) {
      reason = Objects.requireNonNull(e.getMessage());
    } catch (OutOfMemoryError | StackOverflowError e) {
      reason = MEMORY;
    }
    return stopped.apply(reason);
  }

  private static <T> T within(Kind kind, Deadline deadline, Supplier<T> work) {
    Thread thread = Thread.currentThread();
    Scope scope = new Scope(kind, deadline, SCOPES.get(thread));
    try {
      SCOPES.put(thread, scope);
      if (scope.outer == null) {
        wake();
      }
      return work.get();
    } finally {
      if (scope.outer == null) {
        SCOPES.remove(thread);
      } else {
        if (scope.outer.kind == Kind.ALLOWING) {
          scope.outer.end.addAndGet(System.nanoTime() - scope.start);
        }
        SCOPES.put(thread, scope.outer);
      }
    }
  }

  private static synchronized void wake() {
    if (!watching) {
      Thread watchdog = new Thread(Watch::watch, "rl-export-watch");
      watchdog.setDaemon(true);
      watchdog.start();
      watching = true;
    }
  }

  private static synchronized boolean isNeeded() {
    watching = !SCOPES.isEmpty();
    alarm = alarm && watching;
    return watching;
  }

  private static void watch() {
    long floor = used();
    long room = Runtime.getRuntime().maxMemory() - floor;
    WeakReference<Object> untilCollection = new WeakReference<>(new Object());
    do {
      LockSupport.parkNanos(TICK_NANOS);
      try {
        if (untilCollection.get() == null) {
          if (used() - floor > SUSPECT * room) {
            System.gc();
            if (used() - floor > CROWDED * room) {
              markOldest();
            }
          }
          untilCollection = new WeakReference<>(new Object());
        }
        alarm = markLate();
      } catch (OutOfMemoryError e) {
        // The work is about to meet the same error.
      }
    } while (isNeeded());
  }

  private static long used() {
    return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
  }

  /** Java cannot say whose the memory is. Work that explodes has been under way the longest. */
  private static void markOldest() {
    SCOPES.entrySet().stream()
        .filter(entry -> entry.getKey().getState() == Thread.State.RUNNABLE)
        .map(Map.Entry::getValue)
        .filter(scope -> scope.kind != Kind.WAITING && scope.reason == null)
        .map(Scope::piece)
        .min(Comparator.comparingLong(piece -> piece.get(piece.size() - 1).start))
        .ifPresent(piece -> piece.forEach(scope -> scope.reason = MEMORY));
  }

  /** Returns whether any work is marked. */
  private static boolean markLate() {
    long now = System.nanoTime();
    boolean any = false;
    for (Map.Entry<Thread, Scope> entry : SCOPES.entrySet()) {
      for (Scope scope : entry.getValue().piece()) {
        if (entry.getKey().isInterrupted()) {
          scope.end.accumulateAndGet(now + GRACE_NANOS, Math::min);
        }
        if (scope.kind != Kind.WAITING && scope.reason == null && now - scope.end.get() > 0) {
          scope.reason = TIME;
        }
        any |= scope.reason != null;
      }
      if (entry.getValue().reason != null) {
        entry.getValue().ticksMarked.incrementAndGet();
      }
    }
    return any;
  }
}
