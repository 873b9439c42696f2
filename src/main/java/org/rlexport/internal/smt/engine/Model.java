package org.rlexport.internal.smt.engine;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.rlexport.internal.algebra.Polynomial;
import org.rlexport.internal.model.Evaluator;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Op;
import org.rlexport.internal.model.Sort;
import org.rlexport.internal.model.Var;
import org.rlexport.internal.obligation.Sequent;
import org.rlexport.internal.plan.Literal;
import org.rlexport.internal.smt.quantifier.Interpretation;

/** The values of the variables in a branch, judged by the operators' real meaning. */
final class Model {
  /** A model is judged often, and is seldom right where its recursion is long. */
  private static final int MOST_CALLS = 2_000;

  private final SolverState context;
  private final Sequent sequent;
  private final List<Literal> literals;
  private final @Nullable Interpretation data;
  private final Map<Var, Expr> values = new LinkedHashMap<>();

  /** The leaves are those that the sequent's own formulas rest on. */
  Model(SolverState context, Sequent sequent, List<Integer> leaves, @Nullable Interpretation data) {
    this.data = data;
    this.context = context;
    this.sequent = sequent;
    this.literals = leaves.stream().map(context.formulas::named).toList();
    sequent.variables().forEach(this::value);
    Exprs.freeVariables(Exprs.all(literals.stream().map(Literal::formula).toList()))
        .forEach(this::value);
    context.budget.spend(20L * leaves.size());
  }

  Expr value(Var variable) {
    return values.computeIfAbsent(variable, this::read);
  }

  private Expr read(Var variable) {
    if (variable.isBool()) {
      return Expr.bool(context.trail.isTrue(context.formulas.literal(variable)));
    } else if (variable.sort() == Sort.DATA) {
      return data == null ? variable.zero() : data.literal(variable);
    }
    Polynomial.Monomial alone = new Polynomial.Monomial(Map.of(variable, 1));
    return new Expr.Num(context.columns.value(alone).floor().numerator());
  }

  /** The reads of the branch that have this value. */
  List<Expr> reads(Expr value) {
    return data == null
        ? List.of()
        : data.applications().values().stream()
            .filter(term -> term.is(Op.UNBOX) && value.equals(data.value(term)))
            .toList();
  }

  /** Whether the literals really hold, as they need not where a product was an unknown. */
  boolean satisfiesLiterals() {
    Evaluator evaluator = new Evaluator(values, MOST_CALLS);
    try {
      return literals.stream().allMatch(part -> evaluator.holds(part.formula()) == part.positive());
    } catch (Evaluator.NoValue unknown) {
      return false;
    }
  }

  /** Whether plain evaluation shows the sequent false. */
  boolean falsifiesSequent() {
    Evaluator evaluator = new Evaluator(values, MOST_CALLS);
    try {
      return sequent.given().stream().allMatch(evaluator::holds)
          && !evaluator.holds(sequent.goal());
    } catch (Evaluator.NoValue unknown) {
      return false;
    }
  }

  Conclusion outcome() {
    return new Conclusion.Falsified(new HashMap<>(values), literals);
  }
}
