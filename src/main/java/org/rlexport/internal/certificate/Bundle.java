package org.rlexport.internal.certificate;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.SortedMap;

/** The files of an exported folder, and the knowledge to replay them. */
public interface Bundle {
  /** Each file's text by its relative path, library included. */
  SortedMap<String, String> files();

  /**
   * Runs the prover and the audit on a folder that holds the files, with the limit for each input.
   * The outcomes are in the order of the certificates; one input's failure does not hide another's
   * success. A missing prover or a time-out is an outcome, not an exception.
   */
  List<Replay> replay(Path folder, Duration limit) throws IOException;
}
