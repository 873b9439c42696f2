package org.rlexport.internal.z3;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.rlexport.internal.model.Deadline;
import org.rlexport.internal.model.Limits;

/**
 * Runs Spacer in a second Java process. On arrays and datatypes it can crash, which would end this
 * one, and it can be slow to stop. A process that has replied is kept for the next question, and
 * ends when this one does.
 */
public final class SpacerProcess {
  private static final long POLL_MILLIS = 20;
  private static final Queue<Process> IDLE = new ConcurrentLinkedQueue<>();

  private SpacerProcess() {}

  /**
   * As {@link SmtlibBridge#solve}, with Spacer as the engine. A crash is no reply.
   *
   * @throws GaveUp if no process can start, or the deadline passes
   */
  public static SmtlibBridge.Reply solve(
      String rules, Map<String, Boolean> flags, int limit, Deadline deadline) {
    GaveUp.ifPassed(deadline);
    List<String> question = new ArrayList<>(List.of(rules, String.valueOf(limit)));
    flags.forEach((name, value) -> question.addAll(List.of(name, value.toString())));
    Process idle = IDLE.poll();
    Process process = idle != null && idle.isAlive() ? idle : start();
    FutureTask<SmtlibBridge.Reply> exchange =
        new FutureTask<>(
            () -> {
              write(new DataOutputStream(process.getOutputStream()), question);
              return decode(read(new DataInputStream(process.getInputStream())));
            });
    background(exchange);
    boolean sound = false;
    try {
      SmtlibBridge.Reply reply = await(exchange, deadline);
      sound = IDLE.add(process);
      return reply;
    } catch (ExecutionException crash) {
      return new SmtlibBridge.NoReply("its process ended without an answer", false);
    } finally {
      if (!sound) {
        process.destroy();
      }
    }
  }

  private static SmtlibBridge.Reply await(
      FutureTask<SmtlibBridge.Reply> exchange, Deadline deadline) throws ExecutionException {
    while (true) {
      try {
        return exchange.get(POLL_MILLIS, TimeUnit.MILLISECONDS);
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new GaveUp(GaveUp.TIME);
      } catch (TimeoutException notYet) {
        GaveUp.ifPassed(deadline);
      }
    }
  }

  private static Process start() {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:+IgnoreUnrecognizedVMOptions",
                "--enable-native-access=ALL-UNNAMED",
                "-XX:+UseSerialGC",
                "-XX:TieredStopAtLevel=1",
                "-XX:+SuppressFatalErrorMessage",
                "-XX:-CreateCoredumpOnCrash",
                "-XX:-UsePerfData",
                "-XX:+DisplayVMOutputToStderr",
                "-Xlog:disable"));
    List.of("java.io.tmpdir", "user.home")
        .forEach(name -> command.add("-D" + name + "=" + System.getProperty(name)));
    command.addAll(
        List.of("-cp", System.getProperty("java.class.path"), SpacerProcess.class.getName()));
    try {
      return new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.DISCARD).start();
    } catch (IOException e) {
      throw new GaveUp("no process for Spacer can be started: " + e.getMessage());
    }
  }

  private static void background(Runnable work) {
    Thread thread = new Thread(null, work, "spacer", Limits.STACK_BYTES);
    thread.setDaemon(true);
    thread.start();
  }

  /**
   * Answers the questions on standard input. It keeps reading meanwhile, so that it ends as soon as
   * that does.
   */
  public static void main(String[] args) throws IOException {
    DataOutputStream out =
        new DataOutputStream(new BufferedOutputStream(new FileOutputStream(FileDescriptor.out)));
    try (DataInputStream in =
        new DataInputStream(new BufferedInputStream(new FileInputStream(FileDescriptor.in)))) {
      while (true) {
        List<String> question = read(in);
        background(() -> reply(question, out));
      }
    } catch (EOFException done) {
      // Whoever asked has gone, and the thread that works is a daemon.
    }
  }

  private static void reply(List<String> question, DataOutputStream out) {
    Map<String, Object> settings = new HashMap<>(Map.of("engine", "spacer"));
    for (int i = 2; i < question.size(); i += 2) {
      settings.put(question.get(i), Boolean.valueOf(question.get(i + 1)));
    }
    SmtlibBridge.Reply reply;
    try {
      reply =
          Session.run(
              Deadline.after(Duration.ofDays(1)),
              session ->
                  new SmtlibBridge(session)
                      .solve(question.get(0), settings, Integer.parseInt(question.get(1))));
    } catch (RuntimeException | VirtualMachineError e) {
      reply =
          new SmtlibBridge.NoReply(
              e instanceof GaveUp cause ? cause.reason() : e.toString(), false);
    }
    try {
      write(out, encode(reply));
    } catch (IOException nobodyListens) {
      // Standard input has ended too.
    }
  }

  private static List<String> encode(SmtlibBridge.Reply reply) {
    if (reply instanceof SmtlibBridge.Definitions definitions) {
      return List.of("model", definitions.text());
    } else if (reply instanceof SmtlibBridge.NoReply none) {
      return List.of("none", none.reason(), String.valueOf(none.pastLimit()));
    }
    List<String> words = new ArrayList<>(List.of("steps"));
    for (SmtlibBridge.Resolution step : ((SmtlibBridge.Resolutions) reply).steps()) {
      words.addAll(List.of(step.conclusion(), String.valueOf(step.premises().size())));
      words.addAll(step.premises());
    }
    return words;
  }

  private static SmtlibBridge.Reply decode(List<String> words) {
    if (words.get(0).equals("model")) {
      return new SmtlibBridge.Definitions(words.get(1));
    } else if (words.get(0).equals("none")) {
      return new SmtlibBridge.NoReply(words.get(1), Boolean.parseBoolean(words.get(2)));
    }
    List<SmtlibBridge.Resolution> steps = new ArrayList<>();
    for (int i = 1; i < words.size(); ) {
      int end = i + 2 + Integer.parseInt(words.get(i + 1));
      steps.add(new SmtlibBridge.Resolution(words.get(i), words.subList(i + 2, end)));
      i = end;
    }
    return new SmtlibBridge.Resolutions(steps);
  }

  private static void write(DataOutputStream out, List<String> words) throws IOException {
    out.writeInt(words.size());
    for (String word : words) {
      byte[] bytes = word.getBytes(StandardCharsets.UTF_8);
      out.writeInt(bytes.length);
      out.write(bytes);
    }
    out.flush();
  }

  private static List<String> read(DataInputStream in) throws IOException {
    List<String> words = new ArrayList<>();
    for (int count = in.readInt(); count > 0; count--) {
      int length = in.readInt();
      byte[] bytes = in.readNBytes(length);
      if (bytes.length < length) {
        throw new EOFException();
      }
      words.add(new String(bytes, StandardCharsets.UTF_8));
    }
    return words;
  }
}
