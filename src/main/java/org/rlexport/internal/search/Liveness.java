package org.rlexport.internal.search;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntFunction;
import org.rlexport.internal.model.Deadline;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Modality;
import org.rlexport.internal.model.Node;
import org.rlexport.internal.search.graph.Cells;
import org.rlexport.internal.search.graph.Graph;
import org.rlexport.internal.search.graph.Location;
import org.rlexport.internal.search.rank.Ranking;
import org.rlexport.internal.tactic.InvariantSearch;
import org.rlexport.internal.tactic.InvariantSearch.Found;
import org.rlexport.internal.tactic.InvariantSearch.Outcome;
import org.rlexport.internal.tactic.InvariantSearch.Problem;
import org.rlexport.internal.tactic.InvariantSearch.Unknown;

/** Decides {@code eventually} as two claims: no run gets stuck, and no run goes on for ever. */
final class Liveness {
  private static final int ROUNDS = 3;

  private final Problem problem;
  private final Deadline deadline;

  Liveness(Problem problem, Deadline deadline) {
    this.problem = problem;
    this.deadline = deadline;
  }

  Outcome decide() {
    CutPoints cuts = new CutPoints(problem, true);
    if (problem.fixed().isEmpty()) {
      return decide(cuts, safety()::upTo);
    }
    // The user's predicates are checked with the step. Only further nodes need any from here.
    Set<Node> listed = problem.fixed().keySet();
    Outcome between = cuts.nodes().equals(listed) ? anything() : safety().decide();
    CutPoints fewer = new CutPoints(problem, false);
    if (between instanceof Unknown && fewer.nodes().equals(listed)) {
      return decide(fewer, round -> Optional.of(anything()));
    }
    return between instanceof Found ? decide(cuts, round -> Optional.of(between)) : between;
  }

  private Outcome decide(CutPoints cuts, IntFunction<Optional<Outcome>> safety) {
    Graph graph = cuts.joined(new Translation(problem, deadline).graph(), deadline);
    Cells cells = Cells.abstraction(graph, deadline);
    boolean infers = !problem.fixed().keySet().containsAll(cuts.nodes());
    MeasureSearch measures = new MeasureSearch(cells.graph(), cuts::areCyclic, infers, deadline);
    Optional<Outcome> refuted = refutation(safety.apply(0));
    Optional<MeasureSearch.Ranked> ranked =
        refuted.isEmpty() ? measures.round(0) : Optional.empty();
    if (refuted.isEmpty() && ranked.isEmpty()) {
      Traps traps = new Traps(variant(Map.of(), Modality.EVENTUALLY), deadline);
      refuted = traps.round(0);
      for (int round = 1; round <= ROUNDS && refuted.isEmpty() && ranked.isEmpty(); round++) {
        refuted = refutation(safety.apply(round));
        refuted = refuted.isEmpty() ? traps.round(round) : refuted;
        if (refuted.isEmpty() && !graph.isArithmetic()) {
          ranked = measures.ofTables(graph, round);
        }
        ranked = refuted.isEmpty() && ranked.isEmpty() ? measures.round(round) : ranked;
      }
    }
    if (refuted.isPresent()) {
      return refuted.get();
    }
    Outcome safe =
        safety
            .apply(Search.ROUNDS)
            .orElse(new Unknown("no invariant shows that no run gets stuck"));
    if (safe instanceof InvariantSearch.Refuted) {
      return safe;
    } else if (ranked.isEmpty()) {
      return new Unknown("none of those tried falls on every cycle, and no endless run was found");
    }
    return safe instanceof Found found ? combined(cuts, found, ranked.get(), cells) : safe;
  }

  private static Optional<Outcome> refutation(Optional<Outcome> outcome) {
    return outcome.filter(InvariantSearch.Refuted.class::isInstance);
  }

  private Safety safety() {
    return new Safety(variant(problem.fixed(), Modality.LEADS_TO), deadline);
  }

  private Found anything() {
    Map<Node, Expr> rows = new TreeMap<>();
    problem.machine().nodes().forEach(node -> rows.put(node, Expr.TRUE));
    return new Found(rows);
  }

  private Problem variant(Map<Node, Expr> fixed, Modality modality) {
    return new Problem(
        problem.machine(),
        problem.scope(),
        problem.parameters(),
        problem.left(),
        problem.right(),
        fixed,
        modality,
        problem.kept(),
        problem.using());
  }

  private Found combined(CutPoints cuts, Found safe, MeasureSearch.Ranked ranked, Cells cells) {
    Map<Node, Expr> rows = new TreeMap<>(safe.invariant());
    Map<Node, List<Expr>> measures = new TreeMap<>();
    List<Expr> zeros = Collections.nCopies(Ranking.length(ranked.measures()), Exprs.ZERO);
    for (Node node : cuts.nodes()) {
      Location location = new Location(node.index(), List.of());
      Expr support = cells.restored(ranked.support().getOrDefault(location, Expr.FALSE));
      Expr row =
          Exprs.and(List.of(rows.getOrDefault(node, Expr.FALSE), new Labelling().of(support)));
      rows.put(node, problem.fixed().getOrDefault(node, row));
      measures.put(
          node,
          ranked.measures().getOrDefault(location, zeros).stream().map(cells::restored).toList());
    }
    return new Found(rows, measures);
  }
}
