package org.rlexport.internal.host;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.rlexport.internal.model.Failure;
import org.rlexport.internal.model.Limits;
import org.rlexport.internal.model.Watch;

/**
 * Does independent pieces of work on the cores that are free. All calls in the process share the
 * cores, so a call within a call adds no more threads than there are cores.
 */
public final class Parallel<A, B> {
  /** Beside the one that each caller brings. */
  private static final Semaphore SPARE_CORES =
      new Semaphore(Runtime.getRuntime().availableProcessors() - 1);

  private final List<A> items;
  private final Function<A, B> work;
  private final AtomicReferenceArray<B> results;
  private final SortedMap<Integer, Throwable> failures = new TreeMap<>();
  private final Set<Thread> threads = new HashSet<>();
  private boolean interrupted;
  private int borrowed;
  private int next;

  private Parallel(List<A> items, Function<A, B> work) {
    this.items = items;
    this.work = work;
    results = new AtomicReferenceArray<>(items.size());
  }

  /**
   * The results in the order of the items, which are begun in that order. Throws what the first
   * item that fails throws. An interrupt is passed on, and stays set. The work has a deep stack if
   * the caller has, and must bring its own {@link Watch}.
   */
  public static <A, B> List<B> map(List<A> items, Function<A, B> work) {
    return items.size() < 2
        ? items.stream().map(work).toList()
        : Watch.waiting(new Parallel<>(List.copyOf(items), work)::all);
  }

  private synchronized List<B> all() {
    interrupted = Thread.interrupted();
    start();
    while (!threads.isEmpty()) {
      try {
        wait(DeepStack.POLL_MILLIS);
        threads.forEach(Watch::abandonIfStuck);
      } catch (Failure stuck) {
        failures.put(-1, stuck);
        threads.forEach(Thread::interrupt);
        break;
      } catch (InterruptedException e) {
        interrupted = true;
        threads.forEach(Thread::interrupt);
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
    for (Throwable failure : failures.values()) {
      if (failure instanceof Error error) {
        throw error;
      }
      throw (RuntimeException) failure;
    }
    return IntStream.range(0, items.size()).mapToObj(results::get).toList();
  }

  private synchronized void start() {
    Thread thread = new Thread(null, this::drain, "rl-export", Limits.STACK_BYTES);
    thread.setDaemon(true);
    thread.start();
    threads.add(thread);
  }

  private void drain() {
    int position = 0;
    try {
      for (position = take(); position >= 0; position = take()) {
        results.set(position, work.apply(items.get(position)));
      }
    } catch (RuntimeException | Error e) {
      synchronized (this) {
        failures.put(position, e);
      }
    } finally {
      leave();
    }
  }

  /** The position of the next item, or -1. A free core is set to the one after it. */
  private synchronized int take() {
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
    if (next == items.size() || !failures.isEmpty()) {
      return -1;
    } else if (next + 1 < items.size() && SPARE_CORES.tryAcquire()) {
      start();
      borrowed++;
    }
    return next++;
  }

  private synchronized void leave() {
    threads.remove(Thread.currentThread());
    if (borrowed > 0) {
      borrowed--;
      SPARE_CORES.release();
    }
    notifyAll();
  }
}
