package org.rlexport.internal.search;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.rlexport.internal.algebra.NormalForm;
import org.rlexport.internal.model.Deadline;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Var;
import org.rlexport.internal.search.graph.Conjunct;
import org.rlexport.internal.search.graph.Graph;
import org.rlexport.internal.search.graph.Invariant;
import org.rlexport.internal.search.graph.Location;
import org.rlexport.internal.search.graph.Transition;
import org.rlexport.internal.z3.Horn;
import org.rlexport.internal.z3.Session;
import org.rlexport.internal.z3.Z3;

/** Puts a linear graph to Spacer, with what is already known as part of each guard. */
final class Spacer {
  private Spacer() {}

  /**
   * The clauses are the graph's transitions and the relations its locations, each in order.
   * Guidance makes Spacer generalise across lemmas, which helps with some loops and slows others.
   */
  static Horn.Result solve(
      Session session, Graph graph, Invariant known, boolean guided, int limit) {
    Map<Location, Integer> numbers = new HashMap<>();
    graph.locations().forEach(location -> numbers.put(location, numbers.size()));
    numbers.put(Location.ENTRY, Horn.NONE);
    List<Horn.Clause> clauses = new ArrayList<>();
    for (Transition transition : graph.transitions()) {
      Location from = transition.from();
      clauses.add(
          new Horn.Clause(
              numbers.getOrDefault(from, Horn.NONE),
              Exprs.and(List.of(from.typing(), known.formula(from), transition.guard())),
              numbers.getOrDefault(transition.to(), Horn.NONE),
              List.copyOf(transition.updates().values())));
    }
    List<List<Var>> relations = graph.locations().stream().map(Location::variables).toList();
    return new Horn(session, relations, Map.of("spacer.global", guided))
        .solve(clauses, relations.size() - 1, limit);
  }

  /** What is known, with the conjuncts of Spacer's solution as further lemmas. */
  static Optional<Invariant> invariant(
      Graph graph, Invariant known, Horn.Solved solved, Deadline deadline) {
    Invariant result = known.copy();
    for (int i = 0; i < graph.inner().size(); i++) {
      Optional<Expr> formula = Z3.withoutQuantifiers(solved.formulas().get(i + 1), deadline);
      if (formula.isEmpty()) {
        return Optional.empty();
      }
      for (Expr conjunct : Exprs.conjuncts(NormalForm.simplify(formula.get()))) {
        result.add(graph.inner().get(i), new Conjunct(conjunct));
      }
    }
    return Optional.of(result);
  }
}
