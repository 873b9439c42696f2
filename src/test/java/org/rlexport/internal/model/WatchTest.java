package org.rlexport.internal.model;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.Timeout.ThreadMode;
import org.rlexport.internal.host.DeepStack;
import org.rlexport.testing.Forked;

@Timeout(value = 5, unit = TimeUnit.MINUTES, threadMode = ThreadMode.SEPARATE_THREAD)
class WatchTest {
  private static final Duration AMPLE = Duration.ofHours(1);

  /** Walks a term of 2^100 leaves, and reads no deadline. */
  private static String endless() {
    Expr term = Exprs.ONE;
    for (int i = 0; i < 100; i++) {
      term = Exprs.app(Op.ADD, term, term);
    }
    return "ended: " + Exprs.mentions(term, List.of());
  }

  /** A deadline that has passed, with a little of its grace left. */
  private static Deadline late() {
    return Deadline.after(Duration.ofMillis(-800));
  }

  @Test
  void onlyTheWorkThatIsLateStops() {
    String both =
        Watch.until(
            Deadline.after(AMPLE),
            () ->
                Watch.until(late(), WatchTest::endless, reason -> reason)
                    + ", "
                    + Exprs.app(Op.NEG, Exprs.ONE),
            reason -> "the outer work stopped");
    assertEquals(Watch.TIME + ", -1", both.replaceAll("[()]", ""));
  }

  @Test
  void anInterruptStopsWork() {
    Thread.currentThread().interrupt();
    String outcome = Watch.allowing(AMPLE, WatchTest::endless, reason -> reason);
    assertEquals(List.of(Watch.TIME, true), List.of(outcome, Thread.interrupted()));
  }

  @Test
  void workThatNeverChecksIsGivenUp() {
    CompletableFuture<String> never = new CompletableFuture<>();
    Failure failure =
        assertThrows(
            Failure.class,
            () -> DeepStack.call(() -> Watch.until(late(), never::join, reason -> reason)));
    never.complete("too late");
    assertEquals(Finding.of(Finding.Kind.UNDECIDED, Span.NONE, Watch.TIME), failure.finding());
  }

  private static final class Slow {
    static final Expr VALUE = value();

    private static Expr value() {
      for (Deadline end = Deadline.after(Duration.ofMillis(400)); !end.hasPassed(); ) {
        Watch.check();
      }
      return Exprs.ONE;
    }
  }

  @Test
  void noClassIsLeftHalfInitialised() {
    assertEquals(Watch.TIME, Watch.until(late(), () -> Slow.VALUE + endless(), reason -> reason));
    assertEquals(Exprs.ONE, Slow.VALUE);
  }

  @Test
  void workThatFillsTheHeapStopsBeforeJavaRunsOut() throws IOException {
    assertEquals(
        Watch.MEMORY,
        Forked.output(WatchTest.class, List.of("-Xmx32m", "-XX:+ExitOnOutOfMemoryError")));
  }

  /** Hoards, slowly enough for any load, and prints why it stopped. */
  public static void main(String[] args) {
    Supplier<String> hoarding =
        () -> {
          List<byte[]> hoard = new ArrayList<>();
          while (hoard.size() < 1_000_000) {
            Watch.check();
            hoard.add(new byte[40_000]);
            for (Deadline next = Deadline.after(Duration.ofMillis(2)); !next.hasPassed(); ) {
              Watch.check();
            }
          }
          return "never full";
        };
    System.out.print(Watch.allowing(AMPLE, hoarding, reason -> reason));
  }
}
