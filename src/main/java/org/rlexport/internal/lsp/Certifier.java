package org.rlexport.internal.lsp;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.rlexport.internal.host.Folders;
import org.rlexport.internal.model.Claim;
import org.rlexport.internal.model.Failure;
import org.rlexport.internal.model.Span;
import org.rlexport.internal.pipeline.FileResult;
import org.rlexport.internal.pipeline.Input;
import org.rlexport.internal.pipeline.Outcome;
import org.rlexport.internal.pipeline.Pipeline;
import org.rlexport.internal.pipeline.Settings;
import org.rlexport.internal.pipeline.Target;
import org.rlexport.internal.pipeline.Verdict;

/**
 * Has the provers replay a file as it stands in the editor, in a folder that is removed afterwards.
 */
record Certifier(Settings settings) {
  /**
   * Uses the provers that the settings name, or else all that are installed. Throws a {@link
   * Failure} if it cannot begin.
   */
  Outcome certify(Reading reading) throws IOException {
    if (!reading.draft().errors().isEmpty()) {
      throw new Failure(reading.draft().errors());
    }
    Set<Target> targets =
        settings.targets().isEmpty()
            ? Stream.of(Target.values())
                .filter(target -> settings.backend(target).version().isPresent())
                .collect(Collectors.toSet())
            : settings.targets();
    if (targets.isEmpty()) {
      throw Failure.undecided(Span.NONE, "neither Coq nor Isabelle is installed");
    }
    Path folder = Files.createTempDirectory("rl-export");
    try {
      return new Pipeline(with(settings, targets, folder), stage -> {})
          .run(
              List.of(
                  new Input(
                      reading.buffer().source.name(), reading.draft().document()::orElseThrow)));
    } finally {
      Folders.delete(folder);
    }
  }

  /** The settings for replays in these provers. With none, nothing is written or run. */
  static Settings with(Settings settings, Set<Target> targets, Path folder) {
    return new Settings(
        targets,
        folder,
        !targets.isEmpty(),
        false,
        settings.precheck(),
        settings.allowScripts(),
        settings.timeout(),
        settings.replayTimeout(),
        settings.isabelle());
  }

  static String verdict(FileResult file, Claim claim) {
    Verdict verdict = file.verdict(claim);
    String provers =
        file.certifiers(claim).stream().map(Target::toString).collect(Collectors.joining(" and "));
    if (provers.isEmpty() || verdict == Verdict.CERTIFIED) {
      return verdict + (provers.isEmpty() ? "" : " by " + provers);
    }
    return verdict
        + (verdict == Verdict.REFUTED ? "; the refutation is certified by " : "; it passed only ")
        + provers;
  }
}
