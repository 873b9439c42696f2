package org.rlexport.internal.z3;

import com.microsoft.z3.Z3Exception;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import org.rlexport.internal.model.Deadline;
import org.rlexport.internal.model.Watch;

/**
 * One Z3 context in a {@link Worker}, used by one thread.
 *
 * <p>Terms are plain handles that live as long as the context. Z3's object API frees terms when
 * Java's collector runs, which would make their numbering, and so Z3's answers, vary between runs.
 */
public final class Session {
  final Api z3;
  final Encoder encoder;
  final Worker worker;
  final String version;
  private final Deadline deadline;
  private long spent;

  private Session(Worker worker, Deadline deadline) {
    this.worker = worker;
    this.deadline = deadline;
    z3 = Stub.of(worker);
    version = z3.open();
    encoder = new Encoder(z3);
  }

  /**
   * Does work in a new context and closes it.
   *
   * @throws GaveUp if Z3 cannot load, fails, or is stopped by the deadline
   */
  public static <T> T run(Deadline deadline, Function<Session, T> work) {
    return Watch.until(
        deadline,
        () -> opened(deadline, work),
        reason -> {
          throw new GaveUp(reason);
        });
  }

  private static <T> T opened(Deadline deadline, Function<Session, T> work) {
    GaveUp.ifPassed(deadline);
    Optional<Worker> outer = Worker.held(deadline);
    Session session = null;
    try {
      session = outer.isPresent() ? new Session(outer.get(), deadline) : leased(deadline);
      return work.apply(session);
    } catch (Z3Exception e) {
      throw new GaveUp(
          deadline.hasPassed() ? GaveUp.TIME : "the solver stopped: " + e.getMessage());
    } finally {
      if (session != null) {
        session.z3.close();
        if (outer.isEmpty()) {
          session.worker.release();
        }
      }
    }
  }

  /** A session on a worker that no other has. A kept worker that does not answer is passed over. */
  private static Session leased(Deadline deadline) {
    Optional<Worker> kept = Worker.kept(deadline);
    Worker worker = kept.orElseGet(() -> Worker.start(deadline));
    try {
      return new Session(worker, deadline);
    } catch (Z3Exception e) {
      worker.kill();
      if (kept.isEmpty()) {
        throw e;
      }
      return leased(deadline);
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

  void account(long count) {
    spent = count;
  }

  /** Z3's parameters with these integer, Boolean or symbol values. */
  long parameters(Map<String, ?> values) {
    long parameters = z3.mkParams();
    z3.paramsIncRef(parameters);
    for (Map.Entry<String, ?> entry : new TreeMap<>(values).entrySet()) {
      long key = symbol(entry.getKey());
      if (entry.getValue() instanceof Integer number) {
        z3.paramsSetUint(parameters, key, number);
      } else if (entry.getValue() instanceof Boolean flag) {
        z3.paramsSetBool(parameters, key, flag);
      } else {
        z3.paramsSetSymbol(parameters, key, symbol(entry.getValue().toString()));
      }
    }
    return parameters;
  }

  long symbol(String name) {
    return z3.mkStringSymbol(name);
  }
}
