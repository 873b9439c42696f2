package org.rlexport.internal.smt.theory.bits;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.rlexport.internal.algebra.Polynomial;
import org.rlexport.internal.model.Evaluator;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Sort;
import org.rlexport.internal.model.Var;
import org.rlexport.internal.obligation.Sequent;
import org.rlexport.internal.plan.Literal;
import org.rlexport.internal.smt.engine.Branch;

/**
 * The values that a branch suggests: the inputs as their bits say, or else as the simplex does, and
 * every other term by its real meaning.
 */
final class Candidate {
  private final Branch branch;
  private final Shapes shapes;
  private final Netlist netlist;
  private final Map<Expr, BigInteger> values = new HashMap<>();

  Candidate(Branch branch, Shapes shapes, Netlist netlist) {
    this.branch = branch;
    this.shapes = shapes;
    this.netlist = netlist;
  }

  /** The value that linear arithmetic has for a term, rounded down. */
  BigInteger linear(Expr term) {
    return branch.value(Polynomial.of(term)).floor().numerator();
  }

  /** May throw {@link Evaluator.NoValue}. */
  BigInteger value(Expr term) {
    BigInteger value = values.get(term);
    if (value == null) {
      branch.budget().spend(20);
      value = compute(term);
      values.put(term, value);
    }
    return value;
  }

  private BigInteger compute(Expr term) {
    if (shapes.of(term) instanceof Shape.Input) {
      BigInteger value = linear(term);
      for (Expr place : netlist.places(term)) {
        Optional<Boolean> set = branch.truth(BitFacts.bit(term, place));
        if (place instanceof Expr.Num num && num.value().signum() >= 0 && set.isPresent()) {
          int i = num.value().intValue();
          value = set.get() ? value.setBit(i) : value.clearBit(i);
        }
      }
      return value;
    }
    return term instanceof Expr.Call call
        ? value(call.unfold())
        : ((Expr.Num) applied(term)).value();
  }

  boolean holds(Expr formula) {
    if (formula instanceof Var variable) {
      return branch.isTrue(variable);
    }
    return formula instanceof Expr.Call call
        ? holds(call.unfold())
        : applied(formula).equals(Expr.TRUE);
  }

  private Expr applied(Expr expr) {
    return Evaluator.ground(
        Exprs.withChildren(expr, expr.children().stream().map(this::literal).toList()));
  }

  private Expr literal(Expr expr) {
    return expr.isBool() ? Expr.bool(holds(expr)) : new Expr.Num(value(expr));
  }

  /** Whether a literal is false here, or has no value. */
  boolean violates(Literal literal) {
    try {
      return holds(literal.formula()) != literal.positive();
    } catch (Evaluator.NoValue tooLarge) {
      return true;
    }
  }

  /** The variables' values, if evaluation shows the sequent false at them. */
  Optional<Map<Var, Expr>> counterexample() {
    Sequent sequent = branch.sequent();
    if (sequent.variables().stream().anyMatch(variable -> variable.sort() == Sort.DATA)) {
      return Optional.empty();
    }
    Map<Var, Expr> point = new LinkedHashMap<>();
    sequent.variables().forEach(variable -> point.put(variable, literal(variable)));
    Evaluator evaluator = new Evaluator(point);
    try {
      return sequent.given().stream().allMatch(evaluator::holds) && !evaluator.holds(sequent.goal())
          ? Optional.of(point)
          : Optional.empty();
    } catch (Evaluator.NoValue unknown) {
      return Optional.empty();
    }
  }
}
