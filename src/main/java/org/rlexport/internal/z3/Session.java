package org.rlexport.internal.z3;

import com.microsoft.z3.Native;
import com.microsoft.z3.Z3Exception;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import org.rlexport.internal.model.Deadline;

/**
 * One Z3 context, used by one thread.
 *
 * <p>Terms are plain handles that live as long as the context. Z3's object API frees terms when
 * Java's collector runs, which would make their numbering, and so Z3's answers, vary between runs.
 */
public final class Session {
  private static final long POLL_NANOS = TimeUnit.MILLISECONDS.toNanos(20);

  final long context;
  final Encoder encoder;
  private final Deadline deadline;
  private final Thread owner = Thread.currentThread();
  private final Thread watchdog = new Thread(this::watch, "z3-watchdog");
  private boolean closed;
  private long spent;

  private Session(Deadline deadline) {
    this.deadline = deadline;
    synchronized (Session.class) {
      long configuration = Native.mkConfig();
      context = Native.mkContext(configuration);
      Native.delConfig(configuration);
    }
    Native.setInternalErrorHandler(context);
    encoder = new Encoder(context);
  }

  /**
   * Does work in a new context and closes it.
   *
   * @throws GaveUp if Z3 cannot load, fails, or is stopped by the deadline
   */
  public static <T> T run(Deadline deadline, Function<Session, T> work) {
    Optional<String> unavailable = Z3.unavailable();
    if (unavailable.isPresent()) {
      throw new GaveUp(unavailable.get());
    }
    GaveUp.ifPassed(deadline);
    Session session = new Session(deadline);
    try {
      session.watchdog.setDaemon(true);
      session.watchdog.start();
      return work.apply(session);
    } catch (Z3Exception e) {
      throw new GaveUp(
          deadline.hasPassed() ? GaveUp.TIME : "the solver stopped: " + e.getMessage());
    } finally {
      session.close();
    }
  }

  /**
   * Like {@link #run}, but work that Z3 fails on has no result.
   *
   * @throws GaveUp if Z3 cannot load or the deadline has passed
   */
  public static <T> Optional<T> attempt(Deadline deadline, Function<Session, Optional<T>> work) {
    try {
      return run(deadline, work);
    } catch (GaveUp e) {
      if (deadline.hasPassed() || Z3.unavailable().isPresent()) {
        throw e;
      }
      return Optional.empty();
    }
  }

  public Deadline deadline() {
    return deadline;
  }

  /** The units of Z3's resource counter that this context has used, as of its last query. */
  public long spent() {
    return spent;
  }

  void account(long statistics) {
    Native.statsIncRef(context, statistics);
    for (int i = Native.statsSize(context, statistics) - 1; i >= 0; i--) {
      if (Native.statsGetKey(context, statistics, i).equals("rlimit count")) {
        spent =
            Native.statsIsUint(context, statistics, i)
                ? Integer.toUnsignedLong(Native.statsGetUintValue(context, statistics, i))
                : (long) Native.statsGetDoubleValue(context, statistics, i);
        break;
      }
    }
    Native.statsDecRef(context, statistics);
  }

  /** Z3's parameters with these integer, Boolean or symbol values. */
  long parameters(Map<String, ?> values) {
    long parameters = Native.mkParams(context);
    Native.paramsIncRef(context, parameters);
    for (Map.Entry<String, ?> entry : new TreeMap<>(values).entrySet()) {
      long key = symbol(entry.getKey());
      if (entry.getValue() instanceof Integer number) {
        Native.paramsSetUint(context, parameters, key, number);
      } else if (entry.getValue() instanceof Boolean flag) {
        Native.paramsSetBool(context, parameters, key, flag);
      } else {
        Native.paramsSetSymbol(context, parameters, key, symbol(entry.getValue().toString()));
      }
    }
    return parameters;
  }

  long symbol(String name) {
    return Native.mkStringSymbol(context, name);
  }

  private void watch() {
    while (interruptIfLate()) {
      LockSupport.parkNanos(POLL_NANOS);
    }
  }

  /** Returns whether the context is still open. */
  private synchronized boolean interruptIfLate() {
    if (!closed && (deadline.hasPassed() || owner.isInterrupted())) {
      try {
        Native.interrupt(context);
      } catch (Z3Exception ownersError) {
        // The binding reports the context's last error, which is the owner's to handle.
        return true;
      }
    }
    return !closed;
  }

  private synchronized void close() {
    closed = true;
    LockSupport.unpark(watchdog);
    Native.delContext(context);
  }
}
