package org.rlexport.internal.lsp;

import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ExecutorService;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Checks slices one at a time in the background, the newest first, and remembers the results. */
final class Scheduler {
  /** How many results are kept beyond those wanted, for an edit that is undone. */
  private static final int SPARE = 500;

  private final Function<Slice, SliceResult> check;
  private final Runnable finished;
  private final ExecutorService executor = Threads.single("rl-export-check");
  private final Map<String, SliceResult> results = new LinkedHashMap<>(16, 0.75f, true);
  private final Deque<Slice> queue = new ArrayDeque<>();
  private Set<String> wanted = Set.of();
  private @Nullable Running running;

  private record Running(String key, Thread thread) {}

  /** {@code finished} runs on the checking thread after each new result. */
  Scheduler(Function<Slice, SliceResult> check, Runnable finished) {
    this.check = check;
    this.finished = finished;
  }

  synchronized Optional<SliceResult> result(Slice slice) {
    return Optional.ofNullable(results.get(slice.key()));
  }

  /**
   * Replaces the work. The check that is under way ends, unless nothing that it reads has changed
   * and nothing is new.
   */
  synchronized void want(List<Slice> slices) {
    Set<String> before = wanted;
    wanted = slices.stream().map(Slice::key).collect(Collectors.toSet());
    Map<String, Integer> places = new HashMap<>();
    queue.forEach(slice -> places.putIfAbsent(slice.key(), places.size()));
    queue.clear();
    slices.stream()
        .filter(slice -> result(slice).isEmpty())
        .sorted(Comparator.comparing(slice -> places.getOrDefault(slice.key(), -1)))
        .forEach(queue::add);
    results.keySet().stream()
        .limit(Math.max(0, results.size() - wanted.size() - SPARE))
        .toList()
        .forEach(results::remove);
    if (running != null
        && (!wanted.contains(running.key())
            || queue.stream().anyMatch(slice -> !before.contains(slice.key())))) {
      running.thread().interrupt();
      running = null;
    }
    executor.execute(this::drain);
  }

  private void drain() {
    for (Optional<Slice> slice = next(); slice.isPresent(); slice = next()) {
      if (keep(check.apply(slice.get()))) {
        finished.run();
      }
    }
  }

  /** The slice stays in the queue until it has its result. */
  private synchronized Optional<Slice> next() {
    Thread.interrupted();
    while (!queue.isEmpty() && results.containsKey(queue.element().key())) {
      queue.remove();
    }
    running = queue.isEmpty() ? null : new Running(queue.element().key(), Thread.currentThread());
    return Optional.ofNullable(queue.peek());
  }

  /** What an interrupted check returns says nothing of its slice. */
  private synchronized boolean keep(SliceResult result) {
    if (running == null) {
      return false;
    }
    results.put(running.key(), result);
    running = null;
    return true;
  }

  synchronized void stop() {
    queue.clear();
    running = null;
    executor.shutdownNow();
  }
}
