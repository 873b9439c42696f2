package org.rlexport.api;

import java.util.List;
import java.util.stream.Collectors;
import org.rlexport.internal.model.Finding;

/** A message about a place in a file, or in the Java source that built a theory. */
public final class Diagnostic {
  /** What a diagnostic means for the outcome. */
  public enum Kind {
    /** Changes no outcome. */
    WARNING,
    /** A time-out, a fruitless search or a missing prover. */
    UNDECIDED,
    /** A proof is wrong or a claim is false. */
    REJECTED,
    /** Unreadable or ill-formed input, or input past a limit. */
    INVALID
  }

  private final Finding finding;

  Diagnostic(Finding finding) {
    this.finding = finding;
  }

  /** {@return what this means for the outcome} */
  public Kind kind() {
    return Kind.valueOf(finding.kind().name());
  }

  /** {@return the file's name, or the empty string where there is no place} */
  public String file() {
    return finding.span().source().name();
  }

  /** {@return the line, from 1, or 0 for the file as a whole} */
  public int line() {
    return finding.span().line();
  }

  /** {@return the column in code points, from 1, or 0 for the file as a whole} */
  public int column() {
    return finding.span().column();
  }

  /** {@return the cause, in one line} */
  public String message() {
    return finding.message();
  }

  /** {@return further lines, such as the goal or a counterexample} */
  public List<String> details() {
    return finding.details();
  }

  @Override
  public String toString() {
    String place = file().isEmpty() ? "" : finding.span() + ": ";
    return place
        + message()
        + details().stream().map(line -> "\n  " + line).collect(Collectors.joining());
  }
}
