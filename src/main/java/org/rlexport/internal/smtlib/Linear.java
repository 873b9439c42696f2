package org.rlexport.internal.smtlib;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Op;
import org.rlexport.internal.model.Var;

/** A sum of multiples of terms and a constant, in the order in which the terms were added. */
final class Linear {
  /** A larger summand is not taken apart, so that a chain of sums costs linear time. */
  private static final int LARGEST_OPENED = 200;

  private final Terms terms;
  private final Map<Expr, BigInteger> coefficients = new LinkedHashMap<>();
  private BigInteger constant = BigInteger.ZERO;

  Linear(Terms terms) {
    this.terms = terms;
  }

  static Linear difference(Terms terms, Expr left, Expr right) {
    return new Linear(terms).add(left, BigInteger.ONE).add(right, BigInteger.ONE.negate());
  }

  /** Adds a multiple of a term. */
  Linear add(Expr term, BigInteger factor) {
    if (term instanceof Expr.Num num) {
      constant = terms.compute(Op.ADD, constant, terms.compute(Op.MUL, factor, num.value()));
      return this;
    } else if (term instanceof Expr.App app && terms.size(app) <= LARGEST_OPENED) {
      if (app.op() == Op.ADD || app.op() == Op.SUB) {
        return add(app.arg(0), factor)
            .add(app.arg(1), app.op() == Op.ADD ? factor : factor.negate());
      } else if (app.op() == Op.NEG) {
        return add(app.arg(0), factor.negate());
      } else if (app.op() == Op.MUL && app.arg(0) instanceof Expr.Num num) {
        return add(app.arg(1), terms.compute(Op.MUL, factor, num.value()));
      }
    }
    BigInteger sum =
        terms.compute(Op.ADD, coefficients.getOrDefault(term, BigInteger.ZERO), factor);
    if (sum.signum() == 0) {
      coefficients.remove(term);
    } else {
      coefficients.put(term, sum);
    }
    return this;
  }

  /** The value, if no term is left. */
  @Nullable BigInteger value() {
    return coefficients.isEmpty() ? constant : null;
  }

  /** The variables whose coefficient is 1 or -1. */
  List<Var> units() {
    List<Var> units = new ArrayList<>();
    coefficients.forEach(
        (term, coefficient) -> {
          if (term instanceof Var variable && coefficient.abs().equals(BigInteger.ONE)) {
            units.add(variable);
          }
        });
    return units;
  }

  /** The value of one of the {@link #units} at which this sum is zero. */
  Expr solve(Var unit) {
    BigInteger factor = Objects.requireNonNull(coefficients.get(unit)).negate();
    Linear rest = new Linear(terms);
    coefficients.forEach((term, coefficient) -> rest.add(term, coefficient.multiply(factor)));
    return rest.add(unit, BigInteger.ONE).add(new Expr.Num(constant), factor).toExpr();
  }

  /** The sum as one would write it: what is added, then what is subtracted. */
  Expr toExpr() {
    boolean constantLeads =
        constant.signum() > 0 && coefficients.values().stream().allMatch(c -> c.signum() < 0);
    Expr sum = constantLeads || coefficients.isEmpty() ? new Expr.Num(constant) : null;
    boolean constantTrails = sum == null && constant.signum() != 0;
    for (int sign : new int[] {1, -1}) {
      for (Map.Entry<Expr, BigInteger> entry : coefficients.entrySet()) {
        if (entry.getValue().signum() == sign) {
          sum =
              sum == null
                  ? multiple(entry.getValue(), entry.getKey())
                  : append(sum, sign, multiple(entry.getValue().abs(), entry.getKey()));
        }
      }
    }
    Objects.requireNonNull(sum);
    return constantTrails ? append(sum, constant.signum(), new Expr.Num(constant.abs())) : sum;
  }

  private Expr append(Expr sum, int sign, Expr term) {
    return terms.exactly(sign > 0 ? Op.ADD : Op.SUB, sum, term);
  }

  private Expr multiple(BigInteger factor, Expr term) {
    if (factor.abs().equals(BigInteger.ONE)) {
      return factor.signum() > 0 ? term : terms.exactly(Op.NEG, term);
    }
    return terms.exactly(Op.MUL, new Expr.Num(factor), term);
  }
}
