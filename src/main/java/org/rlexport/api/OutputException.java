package org.rlexport.api;

import org.rlexport.internal.model.Finding;

/** The output cannot be written, or would overwrite a file that rl-export did not write. */
public final class OutputException extends RlExportException {
  private static final long serialVersionUID = 1;

  OutputException(Finding finding) {
    super(new Diagnostic(finding));
  }
}
