package org.rlexport.internal.z3;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import org.rlexport.internal.model.Evaluator;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Substitution;
import org.rlexport.internal.model.Var;
import org.rlexport.internal.obligation.Sequent;

/** Decides one sequent, and looks for a small counterexample that is confirmed to be one. */
final class Validity {
  private static final int LIMIT = 1_000_000;
  private static final int BOX_LIMIT = 100_000;
  private static final List<Integer> BOXES = List.of(1, 3, 10, 100);
  private static final int GUESSES = 2000;

  /** How much longer a unit of Z3's counter takes in nonlinear arithmetic. */
  private static final int NONLINEAR_COST = 5;

  private final Session session;
  private final Sequent sequent;
  private final Set<Var> variables;
  private final Expr violation;

  Validity(Session session, Sequent sequent) {
    this.session = session;
    this.sequent = sequent;
    variables = sequent.variables();
    List<Expr> parts = new ArrayList<>(sequent.given());
    parts.add(Exprs.not(sequent.goal()));
    violation = Exprs.all(parts);
  }

  Z3.Answer decide() {
    Expr formula = Exprs.hasQuantifier(violation) ? eliminated() : violation;
    session.encoder.term(formula);
    Optional<Map<Var, Expr>> found =
        session.encoder.isNonlinear() ? guessed(formula) : Optional.empty();
    if (found.isPresent()) {
      return new Z3.Counterexample(found.get());
    }
    try (Query query = open(LIMIT)) {
      query.add(formula);
      facts(true).forEach(query::add);
      Query.Status status = query.check(List.of());
      if (status == Query.Status.UNSAT) {
        return new Z3.Valid();
      } else if (status == Query.Status.SAT) {
        found = Optional.of(query.values(variables));
      }
    }
    Optional<Map<Var, Expr>> first = found;
    found = inBoxes(formula).or(() -> first.filter(v -> confirms(formula, v)));
    found = found.or(() -> session.encoder.isNonlinear() ? Optional.empty() : guessed(formula));
    if (found.isPresent()) {
      return new Z3.Counterexample(found.get());
    }
    return followsFromFacts(formula)
        ? new Z3.Valid()
        : new Z3.Unknown("the solver could neither prove nor refute it within its limit");
  }

  private Query open(int limit) {
    return new Query(session, session.encoder.isNonlinear() ? limit / NONLINEAR_COST : limit);
  }

  private Expr eliminated() {
    try {
      return new QuantifierElimination(session).apply(violation);
    } catch (GaveUp e) {
      return violation;
    }
  }

  /** The instances that the user gave, or the facts that were offered without arguments. */
  private List<Expr> facts(boolean complete) {
    return sequent.using().stream()
        .filter(using -> using.isComplete() == complete)
        .map(
            using ->
                complete
                    ? using.fact().instance(using.arguments())
                    : new Expr.Quant(true, using.fact().parameters(), using.fact().statement()))
        .toList();
  }

  private boolean followsFromFacts(Expr formula) {
    if (facts(false).isEmpty()) {
      return false;
    }
    try (Query query = open(LIMIT)) {
      facts(true).forEach(query::add);
      facts(false).forEach(query::add);
      return query.checkWith(formula) == Query.Status.UNSAT;
    }
  }

  private Optional<Map<Var, Expr>> inBoxes(Expr formula) {
    try (Query query = open(BOX_LIMIT)) {
      query.add(formula);
      for (int size : BOXES) {
        if (query.checkWith(Query.within(variables, size)) == Query.Status.SAT) {
          Map<Var, Expr> values = query.values(variables);
          if (confirms(formula, values)) {
            return Optional.of(values);
          }
        }
      }
    }
    return Optional.empty();
  }

  private Optional<Map<Var, Expr>> guessed(Expr formula) {
    Random random = new Random(0);
    int guesses = Exprs.hasQuantifier(formula) ? 0 : GUESSES;
    for (int i = 0; i < guesses && !session.deadline().hasPassed(); i++) {
      int size = 2 + i / 100;
      Map<Var, Expr> values = new LinkedHashMap<>();
      for (Var variable : variables) {
        int value = random.nextInt(-size / 2, size + 1);
        values.put(variable, variable.isBool() ? Expr.bool(value % 2 == 0) : Exprs.num(value));
      }
      if (confirms(formula, values)) {
        return Optional.of(values);
      }
    }
    return Optional.empty();
  }

  private boolean confirms(Expr formula, Map<Var, Expr> values) {
    if (Exprs.hasQuantifier(formula)) {
      try (Query query = open(LIMIT)) {
        Expr ground = new Substitution(values).apply(formula);
        return query.checkWith(Exprs.not(ground)) == Query.Status.UNSAT;
      }
    }
    try {
      return new Evaluator(values).holds(formula);
    } catch (Evaluator.NoValue tooLarge) {
      return false;
    }
  }
}
