package org.rlexport.internal.search;

import java.util.Objects;
import org.rlexport.internal.model.Deadline;
import org.rlexport.internal.model.Evaluator;
import org.rlexport.internal.model.Modality;
import org.rlexport.internal.model.Watch;
import org.rlexport.internal.pipeline.Outcome;
import org.rlexport.internal.tactic.InvariantSearch;
import org.rlexport.internal.z3.GaveUp;

/** Finds an invariant and a measure for a problem, or a run that shows that it has none. */
public final class Search implements InvariantSearch {
  /** Each round has four times the budgets of the one before. Fixed predicates get one round. */
  static final int ROUNDS = 5;

  @Override
  public Outcome search(Problem problem, Deadline deadline) {
    return Watch.until(deadline, () -> decided(problem, deadline), Unknown::new);
  }

  private static Outcome decided(Problem problem, Deadline deadline) {
    try {
      return problem.modality() == Modality.EVENTUALLY
          ? new Liveness(problem, deadline).decide()
          : new Safety(problem, deadline).decide();
    } catch (GaveUp e) {
      return new Unknown(deadline.hasPassed() ? GaveUp.TIME : e.reason());
    } catch (Evaluator.NoValue e) {
      return new Unknown(Objects.requireNonNull(e.getMessage()));
    }
  }
}
