package org.rlexport.internal.certificate;

import java.util.List;
import java.util.Optional;

/** A prover that certificates are written for. */
public interface Backend {
  /** One folder's worth of files for these inputs. The same inputs give the same bytes. */
  Bundle render(List<Certificate> certificates);

  /** The version of the installed prover, in one line, if there is one. */
  Optional<String> version();
}
