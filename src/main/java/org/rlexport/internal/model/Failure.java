package org.rlexport.internal.model;

/** Ends the work on an input or a theorem with a finding for the user. */
public final class Failure extends RuntimeException {
  private final transient Finding finding;

  public Failure(Finding finding) {
    super(finding.span() + ": " + finding.message());
    this.finding = finding;
  }

  public static Failure invalid(Span span, String message, String... details) {
    return new Failure(Finding.of(Finding.Kind.INVALID, span, message, details));
  }

  public static Failure rejected(Span span, String message, String... details) {
    return new Failure(Finding.of(Finding.Kind.REJECTED, span, message, details));
  }

  public static Failure undecided(Span span, String message, String... details) {
    return new Failure(Finding.of(Finding.Kind.UNDECIDED, span, message, details));
  }

  public Finding finding() {
    return finding;
  }
}
