package org.rlexport.internal.host;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;

/**
 * Runs jobs that wait on files and processes, each on a thread, and leaves none running. Work for
 * the cores themselves goes to {@link Parallel}.
 */
public final class Jobs {
  /** Work on one named file; false if it failed. */
  public interface Job {
    boolean run(String name) throws IOException;
  }

  private Jobs() {}

  /** The results, in order. */
  public static <T> List<T> all(List<Locks.Work<T>> jobs, int threads) throws IOException {
    ExecutorService pool = Executors.newFixedThreadPool(threads);
    try {
      List<Future<T>> futures = new ArrayList<>();
      jobs.forEach(job -> futures.add(pool.submit(job::run)));
      List<T> results = new ArrayList<>();
      for (Future<T> future : futures) {
        results.add(future.get());
      }
      return results;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted while jobs were running");
    } catch (ExecutionException e) {
      if (e.getCause() instanceof IOException cause) {
        throw cause;
      } else if (e.getCause() instanceof RuntimeException cause) {
        throw cause;
      }
      throw new IllegalStateException(e);
    } finally {
      stop(pool);
    }
  }

  private static void stop(ExecutorService pool) {
    pool.shutdownNow();
    boolean interrupted = Thread.interrupted();
    try {
      pool.awaitTermination(1, TimeUnit.MINUTES);
    } catch (InterruptedException e) {
      interrupted = true;
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  /** Runs the job on each name once it has succeeded on those of the names that it needs. */
  public static void inOrder(List<String> names, Function<String, List<String>> needs, Job job)
      throws IOException {
    Map<String, CompletableFuture<Boolean>> outcomes = new HashMap<>();
    names.forEach(name -> outcomes.put(name, new CompletableFuture<>()));
    List<Locks.Work<Boolean>> jobs = new ArrayList<>();
    for (String name : names) {
      jobs.add(
          () -> {
            boolean done = false;
            try {
              done =
                  needs.apply(name).stream()
                          .map(outcomes::get)
                          .allMatch(need -> need == null || need.join())
                      && job.run(name);
              return done;
            } finally {
              Objects.requireNonNull(outcomes.get(name)).complete(done);
            }
          });
    }
    all(jobs, Math.max(1, names.size()));
  }
}
