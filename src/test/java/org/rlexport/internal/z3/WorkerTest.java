package org.rlexport.internal.z3;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.rlexport.internal.model.Deadline;
import org.rlexport.testing.Forked;

/** Whatever befalls a worker, its session gives up with the reason, and the next one works. */
@Timeout(300)
class WorkerTest {
  private final AtomicReference<ProcessHandle> worker = new AtomicReference<>();

  private static Deadline ample() {
    return Deadline.after(Duration.ofMinutes(2));
  }

  private static ProcessHandle process(Session session) {
    return ProcessHandle.of(session.worker.pid()).orElseThrow();
  }

  private static ProcessHandle answers() {
    return Session.run(
        ample(),
        session -> {
          assertEquals("sat", new SmtlibBridge(session).run("(check-sat)"));
          return process(session);
        });
  }

  /** Thirty pigeons in one hole fewer, which takes Z3 longer than any test may. */
  private static String pigeons() {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < 30; i++) {
      text.append("(declare-const p%d Int)(assert (<= 1 p%d 29))".formatted(i, i));
      for (int k = 0; k < i; k++) {
        text.append("(assert (not (= p%d p%d)))".formatted(i, k));
      }
    }
    return text + "(check-sat)";
  }

  private String reason(Deadline deadline, Consumer<ProcessHandle> harm, String commands) {
    GaveUp failure =
        assertThrows(
            GaveUp.class,
            () ->
                Session.run(
                    deadline,
                    session -> {
                      worker.set(process(session));
                      harm.accept(worker.get());
                      return new SmtlibBridge(session).run(commands);
                    }));
    Thread.interrupted();
    worker.get().onExit().join();
    assertNotEquals(worker.get(), answers());
    return failure.reason();
  }

  private static void signal(String name, ProcessHandle process) {
    try {
      assertEquals(
          0,
          new ProcessBuilder("sh", "-c", "kill -" + name + " " + process.pid())
              .start()
              .onExit()
              .join()
              .exitValue());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Test
  void aWorkerIsKeptAndSharedWithAnInnerSession() {
    ProcessHandle first = answers();
    Deadline deadline = ample();
    assertEquals(first, Session.run(deadline, outer -> Session.run(deadline, WorkerTest::process)));
  }

  @Test
  void aKeptWorkerThatDiedIsReplaced() {
    ProcessHandle first = answers();
    first.destroyForcibly();
    assertNotEquals(first, answers());
  }

  @Test
  void aWorkerIsKilledAtWork() {
    assertEquals(
        "the solver stopped: its process ended without an answer",
        reason(
            ample(),
            process ->
                CompletableFuture.delayedExecutor(100, TimeUnit.MILLISECONDS)
                    .execute(process::destroyForcibly),
            pigeons()));
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void aWorkerThatStallsIsEndedAtTheDeadlineThoughItsPipeIsFull() {
    answers();
    assertEquals(
        GaveUp.TIME,
        reason(
            Deadline.after(Duration.ofSeconds(1)),
            process -> signal("STOP", process),
            " ".repeat(1 << 20) + "(check-sat)"));
  }

  @Test
  void anInterruptEndsARunaway() {
    assertEquals(
        GaveUp.TIME, reason(ample(), process -> Thread.currentThread().interrupt(), pigeons()));
  }

  @Test
  void anErrorOfACallThatDidNotWaitIsReported() {
    GaveUp failure =
        assertThrows(
            GaveUp.class,
            () ->
                Session.run(
                    ample(),
                    s -> s.z3.astToString(s.z3.mkNot(s.z3.mkNumeral("1", s.z3.mkIntSort())))));
    assertTrue(failure.reason().contains("Sort mismatch"), failure.reason());
    answers();
  }

  @Test
  void aBusyWorkerEndsWithAProgramThatIsKilled() throws IOException {
    Process program = Forked.start(WorkerTest.class, List.of());
    try {
      long pid = Long.parseLong(program.inputReader(StandardCharsets.UTF_8).readLine());
      ProcessHandle orphan = ProcessHandle.of(pid).orElseThrow();
      program.destroyForcibly();
      // Where nothing reaps an orphan, it stays in the table with no command.
      while (orphan.isAlive() && orphan.info().command().isPresent()) {
        assertTrue(!Thread.currentThread().isInterrupted(), "the worker is still there");
        LockSupport.parkNanos(20_000_000);
      }
    } finally {
      program.destroyForcibly();
    }
  }

  @Test
  void aWorkerKeepsToItsMemory() throws IOException {
    String output = Forked.output(Greedy.class, List.of("-Xmx64m"));
    assertTrue(output.matches("(?s).*memory.*\nsat\n"), output);
  }

  /** Has Z3 build a multiplier of a billion gates, and then asks it something easy. */
  static final class Greedy {
    public static void main(String[] args) {
      for (String commands :
          List.of(
              "(declare-const a (_ BitVec 30000))(declare-const b (_ BitVec 30000))(assert (bvult (bvmul a b) (bvxor a b)))(check-sat)(get-info :reason-unknown)",
              "(check-sat)")) {
        try {
          System.out.println(Session.<String>run(ample(), s -> new SmtlibBridge(s).run(commands)));
        } catch (GaveUp e) {
          System.out.println(e.reason());
        }
      }
    }

    private Greedy() {}
  }

  /** Sets a worker to work for ever, and prints its id. */
  public static void main(String[] args) {
    Session.run(
        Deadline.after(Duration.ofHours(1)),
        session -> {
          CompletableFuture.delayedExecutor(200, TimeUnit.MILLISECONDS)
              .execute(() -> System.out.println(session.worker.pid()));
          return new SmtlibBridge(session).run(pigeons());
        });
  }
}
