package org.rlexport.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.rlexport.internal.host.Processes;
import org.rlexport.internal.model.Deadline;

/** What a command cost, with all its children: seconds, and the largest process's megabytes. */
record Usage(boolean succeeded, double wall, double cpu, long megabytes, String output) {
  /** Runs the command under GNU time. */
  static Usage of(Path folder, Object... command) throws IOException {
    return within(Duration.ofMinutes(30), folder, command);
  }

  static Usage within(Duration limit, Path folder, Object... command) throws IOException {
    Path log = Files.createTempFile("usage", ".txt");
    List<String> words =
        new ArrayList<>(List.of("time", "-q", "-f", "%e %U %S %M", "-o", log.toString()));
    Arrays.stream(command).forEach(word -> words.add(word.toString()));
    Processes.Result result = Processes.run(words, folder, Map.of(), Deadline.after(limit));
    double[] cost =
        result.timedOut()
            ? new double[] {Double.POSITIVE_INFINITY, 0, 0, 0}
            : Arrays.stream(Files.readString(log).strip().split(" "))
                .mapToDouble(Double::parseDouble)
                .toArray();
    Files.delete(log);
    return new Usage(
        result.succeeded(), cost[0], cost[1] + cost[2], (long) cost[3] / 1024, result.output());
  }

  @Override
  public String toString() {
    return succeeded
        ? String.format(Locale.ROOT, "%.1f s, %.1f s CPU, %d MB", wall, cpu, megabytes)
        : Double.isInfinite(wall) ? "past its time limit" : "FAILED";
  }
}
