package org.rlexport.internal.search.rank;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.rlexport.internal.model.Evaluator;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Var;
import org.rlexport.internal.obligation.Sequent;
import org.rlexport.internal.search.graph.Location;
import org.rlexport.internal.search.graph.Reads;
import org.rlexport.internal.search.graph.Transition;
import org.rlexport.internal.smt.Attempt;
import org.rlexport.internal.smt.SmtSolver;
import org.rlexport.internal.z3.GaveUp;
import org.rlexport.internal.z3.Query;
import org.rlexport.internal.z3.Session;

/** Finds a move of a transition that meets a condition, within a budget for all such questions. */
final class Moves implements AutoCloseable {
  private static final int QUERY_LIMIT = 100_000;
  private static final long EFFORT = 2_000_000;

  /** What a query costs beside the solver's own count. */
  private static final int OVERHEAD = 500;

  private final Session session;
  private final Query query;
  private final Function<Location, Expr> states;
  private long end;

  Moves(Session session, Function<Location, Expr> states, int limit) {
    this.states = states;
    this.session = session;
    query = new Query(session, QUERY_LIMIT);
    end = session.spent() + limit;
  }

  /**
   * The values before such a move, or nothing if there is none.
   *
   * @throws GaveUp if that is not known
   */
  Optional<Evaluator> with(Transition transition, Expr condition) {
    charge();
    Expr formula =
        Exprs.and(
            List.of(
                transition.from().typing(),
                states.apply(transition.from()),
                transition.guard(),
                condition));
    Set<Var> variables = Exprs.freeVariables(Reads.appended(transition.expressions(), formula));
    variables.addAll(transition.from().variables());
    Query.Status status = query.checkWith(formula);
    if (status == Query.Status.SAT) {
      return Optional.of(new Evaluator(query.values(variables)));
    } else if (status == Query.Status.UNSAT) {
      return Optional.empty();
    }
    Sequent none = new Sequent(Exprs.conjuncts(formula), Expr.FALSE, List.of());
    Attempt attempt = SmtSolver.plan(none, session.deadline(), EFFORT);
    if (attempt instanceof Attempt.Refuted refuted) {
      Map<Var, Expr> values = new HashMap<>(refuted.values());
      variables.forEach(variable -> values.putIfAbsent(variable, variable.zero()));
      return Optional.of(new Evaluator(values));
    } else if (attempt instanceof Attempt.Proved) {
      return Optional.empty();
    }
    throw new GaveUp("the solvers cannot tell whether a measure falls");
  }

  /** Whether every move is known to meet a condition. */
  boolean all(Transition transition, Expr condition) {
    charge();
    try {
      return with(transition, Exprs.not(condition)).isEmpty();
    } catch (GaveUp unknown) {
      return false;
    }
  }

  /** Throws if the budget is spent. */
  void charge() {
    end -= OVERHEAD;
    GaveUp.ifPassed(session.deadline());
    if (session.spent() > end) {
      throw new GaveUp("the search for a measure has reached its limit");
    }
  }

  @Override
  public void close() {
    query.close();
  }
}
