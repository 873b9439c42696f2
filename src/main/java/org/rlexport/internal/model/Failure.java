package org.rlexport.internal.model;

import java.util.List;

/** Ends the work on an input or a theorem with one finding for the user, or several. */
public final class Failure extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final transient List<Finding> findings;
  private final boolean pastLimit;

  public Failure(Finding finding) {
    this(List.of(finding));
  }

  public Failure(List<Finding> findings) {
    this(findings, false);
  }

  private Failure(List<Finding> findings, boolean pastLimit) {
    super(findings.get(0).span() + ": " + findings.get(0).message());
    this.findings = List.copyOf(findings);
    this.pastLimit = pastLimit;
  }

  public static Failure invalid(Span span, String message, String... details) {
    return new Failure(Finding.of(Finding.Kind.INVALID, span, message, details));
  }

  /** The input is past one of the {@link Limits}, so no more of it is read. */
  public static Failure pastLimit(Span span, String message) {
    return new Failure(List.of(Finding.of(Finding.Kind.INVALID, span, message)), true);
  }

  public static Failure rejected(Span span, String message, String... details) {
    return new Failure(Finding.of(Finding.Kind.REJECTED, span, message, details));
  }

  public static Failure undecided(Span span, String message, String... details) {
    return new Failure(Finding.of(Finding.Kind.UNDECIDED, span, message, details));
  }

  /** The first of the findings. */
  public Finding finding() {
    return findings.get(0);
  }

  public List<Finding> findings() {
    return findings;
  }

  public boolean isPastLimit() {
    return pastLimit;
  }
}
