package org.rlexport.internal.cli;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.rlexport.internal.certificate.Replay;
import org.rlexport.internal.model.Finding;
import org.rlexport.internal.pipeline.Analysis;
import org.rlexport.internal.pipeline.FileResult;
import org.rlexport.internal.pipeline.Target;
import org.rlexport.internal.pipeline.Verdict;

/** The tab-separated table of a corpus run. */
final class CorpusTable {
  private final Set<Target> targets;
  private final Map<String, String> expected;
  private final Map<String, Integer> counts = new HashMap<>();
  private final Map<String, Duration> times = new HashMap<>();

  /** {@code expected} gives "safe" or "unsafe" by a problem's path below the corpus folder. */
  CorpusTable(Set<Target> targets, Map<String, String> expected) {
    this.targets = targets;
    this.expected = expected;
  }

  String header() {
    List<String> cells = new ArrayList<>(List.of("problem", "found", "seconds", "exported"));
    targets.forEach(target -> cells.addAll(List.of(target.key(), target.key() + " seconds")));
    cells.add("note");
    return String.join("\t", cells);
  }

  /** Counts a problem, and returns its row. */
  String add(String name, FileResult file) {
    String found = found(file);
    count("problems", true);
    count(found, true);
    count("exported", file.exported());
    List<String> cells = new ArrayList<>(List.of(name, found, timed("check", file.checkTime())));
    cells.add(file.exported() ? "yes" : "no");
    targets.forEach(target -> cells.addAll(replayCells(target, file)));
    count(
        "everywhere",
        !file.replays().isEmpty()
            && file.claims().stream().allMatch(c -> file.certifiers(c).size() == targets.size()));
    boolean decided = found.equals("safe") || found.equals("unsafe");
    count("compared", decided && expected.containsKey(name));
    boolean contradicts = decided && !expected.getOrDefault(name, found).equals(found);
    count("contradictions", contradicts);
    cells.add(
        contradicts ? "contradicts the expected verdict" : note(file, found.equals("unsafe")));
    return String.join("\t", cells);
  }

  List<String> totals() {
    List<String> lines = new ArrayList<>(List.of(""));
    lines.add(
        String.format(
            Locale.ROOT,
            "%d problems: %d safe, %d unsafe, %d unknown, %d rejected, %d unreadable, in %s s; %d exported",
            total("problems"),
            total("safe"),
            total("unsafe"),
            total("unknown"),
            total("rejected"),
            total("unreadable"),
            seconds(times.getOrDefault("check", Duration.ZERO)),
            total("exported")));
    for (Target target : targets) {
      Duration time = times.get(target.key());
      if (time != null) {
        lines.add(total(target.key()) + " certified in " + target + ", in " + seconds(time) + " s");
      }
    }
    if (targets.stream().filter(target -> times.containsKey(target.key())).count() > 1) {
      lines.add(total("everywhere") + " certified in both");
    }
    if (!expected.isEmpty()) {
      lines.add(
          total("contradictions")
              + " of "
              + total("compared")
              + " verdicts contradict the expected ones");
    }
    return lines;
  }

  boolean hasWrongAnswer() {
    return total("contradictions") + total("refused") > 0;
  }

  private static String found(FileResult file) {
    Collection<Verdict> verdicts = file.analysis().map(a -> a.verdicts().values()).orElse(null);
    if (verdicts == null) {
      return file.findings().get(0).kind() == Finding.Kind.INVALID ? "unreadable" : "unknown";
    }
    return switch (verdicts.stream().max(Comparator.naturalOrder()).orElse(Verdict.ACCEPTED)) {
      case CERTIFIED, ACCEPTED, OPEN -> "safe";
      case UNDECIDED -> "unknown";
      case REFUTED -> "unsafe";
      case REJECTED -> "rejected";
    };
  }

  private List<String> replayCells(Target target, FileResult file) {
    Replay replay = file.replays().get(target);
    if (replay == null) {
      return List.of("-", "-");
    }
    boolean certified = file.claims().stream().allMatch(c -> replay.certified().contains(c.name()));
    boolean refused = replay.findings().stream().anyMatch(f -> f.kind() == Finding.Kind.REJECTED);
    count(target.key(), certified);
    count("refused", refused);
    String failure = refused ? "refused" : "undecided";
    return List.of(certified ? "certified" : failure, timed(target.key(), replay.time()));
  }

  /** The gravest finding, other than the report of the run that makes a problem unsafe. */
  private static String note(FileResult file, boolean refuted) {
    List<Finding> own = file.analysis().map(Analysis::findings).orElse(List.of());
    return file.findings().stream()
        .filter(f -> !(refuted && f.kind() == Finding.Kind.REJECTED && own.contains(f)))
        .max(Comparator.comparing(Finding::kind))
        .map(finding -> finding.message().replaceAll("\\s+", " "))
        .orElse("");
  }

  private void count(String what, boolean applies) {
    counts.merge(what, applies ? 1 : 0, Integer::sum);
  }

  private int total(String what) {
    return counts.getOrDefault(what, 0);
  }

  private String timed(String what, Duration time) {
    times.merge(what, time, Duration::plus);
    return seconds(time);
  }

  private static String seconds(Duration time) {
    return String.format(Locale.ROOT, "%.1f", time.toMillis() / 1000.0);
  }
}
