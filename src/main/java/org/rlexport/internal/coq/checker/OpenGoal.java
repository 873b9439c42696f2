package org.rlexport.internal.coq.checker;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Fact;
import org.rlexport.internal.model.Op;
import org.rlexport.internal.model.Origin;
import org.rlexport.internal.model.Substitution;
import org.rlexport.internal.model.Using;
import org.rlexport.internal.model.Var;
import org.rlexport.internal.obligation.Obligation;
import org.rlexport.internal.obligation.Sequent;
import org.rlexport.internal.plan.Clause;
import org.rlexport.internal.plan.Lemma;
import org.rlexport.internal.plan.Literal;
import org.rlexport.internal.plan.Plan;

/**
 * A sequent that has no plan, as a fact for Coq's own tactics to prove, with the plan that gets the
 * sequent from that fact.
 */
public record OpenGoal(Fact fact, Plan plan) {
  /** Only the limits of variables in use are kept. */
  public static OpenGoal of(Obligation obligation) {
    int typed = obligation.typed().size();
    Sequent sequent = obligation.sequent();
    int goal = sequent.given().size();
    List<Lemma> lemmas = new ArrayList<>();
    Map<Integer, Expr> premises = new TreeMap<>();
    IntStream.range(typed, goal).forEach(i -> premises.put(i, sequent.given().get(i)));
    for (Using using : sequent.using()) {
      if (using.isComplete()) {
        lemmas.add(new Lemma.User(using.fact(), using.arguments()));
        premises.put(goal + lemmas.size(), using.fact().instance(using.arguments()));
      }
    }
    Set<Var> used = Exprs.freeVariables(implication(premises.values(), sequent.goal()));
    for (int i = 0; i < typed; i++) {
      if (used.contains(obligation.typed().get(i))) {
        premises.put(i, sequent.given().get(i));
      }
    }
    Expr whole = implication(premises.values(), sequent.goal());
    Fact fact = fact(List.copyOf(used), whole, obligation.origin());
    lemmas.add(new Lemma.User(fact, List.copyOf(used)));
    return new OpenGoal(
        fact, new Plan(lemmas, clauses(whole, goal + lemmas.size(), premises.keySet(), goal)));
  }

  private static Expr implication(Collection<Expr> premises, Expr goal) {
    List<Expr> parts = List.copyOf(premises);
    Expr result = goal;
    for (int i = parts.size() - 1; i >= 0; i--) {
      result = Exprs.app(Op.IMPLIES, parts.get(i), result);
    }
    return result;
  }

  /** A limit is among the premises if it is given at all, so the parameters have none. */
  private static Fact fact(List<Var> variables, Expr statement, Origin origin) {
    List<Var> parameters = new ArrayList<>();
    for (Var v : variables) {
      parameters.add(v.unlimited(Var.Role.FRESH, -1 - parameters.size()));
    }
    Expr general = Substitution.of(variables, parameters).apply(statement);
    return new Fact(origin.label(), parameters, general, null, null, List.of(), origin.span());
  }

  private static List<Clause> clauses(Expr whole, int own, Set<Integer> premises, int goal) {
    List<Clause> clauses = new ArrayList<>(List.of(assumed(whole, true, own)));
    Expr rest = whole;
    for (int index : premises) {
      Expr premise = rest.children().get(0);
      Expr conclusion = rest.children().get(1);
      List<Literal> detach =
          List.of(
              new Literal(rest, false), new Literal(premise, false), new Literal(conclusion, true));
      clauses.add(assumed(premise, true, index));
      clauses.add(new Clause(detach, new Clause.Tseitin()));
      rest = conclusion;
    }
    clauses.add(assumed(rest, false, goal));
    List<Integer> all = IntStream.range(0, clauses.size()).boxed().toList();
    clauses.add(new Clause(List.of(), new Clause.Rup(all)));
    return clauses;
  }

  private static Clause assumed(Expr formula, boolean positive, int index) {
    return new Clause(List.of(new Literal(formula, positive)), new Clause.Assumed(index));
  }
}
