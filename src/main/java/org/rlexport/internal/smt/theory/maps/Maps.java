package org.rlexport.internal.smt.theory.maps;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.rlexport.internal.smt.engine.Branch;
import org.rlexport.internal.smt.engine.Theory;
import org.rlexport.internal.smt.quantifier.Interpretation;

/** The theory of maps and records, and of recursive definitions as uninterpreted functions. */
public final class Maps implements Theory {
  private @Nullable Boolean applies;

  @Override
  public Optional<Interpretation> interpret(Branch branch) {
    return Optional.of(new Valuation(branch));
  }

  /**
   * Tells the later theories which reads and calls are equal. They take these for unknowns, and
   * cannot see an equation that the values merely satisfy.
   */
  @Override
  public Refinement refine(Branch branch) {
    if (applies == null) {
      applies = Interpretation.isNeeded(branch.sequent());
    }
    return applies
        ? new Refinement(new Valuation(branch).agreements(), List.of())
        : Refinement.NONE;
  }
}
