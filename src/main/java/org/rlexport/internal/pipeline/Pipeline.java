package org.rlexport.internal.pipeline;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.rlexport.internal.host.Parallel;
import org.rlexport.internal.model.Finding;
import org.rlexport.internal.model.Span;

/** Reads, checks, exports and replays. One input's failure does not stop the others. */
public final class Pipeline {
  private final Settings settings;
  private final Consumer<String> progress;

  /** {@code progress} is told, in a few words, of each stage as it begins. */
  public Pipeline(Settings settings, Consumer<String> progress) {
    this.settings = settings;
    this.progress = progress;
  }

  public Outcome run(List<Input> inputs) {
    return export(Parallel.map(inputs, this::check));
  }

  /** Reads and checks one input, and writes nothing. */
  public FileResult check(Input input) {
    progress.accept("checking " + input.name());
    long start = System.nanoTime();
    List<Analysis> made = new ArrayList<>();
    List<Finding> mishap =
        ErrorBoundary.deep(
            input.span(), settings.otherLimit(), () -> made.add(input.checker().apply(settings)));
    Optional<Analysis> analysis = mishap.isEmpty() ? made.stream().findFirst() : Optional.empty();
    List<Finding> findings = analysis.map(Analysis::findings).orElse(mishap);
    return new FileResult(
        input.name(),
        analysis,
        findings,
        false,
        Map.of(),
        Duration.ofNanos(System.nanoTime() - start));
  }

  /** Exports the inputs that passed their check, and replays them if the settings say so. */
  public Outcome export(List<FileResult> checked) {
    Exporter exporter = new Exporter(settings, progress, checked);
    List<Finding> mishap = ErrorBoundary.deep(Span.NONE, exporter::run);
    return new Outcome(exporter.results(), mishap, exporter.written());
  }
}
