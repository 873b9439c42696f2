package org.rlexport.internal.pipeline;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.rlexport.internal.certificate.Backend;
import org.rlexport.internal.coq.CoqBackend;
import org.rlexport.internal.isabelle.IsabelleBackend;

/**
 * How inputs are checked and exported.
 *
 * @param standalone whether to write one self-contained Coq file for each input
 * @param timeout the user's limit for each file's search and for its side conditions, if any
 * @param replayTimeout the user's limit for each replay of a file, if any
 * @param isabelle the executable, unless it is to be found on the PATH
 */
public record Settings(
    Set<Target> targets,
    Path folder,
    boolean replay,
    boolean standalone,
    boolean precheck,
    boolean allowScripts,
    @Nullable Duration timeout,
    @Nullable Duration replayTimeout,
    @Nullable Path isabelle) {
  private static final Duration SEARCH = Duration.ofSeconds(60);
  private static final Duration LEAST = Duration.ofSeconds(2);
  private static final Duration PATIENCE = Duration.ofHours(1);

  public Settings {
    targets = Collections.unmodifiableSet(new TreeSet<>(targets));
  }

  /** Whether any certificate is written. */
  public boolean exports() {
    return standalone || !targets.isEmpty();
  }

  Duration searchLimit() {
    return timeout == null ? SEARCH : timeout;
  }

  /** The limit for work that is bounded by counts in any case. */
  public Duration planLimit() {
    return timeout == null ? PATIENCE : timeout;
  }

  /** The limit for reading and for printing, which a short timeout leaves room for. */
  public Duration otherLimit() {
    return planLimit().compareTo(LEAST) < 0 ? LEAST : planLimit();
  }

  Duration replayLimit() {
    return replayTimeout == null ? PATIENCE : replayTimeout;
  }

  /** The back end of a target. */
  public Backend backend(Target target) {
    return target == Target.COQ ? new CoqBackend() : new IsabelleBackend(isabelle);
  }
}
