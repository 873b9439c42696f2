package org.rlexport.internal.model;

import java.util.List;

/** Something to tell the user: where, the cause in one line, and further lines of detail. */
public record Finding(Kind kind, Span span, String message, List<String> details) {
  /** What a finding means for the outcome. */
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

  public Finding {
    details = List.copyOf(details);
  }

  public static Finding of(Kind kind, Span span, String message, String... details) {
    return new Finding(kind, span, message, List.of(details));
  }
}
