package org.rlexport.internal.search;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.rlexport.internal.model.Deadline;
import org.rlexport.internal.model.Evaluator;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Modality;
import org.rlexport.internal.pipeline.Outcome;
import org.rlexport.internal.search.forward.ForwardAnalysis;
import org.rlexport.internal.search.graph.Blocks;
import org.rlexport.internal.search.graph.Graph;
import org.rlexport.internal.search.graph.Location;
import org.rlexport.internal.tactic.InvariantSearch;
import org.rlexport.internal.z3.GaveUp;

/** Finds an invariant for a problem, or a run that shows that it has none. */
public final class Search implements InvariantSearch {
  /** Each round has four times the budgets of the one before. Fixed predicates get one round. */
  private static final int ROUNDS = 5;

  @Override
  public Outcome search(Problem problem, Deadline deadline) {
    if (problem.modality() != Modality.LEADS_TO) {
      return new Unknown("the search has no method for this claim");
    }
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
        ForwardAnalysis.solve(whole, translation.fixed(), deadline);
    if (propagated.isPresent()) {
      return new Found(translation.rows(propagated.get()));
    }
    Blocks blocks = new Blocks(whole, deadline);
    Graph graph = blocks.graph();
    Methods.Verdict verdict =
        new Schedule(graph, problem.fixed().isEmpty() ? ROUNDS : 1)
            .run(deadline)
            .orElseThrow(() -> new GaveUp("none of the search's methods decides the claim"));
    if (verdict instanceof Methods.Safe safe) {
      Map<Location, Expr> predicates = new HashMap<>();
      graph.inner().forEach(l -> predicates.put(l, safe.invariant().formula(l)));
      return new Found(translation.rows(blocks.completed(predicates)));
    }
    return Runs.checked(problem, ((Methods.Unsafe) verdict).path(), deadline)
        .orElse(new Unknown("a run that seems to defeat the claim could not be confirmed"));
  }
}
