package org.rlexport.api;

/** A proof is wrong or undecided. Only {@link Result#orThrow} throws this. */
public final class ProofException extends RlExportException {
  private static final long serialVersionUID = 1;

  ProofException(Diagnostic diagnostic) {
    super(diagnostic);
  }
}
