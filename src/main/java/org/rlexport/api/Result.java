package org.rlexport.api;

import java.util.Collections;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.rlexport.internal.model.Claim;
import org.rlexport.internal.pipeline.FileResult;
import org.rlexport.internal.pipeline.Outcome;

/** What became of a theory. */
public final class Result {
  private final Map<String, Verdict> verdicts = new LinkedHashMap<>();
  private final Map<String, Set<Prover>> checkers = new HashMap<>();
  private final List<Diagnostic> diagnostics;
  private final boolean exported;

  Result(Outcome outcome) {
    FileResult file = outcome.files().get(0);
    for (Claim claim : file.claims()) {
      verdicts.put(claim.name(), Verdict.valueOf(file.verdict(claim).name()));
      Set<Prover> provers = EnumSet.noneOf(Prover.class);
      file.certifiers(claim).forEach(target -> provers.add(Prover.valueOf(target.name())));
      checkers.put(claim.name(), Collections.unmodifiableSet(provers));
    }
    this.diagnostics = outcome.allFindings().stream().map(Diagnostic::new).toList();
    this.exported = file.exported();
  }

  /** {@return each theorem's verdict by its name, in the theory's order} */
  public Map<String, Verdict> verdicts() {
    return Collections.unmodifiableMap(verdicts);
  }

  /**
   * {@return the provers that checked a theorem's proof, or its refutation}
   *
   * @param theorem the theorem's name
   */
  public Set<Prover> checkedBy(String theorem) {
    return checkers.getOrDefault(theorem, Set.of());
  }

  /** {@return the warnings and errors} */
  public List<Diagnostic> diagnostics() {
    return diagnostics;
  }

  /** {@return whether certificates were written} */
  public boolean isExported() {
    return exported;
  }

  /** {@return whether the command line would exit with 0: there are at most warnings} */
  public boolean isSuccess() {
    return firstError().isEmpty();
  }

  /**
   * {@return this result, if it is a success}
   *
   * @throws ProofException otherwise
   */
  public Result orThrow() {
    if (!isSuccess()) {
      throw new ProofException(firstError().orElseThrow());
    }
    return this;
  }

  private Optional<Diagnostic> firstError() {
    return diagnostics.stream().filter(d -> d.kind() != Diagnostic.Kind.WARNING).findFirst();
  }
}
