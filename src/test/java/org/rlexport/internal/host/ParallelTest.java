package org.rlexport.internal.host;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.List;
import java.util.concurrent.Phaser;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.Timeout.ThreadMode;

@Timeout(value = 5, unit = TimeUnit.MINUTES, threadMode = ThreadMode.SEPARATE_THREAD)
class ParallelTest {
  private static final List<Integer> NUMBERS = IntStream.range(0, 50).boxed().toList();

  @Test
  void twoItemsThatWaitForEachOtherBothEnd() {
    assumeTrue(Runtime.getRuntime().availableProcessors() > 1);
    Phaser meeting = new Phaser(2);
    assertEquals(
        List.of(1, 1), Parallel.map(List.of("a", "b"), item -> meeting.arriveAndAwaitAdvance()));
  }

  @Test
  void resultsKeepTheirOrderInNestedCalls() {
    assertEquals(
        NUMBERS.stream().map(n -> List.of(n, n + 1)).toList(),
        Parallel.map(NUMBERS, n -> Parallel.map(List.of(0, 1), k -> n + k)));
  }

  @Test
  void theFirstFailureIsThrown() {
    Function<Integer, Integer> work = n -> Integer.parseInt(n < 7 ? "0" : "item " + n);
    assertEquals(
        "For input string: \"item 7\"",
        assertThrows(NumberFormatException.class, () -> Parallel.map(NUMBERS, work)).getMessage());
  }

  @Test
  void anInterruptReachesEveryItemAndStaysSet() {
    Thread caller = Thread.currentThread();
    List<Integer> results =
        Parallel.map(
            NUMBERS,
            n -> {
              caller.interrupt();
              while (!Thread.currentThread().isInterrupted()) {
                LockSupport.park();
              }
              return n;
            });
    assertEquals(List.of(NUMBERS, true), List.of(results, Thread.interrupted()));
  }
}
