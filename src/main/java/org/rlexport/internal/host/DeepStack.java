package org.rlexport.internal.host;

import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;
import org.rlexport.internal.model.Limits;
import org.rlexport.internal.model.Watch;

/** Runs work on a thread whose stack holds the deepest input that the limits allow. */
public final class DeepStack {
  static final long POLL_MILLIS = 250;

  private DeepStack() {}

  /**
   * Returns or throws what the work does. An interrupt is passed on to it, and stays set. Work that
   * does not stop at its limit is given up with a {@link Failure}.
   */
  public static <T> T call(Supplier<T> work) {
    FutureTask<T> task = new FutureTask<>(work::get);
    Thread thread = new Thread(null, task, "rl-export", Limits.STACK_BYTES);
    thread.setDaemon(true);
    thread.start();
    return Watch.waiting(() -> await(task, thread));
  }

  private static <T> T await(FutureTask<T> task, Thread thread) {
    boolean interrupted = false;
    try {
      while (true) {
        try {
          return task.get(POLL_MILLIS, TimeUnit.MILLISECONDS);
        } catch (TimeoutException notYet) {
          Watch.abandonIfStuck(thread);
        } catch (InterruptedException e) {
          interrupted = true;
          thread.interrupt();
        }
      }
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw (RuntimeException) Objects.requireNonNull(e.getCause());
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }
}
