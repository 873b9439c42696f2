package org.rlexport.internal.cli;

import java.util.Locale;
import java.util.Optional;
import org.rlexport.internal.model.Finding;
import org.rlexport.internal.pipeline.Analysis;
import org.rlexport.internal.pipeline.FileResult;
import org.rlexport.internal.pipeline.Outcome;
import org.rlexport.internal.pipeline.Verdict;

/** Prints an outcome as a Horn solver does. */
final class SolverAnswer {
  private SolverAnswer() {}

  static void requireProblem(String file) {
    Arguments.require(
        !file.toLowerCase(Locale.ROOT).endsWith(".rl"),
        "--answer goes with a Horn or SyGuS problem, not with an .rl file");
  }

  /**
   * Prints an answer only if every side condition has a plan and every prover that was asked
   * agrees. Returns the exit code, which is 0 for any of the three answers, since callers take
   * another for a crash.
   */
  static int print(Outcome outcome, Terminal terminal) {
    Optional<Finding> invalid =
        outcome.allFindings().stream().filter(f -> f.kind() == Finding.Kind.INVALID).findFirst();
    if (invalid.isPresent()) {
      terminal.out(
          "(error \"" + Terminal.plain(invalid.get().message()).replace("\"", "\"\"") + "\")");
      return outcome.exitCode();
    }
    Optional<FileResult> file =
        outcome.files().stream()
            .filter(
                result -> result.claims().size() == 1 && result.claims().get(0).span().line() == 0)
            .findFirst();
    terminal.out(file.map(SolverAnswer::answer).orElse("unknown"));
    return 0;
  }

  private static String answer(FileResult file) {
    Analysis analysis = file.analysis().orElseThrow();
    boolean doubted =
        file.findings().size() > analysis.findings().size()
            && file.certifiers(file.claims().get(0)).size() < file.replays().size();
    return switch (doubted || !analysis.exportable()
        ? Verdict.UNDECIDED
        : file.verdict(file.claims().get(0))) {
      case CERTIFIED, ACCEPTED ->
          "sat" + analysis.model().get().map(model -> "\n(\n" + model.indent(2) + ")").orElse("");
      case REFUTED -> "unsat";
      case OPEN, UNDECIDED, REJECTED -> "unknown";
    };
  }
}
