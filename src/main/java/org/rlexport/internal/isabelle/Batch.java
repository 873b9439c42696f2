package org.rlexport.internal.isabelle;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.rlexport.internal.certificate.Replay;
import org.rlexport.internal.host.Folders;
import org.rlexport.internal.host.Processes;
import org.rlexport.internal.model.Deadline;

/** Replays many inputs in one start of Isabelle, through the library's {@code RL_Batch}. */
final class Batch {
  /** Beyond the inputs' own limits, which Isabelle enforces itself. */
  private static final Duration START_UP = Duration.ofMinutes(2);

  private static final Duration LONGEST = Duration.ofDays(365);

  private final Installation isabelle;
  private final HolLibrary library;
  private final Path folder;
  private final Duration limit;
  private final Map<String, Seals> seals = new HashMap<>();

  Batch(Installation isabelle, HolLibrary library, Path folder, Duration limit) {
    this.isabelle = isabelle;
    this.library = library;
    this.folder = folder;
    this.limit = limit;
  }

  List<Replay> replay(List<TheoryFiles> inputs) throws IOException {
    Path heap;
    try {
      heap = isabelle.heap(library);
    } catch (Installation.BuildFailed e) {
      return undecided(
          inputs, "Isabelle could not build the library", Objects.toString(e.getMessage(), ""));
    }
    List<TheoryFiles> due = new ArrayList<>();
    for (TheoryFiles input : inputs) {
      Seals own = new Seals(input, folder, heap);
      seals.put(input.stem(), own);
      if (!own.coverAll()) {
        due.add(input);
      }
    }
    List<Replay> fresh = new ArrayList<>();
    while (fresh.size() < due.size()) {
      fresh.addAll(attempt(heap, due.subList(fresh.size(), due.size())));
    }
    List<Replay> replays = new ArrayList<>();
    Iterator<Replay> next = fresh.iterator();
    for (TheoryFiles input : inputs) {
      Replay replay =
          seals(input).coverAll()
              ? Verdicts.read(input, isabelle.version(), "", input.audited())
              : next.next();
      seals(input).record(replay);
      replays.add(replay);
    }
    return replays;
  }

  private Seals seals(TheoryFiles input) {
    return Objects.requireNonNull(seals.get(input.stem()));
  }

  /** The outcomes of one start: of all inputs, or up to the one during which Isabelle stopped. */
  private List<Replay> attempt(Path heap, List<TheoryFiles> inputs) throws IOException {
    // Isabelle refuses many characters in paths, and no verdict of an earlier run can be in here.
    Path work = Files.createTempDirectory("rl-export");
    try {
      for (TheoryFiles input : inputs) {
        for (String file : input.files().keySet()) {
          Files.copy(folder.resolve(file), work.resolve(file));
        }
      }
      Files.writeString(
          work.resolve("jobs"), inputs.stream().map(this::job).collect(Collectors.joining("\n")));
      Duration total = limit.multipliedBy(inputs.size()).plus(START_UP);
      Deadline deadline = Deadline.after(total.compareTo(LONGEST) < 0 ? total : LONGEST);
      return outcomes(inputs, work, isabelle.evaluate(heap, "RL_Batch.run ()", work, deadline));
    } finally {
      Folders.delete(work);
    }
  }

  private String job(TheoryFiles input) {
    return Sexps.list(
        Math.max(1, limit.toMillis()),
        input.statement(),
        Sexps.list(input.proving()),
        input.audit(),
        Sexps.list(input.audited()),
        Sexps.list(seals(input).spared()));
  }

  private List<Replay> outcomes(List<TheoryFiles> inputs, Path work, Processes.Result result)
      throws IOException {
    List<Replay> replays = new ArrayList<>();
    for (TheoryFiles input : inputs) {
      Path file = work.resolve(replays.size() + ".verdict");
      if (!Files.exists(file)) {
        boolean goOn =
            !Thread.currentThread().isInterrupted() && Files.exists(work.resolve("started"));
        List<TheoryFiles> lost =
            goOn ? List.of(input) : inputs.subList(replays.size(), inputs.size());
        String cause =
            result.timedOut()
                ? "Isabelle was stopped before it gave a verdict"
                : "Isabelle ended with no verdict";
        replays.addAll(undecided(lost, cause, result.output()));
        break;
      }
      String verdict = new String(Files.readAllBytes(file), StandardCharsets.UTF_8);
      replays.add(Verdicts.read(input, isabelle.version(), verdict, seals(input).spared()));
    }
    return replays;
  }

  private List<Replay> undecided(List<TheoryFiles> inputs, String cause, String output) {
    return inputs.stream()
        .map(input -> Verdicts.undecided(input, isabelle.version(), cause, output))
        .toList();
  }
}
