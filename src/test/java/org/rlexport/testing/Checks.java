package org.rlexport.testing;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.rlexport.internal.certificate.Certificate;
import org.rlexport.internal.pipeline.Analysis;
import org.rlexport.internal.pipeline.FileResult;
import org.rlexport.internal.pipeline.Input;
import org.rlexport.internal.pipeline.Outcome;
import org.rlexport.internal.pipeline.Pipeline;
import org.rlexport.internal.pipeline.Settings;
import org.rlexport.internal.pipeline.Target;
import org.rlexport.internal.pipeline.Verdict;

/** Runs texts and files through the product's own pipeline. */
public final class Checks {
  private Checks() {}

  /** Checks the text of an .rl file, with scripts allowed. */
  public static FileResult check(String text) {
    return check(Input.text("test.rl", text));
  }

  public static FileResult check(Input input) {
    return new Pipeline(settings(Set.of(), Path.of("unused"), false, true), stage -> {})
        .check(input);
  }

  /** The certificate of a text whose steps follow the rules. False side conditions get no plan. */
  public static Certificate certificate(String text) {
    Settings settings = settings(Set.of(Target.values()), Path.of("unused"), false, false);
    FileResult result = new Pipeline(settings, stage -> {}).check(Input.text("test.rl", text));
    assertTrue(result.analysis().filter(Analysis::exportable).isPresent(), () -> report(result));
    return result.analysis().get().certificate();
  }

  /** Exports the inputs for one target and replays them. */
  public static Outcome replay(Target target, Path folder, boolean precheck, List<Input> inputs) {
    return new Pipeline(settings(Set.of(target), folder, true, precheck), stage -> {}).run(inputs);
  }

  public static Settings settings(
      Set<Target> targets, Path folder, boolean replay, boolean precheck) {
    return new Settings(
        targets, folder, replay, false, precheck, true, null, Duration.ofMinutes(10), null);
  }

  /** The worst verdict among a file's theorems; a file that could not be read fails the test. */
  public static Verdict verdict(FileResult result) {
    assertFalse(result.claims().isEmpty(), () -> report(result));
    return result.claims().stream().map(result::verdict).max(Comparator.naturalOrder()).get();
  }

  /** Every finding, with its place and details. */
  public static String report(FileResult result) {
    return result.findings().stream()
        .map(f -> f.span() + ": " + f.message() + "\n" + String.join("\n", f.details()))
        .collect(Collectors.joining("\n"));
  }
}
