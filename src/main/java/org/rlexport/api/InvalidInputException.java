package org.rlexport.api;

import org.rlexport.internal.model.Finding;

/** A file cannot be read, or a theory has a syntax, name or type error or is past a limit. */
public final class InvalidInputException extends RlExportException {
  private static final long serialVersionUID = 1;

  InvalidInputException(Finding finding) {
    super(new Diagnostic(finding));
  }
}
