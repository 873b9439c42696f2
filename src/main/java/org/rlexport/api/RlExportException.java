package org.rlexport.api;

/** The parent of every error that the library throws. */
public abstract class RlExportException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final transient Diagnostic diagnostic;

  RlExportException(Diagnostic diagnostic) {
    super(diagnostic.toString());
    this.diagnostic = diagnostic;
  }

  /** {@return the place and the cause} */
  public Diagnostic diagnostic() {
    return diagnostic;
  }
}
