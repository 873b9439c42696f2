package org.rlexport.internal.z3;

import com.microsoft.z3.Z3Exception;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.time.Duration;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import org.rlexport.internal.host.JavaProcess;
import org.rlexport.internal.model.Deadline;

/**
 * A second Java process that holds Z3, so that Z3 can crash or be killed without harm to this one.
 * One thread at a time holds it, until a deadline. It is killed when that passes, and otherwise
 * kept a while for the next thread.
 */
final class Worker {
  private static final long POLL_NANOS = TimeUnit.MILLISECONDS.toNanos(20);
  private static final Duration IDLE_TIME = Duration.ofSeconds(30);
  private static final long LEAST_MEGABYTES = 256;
  private static final Deque<Worker> IDLE = new ConcurrentLinkedDeque<>();
  private static final Set<Worker> ALL = ConcurrentHashMap.newKeySet();
  private static volatile @Nullable String unloadable;

  static {
    try {
      // Java's exit is slow while it has a child to wait for.
      Runtime.getRuntime().addShutdownHook(new Thread(() -> ALL.forEach(Worker::kill)));
    } catch (IllegalStateException shuttingDown) {
      // Workers end with this process in any case.
    }
  }

  /** Who holds a worker, if anyone does, and when it is to be killed. */
  private record Lease(@Nullable Thread holder, Deadline end) {}

  private final Process process;
  private final DataOutputStream out;
  private final DataInputStream in;
  private final Thread watchdog = new Thread(this::watch, "z3-watchdog");
  private Lease lease;
  private volatile boolean killed;
  private int contexts;

  private Worker(Deadline deadline) throws IOException {
    lease = new Lease(Thread.currentThread(), deadline);
    long megabytes =
        Math.max(
            LEAST_MEGABYTES, Math.min(Integer.MAX_VALUE, Runtime.getRuntime().maxMemory() >> 20));
    process =
        JavaProcess.start(
            WorkerMain.class,
            List.of(Z3Exception.class),
            List.of(Long.toString(ProcessHandle.current().pid()), Long.toString(megabytes)));
    out = new DataOutputStream(process.getOutputStream());
    in = new DataInputStream(process.getInputStream());
  }

  /** A worker that this thread has used in a session that is still open, with the same deadline. */
  static Optional<Worker> held(Deadline deadline) {
    Lease wanted = new Lease(Thread.currentThread(), deadline);
    return ALL.stream().filter(worker -> worker.has(wanted)).findFirst();
  }

  private synchronized boolean has(Lease wanted) {
    return !killed && lease.equals(wanted);
  }

  /** A worker that was kept, now held by this thread. It may have died since. */
  static Optional<Worker> kept(Deadline deadline) {
    Optional<Worker> kept = Optional.ofNullable(IDLE.pollFirst());
    kept.ifPresent(worker -> worker.lease(new Lease(Thread.currentThread(), deadline)));
    return kept;
  }

  /**
   * A new worker, held by this thread.
   *
   * @throws GaveUp if it cannot start or cannot load Z3
   */
  static Worker start(Deadline deadline) {
    String known = unloadable;
    if (known != null) {
      throw new GaveUp(known);
    }
    Worker worker;
    try {
      worker = new Worker(deadline);
    } catch (IOException e) {
      throw new GaveUp("the solver's process cannot be started: " + e.getMessage());
    }
    ALL.add(worker);
    worker.watchdog.setDaemon(true);
    worker.watchdog.start();
    try {
      worker.reply(boolean.class);
      return worker;
    } catch (Z3Exception e) {
      String reason = "the solver's native library cannot be loaded: " + e.getMessage();
      if (!worker.killed) {
        unloadable = reason;
      }
      worker.kill();
      throw new GaveUp(reason);
    }
  }

  /** Keeps the worker for another thread. */
  void release() {
    try {
      out.flush();
    } catch (IOException e) {
      kill();
    }
    lease(new Lease(null, Deadline.after(IDLE_TIME)));
    if (!killed) {
      IDLE.addFirst(this);
    }
  }

  private synchronized void lease(Lease next) {
    lease = next;
    if (next.holder() != null) {
      LockSupport.unpark(watchdog);
    }
  }

  /** The number for a new context. */
  int newContext() {
    return contexts++;
  }

  long pid() {
    return process.pid();
  }

  /** Queues a call. If the worker has died, the next {@link #reply} says so. */
  void send(int context, int method, int mode, Object[] arguments) {
    try {
      if (!killed) {
        out.writeInt(context);
        out.writeByte(method);
        out.writeByte(mode);
        for (Object argument : arguments) {
          Wire.write(out, argument);
        }
      }
    } catch (IOException e) {
      kill();
    }
  }

  /** Waits for the result of the last call. */
  Object reply(Class<?> type) {
    try {
      out.flush();
      int status = killed ? 0 : in.readInt();
      if (status == Wire.RESULT) {
        return Wire.read(in, type);
      } else if (status != Wire.ERROR) {
        throw new IOException("no reply");
      }
      String message = (String) Wire.read(in, String.class);
      if (message.contains("memory")) {
        kill();
      }
      throw new Z3Exception(message);
    } catch (IOException e) {
      kill();
      GaveUp.ifPassed(end());
      throw new Z3Exception("its process ended without an answer");
    }
  }

  private synchronized Deadline end() {
    return lease.end();
  }

  private void watch() {
    while (!killed) {
      LockSupport.parkNanos(killIfLate());
    }
  }

  /** Returns the nanoseconds until the next look. */
  private synchronized long killIfLate() {
    Thread holder = lease.holder();
    if (lease.end().hasPassed() || (holder != null && holder.isInterrupted())) {
      kill();
    }
    return holder == null ? lease.end().remaining().toNanos() : POLL_NANOS;
  }

  void kill() {
    killed = true;
    IDLE.remove(this);
    ALL.remove(this);
    process.toHandle().destroyForcibly();
    LockSupport.unpark(watchdog);
  }
}
