package org.rlexport.internal.pipeline;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.rlexport.internal.host.Locks;
import org.rlexport.internal.model.Finding;
import org.rlexport.internal.model.Span;

/**
 * All that became of one call.
 *
 * @param findings those that belong to no input, such as a folder that cannot be written
 * @param written the folders and files that hold the output
 */
public record Outcome(List<FileResult> files, List<Finding> findings, List<Path> written) {
  /** The inputs' findings in order, then the others. */
  public List<Finding> allFindings() {
    return Stream.concat(
            files.stream().flatMap(file -> file.findings().stream()), findings.stream())
        .toList();
  }

  /** This outcome after one more attempt to write a file. */
  public Outcome after(Duration limit, Locks.Work<Path> writing) {
    List<Path> paths = new ArrayList<>(written);
    List<Finding> all = new ArrayList<>(findings);
    all.addAll(ErrorBoundary.of(Span.NONE, limit, () -> paths.add(writing.run())));
    return new Outcome(files, all, paths);
  }

  /** This outcome, with an error if there is a warning. */
  public Outcome strict() {
    if (allFindings().stream().noneMatch(finding -> finding.kind() == Finding.Kind.WARNING)) {
      return this;
    }
    Finding error =
        Finding.of(Finding.Kind.REJECTED, Span.NONE, "with --strict, a warning is an error");
    return new Outcome(files, Stream.concat(findings.stream(), Stream.of(error)).toList(), written);
  }

  /** The exit code of the gravest finding: bad input, then a wrong proof, then no decision. */
  public int exitCode() {
    Finding.Kind gravest =
        allFindings().stream()
            .map(Finding::kind)
            .max(Comparator.naturalOrder())
            .orElse(Finding.Kind.WARNING);
    return switch (gravest) {
      case WARNING -> 0;
      case REJECTED -> 1;
      case INVALID -> 2;
      case UNDECIDED -> 3;
    };
  }
}
