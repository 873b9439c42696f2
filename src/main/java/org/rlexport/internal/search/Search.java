package org.rlexport.internal.search;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.rlexport.internal.model.Deadline;
import org.rlexport.internal.model.Evaluator;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.solver.GaveUp;
import org.rlexport.internal.tactic.InvariantSearch;

/** Finds an invariant for a problem, or a run that shows that it has none. */
public final class Search implements InvariantSearch {
  /** Each round has three times the budgets of the one before. Fixed predicates get one round. */
  private static final int ROUNDS = 7;

  @Override
  public Outcome search(Problem problem, Deadline deadline) {
    try {
      return decide(problem, deadline);
    } catch (GaveUp e) {
      return new Unknown(deadline.hasPassed() ? GaveUp.TIME : e.reason());
    } catch (Evaluator.NoValue e) {
      return new Unknown(Objects.requireNonNull(e.getMessage()));
    }
  }

  private static Outcome decide(Problem problem, Deadline deadline) {
    Translation translation = new Translation(problem, deadline);
    Graph whole = translation.graph();
    Optional<Map<Location, Expr>> propagated =
        Propagation.solve(whole, translation.fixed(), deadline);
    if (propagated.isPresent()) {
      return new Found(translation.rows(propagated.get()));
    }
    Blocks blocks = new Blocks(whole, deadline);
    Graph graph = blocks.graph();
    Schedule.Verdict verdict =
        new Schedule(graph, deadline)
            .run(problem.fixed().isEmpty() ? ROUNDS : 1)
            .orElseThrow(() -> new GaveUp("every method was tried"));
    if (verdict instanceof Schedule.Safe safe) {
      Map<Location, Expr> predicates = new HashMap<>();
      graph.inner().forEach(l -> predicates.put(l, safe.invariant().formula(l)));
      return new Found(translation.rows(blocks.completed(predicates)));
    }
    return Runs.checked(problem, ((Schedule.Unsafe) verdict).path(), deadline)
        .orElse(new Unknown("a run that seems to defeat the claim could not be confirmed"));
  }
}
