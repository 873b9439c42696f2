package org.rlexport.testing;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;
import org.rlexport.internal.host.Folders;
import org.rlexport.internal.host.Processes;
import org.rlexport.internal.model.Deadline;

/** Skips a test whose prover is not installed, or fails it if RL_REQUIRE_PROVERS is set. */
public final class Provers {
  private static Boolean paco;

  private Provers() {}

  public static boolean hasCoq() {
    return Processes.find("coqc").isPresent() || Processes.find("rocq").isPresent();
  }

  public static boolean hasIsabelle() {
    return Processes.find("isabelle").isPresent();
  }

  public static synchronized boolean hasPaco() {
    if (paco == null) {
      paco = hasCoq() && compiles("From Paco Require paco2.");
    }
    return paco;
  }

  public static void needCoq() {
    need(hasCoq(), "Coq");
  }

  public static void needPaco() {
    need(hasPaco(), "Paco");
  }

  public static void needIsabelle() {
    need(hasIsabelle(), "Isabelle");
  }

  public static void needNeovim() {
    need(Processes.find("nvim").isPresent(), "Neovim");
  }

  /** The command that compiles one Coq file. */
  public static List<String> coqc() {
    return Processes.find("coqc").isPresent() ? List.of("coqc") : List.of("rocq", "compile");
  }

  /** Runs a command for at most ten minutes. */
  public static Processes.Result run(Path folder, List<String> command) {
    try {
      return Processes.run(command, folder, Map.of(), Deadline.after(Duration.ofMinutes(10)));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Asserts that a process is gone, or soon is. One that nobody has reaped counts as gone. */
  public static void assertEnds(long pid) throws InterruptedException {
    Deadline deadline = Deadline.after(Duration.ofSeconds(20));
    while (ProcessHandle.of(pid).flatMap(process -> process.info().command()).isPresent()) {
      assertFalse(deadline.hasPassed(), "process " + pid + " lives on");
      Thread.sleep(50);
    }
  }

  private static boolean compiles(String text) {
    try {
      Path folder = Files.createTempDirectory("probe");
      Files.writeString(folder.resolve("Probe.v"), text);
      boolean compiled =
          run(folder, Stream.concat(coqc().stream(), Stream.of("Probe.v")).toList()).succeeded();
      Folders.delete(folder);
      return compiled;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void need(boolean present, String prover) {
    if (!System.getenv().getOrDefault("RL_REQUIRE_PROVERS", "").isEmpty()) {
      assertTrue(present, prover + " is required and is not installed");
    }
    Assumptions.assumeTrue(present, prover + " is not installed");
  }
}
