package org.rlexport.api;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.rlexport.internal.model.Finding;
import org.rlexport.internal.pipeline.Input;
import org.rlexport.internal.pipeline.Outcome;
import org.rlexport.internal.pipeline.Pipeline;
import org.rlexport.internal.pipeline.Settings;
import org.rlexport.internal.pipeline.Target;

/**
 * Checks, exports and replays theories, exactly as the command line does. A wrong proof is a {@link
 * Result}, not an exception. Interrupting the calling thread stops the search and the provers.
 */
public final class RlExport {
  private final boolean precheck;
  private final boolean allowScripts;
  private final @Nullable Duration timeout;
  private final @Nullable Path isabelle;

  private RlExport(
      boolean precheck, boolean allowScripts, @Nullable Duration timeout, @Nullable Path isabelle) {
    this.precheck = precheck;
    this.allowScripts = allowScripts;
    this.timeout = timeout;
    this.isabelle = isabelle;
  }

  /** {@return an exporter with the command line's defaults} */
  public static RlExport create() {
    return new RlExport(true, false, null, null);
  }

  /** {@return this exporter, leaving all side conditions to the provers' judgement} */
  public RlExport withoutPrecheck() {
    return new RlExport(false, allowScripts, timeout, isabelle);
  }

  /** {@return this exporter, accepting facts with scripts, which are code that the provers run} */
  public RlExport allowingScripts() {
    return new RlExport(precheck, true, timeout, isabelle);
  }

  /**
   * {@return this exporter with a time limit}
   *
   * @param limit for the search, for the side conditions, and for each replay
   */
  public RlExport withTimeout(Duration limit) {
    Calls.require(limit.compareTo(Duration.ZERO) > 0, "a time limit is positive");
    return new RlExport(precheck, allowScripts, limit, isabelle);
  }

  /**
   * {@return this exporter with an Isabelle that need not be on the PATH}
   *
   * @param executable the {@code isabelle} program
   */
  public RlExport withIsabelle(Path executable) {
    return new RlExport(precheck, allowScripts, timeout, executable);
  }

  /**
   * {@return the result of checking the proofs} Nothing is written.
   *
   * @param theory the theory
   * @throws InvalidInputException if it has a script that is not allowed, or is past a limit
   */
  public Result check(Theory theory) {
    return run(theory, Path.of(""), false);
  }

  /**
   * {@return the result of checking the proofs and writing their certificates} These replace what
   * an earlier export wrote to the same folder for the same provers.
   *
   * @param theory the theory
   * @param folder gets a subfolder for each prover
   * @param provers one or more
   * @throws InvalidInputException as for {@link #check}
   * @throws OutputException if the folder cannot be written
   */
  public Result export(Theory theory, Path folder, Prover... provers) {
    Calls.require(provers.length > 0, "an export needs a prover");
    return run(theory, folder, false, provers);
  }

  /**
   * {@return the result of an {@link #export} after which the provers check the certificates}
   *
   * @param theory the theory
   * @param folder gets a subfolder for each prover
   * @param provers one or more; one that is not installed leaves the theorems undecided
   */
  public Result replay(Theory theory, Path folder, Prover... provers) {
    Calls.require(provers.length > 0, "a replay needs a prover");
    return run(theory, folder, true, provers);
  }

  private Result run(Theory theory, Path folder, boolean replay, Prover... provers) {
    Set<Target> targets =
        Arrays.stream(provers).map(p -> Target.valueOf(p.name())).collect(Collectors.toSet());
    Settings settings =
        new Settings(
            targets, folder, replay, false, precheck, allowScripts, timeout, timeout, isabelle);
    Input input =
        new Input(theory.document.machine().span().source().name(), () -> theory.document);
    Outcome outcome = new Pipeline(settings, stage -> {}).run(List.of(input));
    for (Finding finding : outcome.allFindings()) {
      if (finding.kind() == Finding.Kind.INVALID) {
        throw outcome.findings().contains(finding)
            ? new OutputException(finding)
            : new InvalidInputException(finding);
      }
    }
    return new Result(outcome);
  }
}
