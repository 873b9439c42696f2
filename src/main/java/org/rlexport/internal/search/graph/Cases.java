package org.rlexport.internal.search.graph;

import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.rlexport.internal.model.Evaluator;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Op;
import org.rlexport.internal.model.Var;
import org.rlexport.internal.z3.Query;
import org.rlexport.internal.z3.Session;

/** Splits transitions into cases, each with a conjunction for its guard and no {@code if}. */
public final class Cases {
  private static final int LIMIT = 50_000;
  private static final int MAX_MODELS = 100;
  private static final int MAX_WORK = 120_000;

  private final Map<Transition, List<Transition>> cases = new HashMap<>();
  private final Set<Transition> incomplete = new HashSet<>();

  public Cases(Session session, Graph graph) {
    try (Query query = new Query(session, LIMIT)) {
      for (Transition transition : graph.transitions()) {
        cases.put(transition, isPlain(transition) ? List.of(transition) : split(query, transition));
      }
    }
  }

  /** The cases that were found, which may not be all. */
  List<Transition> some(Transition transition) {
    List<Transition> found = cases.getOrDefault(transition, List.of());
    return found.isEmpty() && incomplete.contains(transition) ? List.of(transition) : found;
  }

  /** Transitions that together have exactly the moves of this one. */
  public List<Transition> all(Transition transition) {
    return incomplete.contains(transition) ? List.of(transition) : some(transition);
  }

  private static boolean isPlain(Transition transition) {
    return Exprs.subexpressions(transition.expressions()).stream()
        .noneMatch(e -> e.is(Op.OR) || e.is(Op.ITE) || e.is(Op.IFF));
  }

  private List<Transition> split(Query query, Transition transition) {
    Map<List<Expr>, Transition> found = new LinkedHashMap<>();
    Set<Var> variables = Exprs.freeVariables(transition.expressions());
    int most = Math.min(MAX_MODELS, MAX_WORK / transition.size(MAX_WORK));
    query.push();
    query.add(transition.guard());
    Query.Status status = query.check(List.of());
    for (int models = 1; status == Query.Status.SAT && models <= most; models++) {

      Implicant implicant = new Implicant(new Evaluator(query.values(variables)));
      implicant.explain(transition.guard());
      Transition resolved = transition.with(Expr.TRUE, implicant::resolve);
      Expr cube = Exprs.all(List.copyOf(implicant.literals));
      Transition solved = resolved.with(cube, UnaryOperator.identity()).solved();
      found.putIfAbsent(solved.expressions(), solved);
      query.add(Exprs.not(cube));
      status = query.check(List.of());
    }
    query.pop();
    if (status != Query.Status.UNSAT) {
      incomplete.add(transition);
    }
    return List.copyOf(found.values());
  }

  /** Collects the literals that give expressions the value that they have in one state. */
  private static final class Implicant {
    private final Evaluator state;
    private final Set<Expr> literals = new LinkedHashSet<>();

    Implicant(Evaluator state) {
      this.state = state;
    }

    void explain(Expr formula) {
      boolean value = state.holds(formula);
      List<Expr> parts = formula.children();
      if (formula.is(value ? Op.OR : Op.AND)) {
        explain(
            parts.stream()
                .filter(part -> state.holds(part) == value)
                .min(Comparator.comparing(part -> !literals.contains(part)))
                .orElseThrow());
      } else if (formula.is(Op.ITE)) {
        explain(branch(formula));
      } else if (formula instanceof Expr.App app && app.op().isConnective()) {
        parts.forEach(this::explain);
      } else {
        Expr atom = Exprs.withChildren(formula, parts.stream().map(this::resolve).toList());
        literals.add(value ? atom : Exprs.not(atom));
      }
    }

    Expr resolve(Expr term) {
      if (term.isBool()) {
        return term;
      }
      return term.is(Op.ITE)
          ? resolve(branch(term))
          : Exprs.withChildren(term, term.children().stream().map(this::resolve).toList());
    }

    private Expr branch(Expr choice) {
      Expr condition = choice.children().get(0);
      explain(condition);
      return choice.children().get(state.holds(condition) ? 1 : 2);
    }
  }
}
