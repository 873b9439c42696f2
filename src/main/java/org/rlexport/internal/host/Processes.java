package org.rlexport.internal.host;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import org.rlexport.internal.model.Deadline;

/** Runs other programs, with no shell, and leaves none of their descendants behind. */
public final class Processes {
  private static final long POLL_MILLIS = 200;
  private static final long EXIT_MILLIS = 2000;

  /** How a program ended. The output is both its streams, as far as it got. */
  public record Result(int exitCode, boolean timedOut, String output) {
    public boolean succeeded() {
      return !timedOut && exitCode == 0;
    }
  }

  private Processes() {}

  /** The executable of that name on the PATH. */
  public static Optional<Path> find(String name) {
    return Arrays.stream(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator, -1))
        .filter(folder -> !folder.isEmpty())
        .map(folder -> Path.of(folder, name).toAbsolutePath())
        .filter(file -> Files.isRegularFile(file) && Files.isExecutable(file))
        .findFirst();
  }

  /**
   * Runs a command in a folder, with more environment variables. Its whole process tree is ended
   * when the deadline passes, this thread is interrupted, or the JVM shuts down.
   */
  public static Result run(
      List<String> command, Path folder, Map<String, String> environment, Deadline deadline)
      throws IOException {
    Path log = Files.createTempFile("rl-export", ".log");
    try {
      ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
      builder.environment().putAll(environment);
      Process process = builder.redirectErrorStream(true).redirectOutput(log.toFile()).start();
      process.getOutputStream().close();
      boolean ended = await(process, deadline, log);
      boolean interrupted = Thread.interrupted();
      String output = new String(Files.readAllBytes(log), StandardCharsets.UTF_8);
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
      return new Result(ended ? process.exitValue() : -1, !ended, output);
    } finally {
      Files.deleteIfExists(log);
    }
  }

  private static boolean await(Process process, Deadline deadline, Path log) {
    // A child whose parent has died is no longer a descendant, so remember all that were seen.
    Set<ProcessHandle> seen = ConcurrentHashMap.newKeySet();
    ShutdownHook hook = null;
    try {
      hook =
          ShutdownHook.of(
              () -> {
                end(process, seen);
                log.toFile().delete();
              });
      while (!process.waitFor(POLL_MILLIS, TimeUnit.MILLISECONDS) && !deadline.hasPassed()) {
        seen.removeIf(handle -> !handle.isAlive());
        process.descendants().forEach(seen::add);
      }
      return !process.isAlive();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return false;
    } finally {
      end(process, seen);
      if (hook != null) {
        hook.remove();
      }
    }
  }

  private static void end(Process process, Set<ProcessHandle> seen) {
    Deque<ProcessHandle> doomed = new ArrayDeque<>(seen);
    doomed.addFirst(process.toHandle());
    while (!doomed.isEmpty()) {
      ProcessHandle handle = doomed.removeFirst();
      if (handle.isAlive()) {
        handle.children().forEach(doomed::addLast);
        handle.destroyForcibly();
      }
    }
    process.onExit().completeOnTimeout(process, EXIT_MILLIS, TimeUnit.MILLISECONDS).join();
  }
}
