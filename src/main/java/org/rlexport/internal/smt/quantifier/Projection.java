package org.rlexport.internal.smt.quantifier;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.LongConsumer;
import org.rlexport.internal.algebra.Polynomial;
import org.rlexport.internal.algebra.Polynomial.Monomial;
import org.rlexport.internal.model.Evaluator;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Op;
import org.rlexport.internal.model.Substitution;
import org.rlexport.internal.model.Var;
import org.rlexport.internal.plan.Literal;

/**
 * Model-based projection for the integers: turns one solution of linear literals into terms, over
 * the variables that are kept, that solve them wherever the same bounds are the tightest.
 */
public final class Projection {
  private static final BigInteger MINUS_ONE = BigInteger.ONE.negate();

  /** The polynomial is a multiple of the modulus, or is at least 0 if the modulus is negative. */
  private record Constraint(Polynomial polynomial, BigInteger modulus) {
    boolean isInequality() {
      return modulus.signum() < 0;
    }

    BigInteger coefficient(Monomial unknown) {
      return polynomial.terms().getOrDefault(unknown, BigInteger.ZERO);
    }
  }

  /** The unknown is this quotient, rounded down. In the dividend it stands for its next self. */
  private record Step(Monomial unknown, Polynomial dividend, BigInteger divisor) {}

  private final Evaluator evaluator;
  private final LongConsumer work;
  private final Set<Var> kept;
  private final Set<Monomial> remaining = new LinkedHashSet<>();
  private final Map<Monomial, BigInteger> values = new HashMap<>();
  private final List<Constraint> constraints = new ArrayList<>();
  private final Deque<Step> steps = new ArrayDeque<>();
  private final Map<Monomial, Polynomial> terms = new HashMap<>();

  /** Eliminates each unknown of the literals that mentions a variable which is not kept. */
  public Projection(List<Literal> literals, Set<Var> kept, Evaluator model, LongConsumer work) {
    this.evaluator = model;
    this.work = work;
    this.kept = kept;
    for (Literal literal : literals) {
      if (literal.formula() instanceof Expr.App app
          && app.op().isComparison()
          && model.holds(app) == literal.positive()) {
        read(app, literal.positive());
      }
    }
    while (!remaining.isEmpty()) {
      constraints.removeIf(constraint -> unknowns(constraint.polynomial).isEmpty());
      work.accept(10L * constraints.size() * remaining.size());
      constraints.stream()
          .filter(constraint -> constraint.modulus.signum() == 0)
          .min(Comparator.comparing(equation -> equation.coefficient(pivot(equation)).abs()))
          .ifPresentOrElse(this::solve, this::settle);
    }
    steps.forEach(step -> terms.put(step.unknown, quotient(resolved(step.dividend), step.divisor)));
  }

  /** The term for an integer variable, or a read of a variable, that is not kept. */
  public Expr term(Expr unknown) {
    return terms.getOrDefault(new Monomial(Map.of(unknown, 1)), Polynomial.ZERO).toExpr();
  }

  /** The term for a variable of data that is not kept: its literal, with each read written in. */
  public Expr table(Var variable, Expr literal) {
    Expr table = literal;
    for (Expr read : steps.stream().map(step -> step.unknown.toExpr()).distinct().toList()) {
      if (read.is(Op.UNBOX)) {
        table = written(table, variable, read.children().get(0), Exprs.app(Op.BOX, term(read)));
      }
    }
    return table;
  }

  /** The table with a new part at the place, if that is a path into the variable by kept keys. */
  private Expr written(Expr table, Var variable, Expr place, Expr part) {
    if (!(place instanceof Expr.App path
        && path.is(Op.PART)
        && kept.containsAll(Exprs.freeVariables(path.arg(1))))) {
      return place.equals(variable) ? part : table;
    }
    Expr above = new Substitution(Map.of(variable, table)).apply(path.arg(0));
    return written(table, variable, path.arg(0), Exprs.app(Op.UPDATE, above, path.arg(1), part));
  }

  private void read(Expr.App comparison, boolean positive) {
    Polynomial difference = Polynomial.of(new Expr.App(Op.SUB, comparison.args()));
    for (Monomial monomial : difference.terms().keySet()) {
      if (!kept.containsAll(Exprs.freeVariables(monomial.toExpr()))) {
        remaining.add(monomial);
      }
    }
    Op op = comparison.op();
    if (op == (positive ? Op.EQ : Op.NE)) {
      constraints.add(new Constraint(difference, BigInteger.ZERO));
      return;
    }
    boolean differs = op == Op.EQ || op == Op.NE;
    boolean below =
        differs ? value(difference).signum() < 0 : (op == Op.LT || op == Op.LE) == positive;
    boolean strict = differs || (op == Op.LT || op == Op.GT) == positive;
    Polynomial gap = below ? difference.times(MINUS_ONE) : difference;
    constraints.add(new Constraint(strict ? gap.minus(Polynomial.ONE) : gap, MINUS_ONE));
  }

  private BigInteger value(Polynomial polynomial) {
    BigInteger sum = BigInteger.ZERO;
    for (Map.Entry<Monomial, BigInteger> term : polynomial.terms().entrySet()) {
      BigInteger value = values.computeIfAbsent(term.getKey(), m -> evaluator.integer(m.toExpr()));
      sum = sum.add(value.multiply(term.getValue()));
    }
    return sum;
  }

  private List<Monomial> unknowns(Polynomial polynomial) {
    return polynomial.terms().keySet().stream().filter(remaining::contains).toList();
  }

  private Monomial pivot(Constraint equation) {
    return unknowns(equation.polynomial).stream()
        .min(Comparator.comparing(unknown -> equation.coefficient(unknown).abs()))
        .orElseThrow();
  }

  private static Polynomial multiple(Monomial unknown, BigInteger coefficient) {
    return new Polynomial(Map.of(unknown, coefficient));
  }

  /** Eliminates an unknown by the equation, or first makes its coefficients smaller. */
  private void solve(Constraint equation) {
    Monomial pivot = pivot(equation);
    BigInteger a = equation.coefficient(pivot);
    Polynomial rest = equation.polynomial.minus(multiple(pivot, a));
    if (a.abs().equals(BigInteger.ONE) || unknowns(rest).isEmpty()) {
      eliminate(pivot, rest.times(BigInteger.valueOf(-a.signum())), a.abs());
      return;
    }
    Polynomial shift = Polynomial.ZERO;
    for (Monomial other : unknowns(rest)) {
      shift = shift.plus(multiple(other, equation.coefficient(other).divide(a)));
    }
    Polynomial self = multiple(pivot, BigInteger.ONE);
    rename(pivot, self.minus(shift), value(self.plus(shift)));
  }

  /** Eliminates an unknown that is in no equation, at the tightest of its bounds on one side. */
  private void settle() {
    Monomial unknown =
        remaining.stream()
            .min(Comparator.comparingLong(m -> Math.min(cost(m, 1), cost(m, -1))))
            .orElseThrow();
    fixResidue(unknown);
    int side = bounds(unknown, -1).isEmpty() || cost(unknown, 1) <= cost(unknown, -1) ? 1 : -1;
    List<Constraint> bounds = bounds(unknown, side);
    (bounds.isEmpty() ? bounds(unknown, -1) : bounds)
        .stream()
            .min(
                Comparator.comparing(b -> value(b.polynomial).divide(b.coefficient(unknown).abs())))
            .ifPresentOrElse(
                bound -> settleAt(unknown, bound),
                () -> eliminate(unknown, Polynomial.ZERO, BigInteger.ONE));
  }

  private void settleAt(Monomial unknown, Constraint bound) {
    BigInteger a = bound.coefficient(unknown);
    Polynomial rest = bound.polynomial.minus(multiple(unknown, a));
    Polynomial roundUp = Polynomial.constant(a.subtract(BigInteger.ONE));
    eliminate(unknown, a.signum() > 0 ? roundUp.minus(rest) : rest, a.abs());
  }

  private List<Constraint> bounds(Monomial unknown, int side) {
    return constraints.stream()
        .filter(bound -> bound.isInequality() && bound.coefficient(unknown).signum() == side)
        .toList();
  }

  /** About how many cases come of settling an unknown on this side. */
  private long cost(Monomial unknown, int side) {
    long cases = 0;
    for (Constraint bound : bounds(unknown, side)) {
      boolean alone = unknowns(bound.polynomial).size() == 1;
      cases +=
          alone ? 1 : 1L << Math.min(Integer.SIZE, bound.coefficient(unknown).abs().bitLength());
    }
    return cases;
  }

  /** Frees an unknown of divisibility constraints by keeping it in its present residue class. */
  private void fixResidue(Monomial unknown) {
    BigInteger period = BigInteger.ONE;
    for (Constraint constraint : constraints) {
      BigInteger modulus = constraint.modulus;
      if (modulus.signum() > 0) {
        BigInteger own = modulus.divide(modulus.gcd(constraint.coefficient(unknown)));
        period = period.multiply(own.divide(own.gcd(period)));
      }
    }
    BigInteger value = value(multiple(unknown, BigInteger.ONE));
    BigInteger residue = value.mod(period);
    Polynomial old = multiple(unknown, period).plus(Polynomial.constant(residue));
    rename(unknown, old, value.subtract(residue).divide(period));
    constraints.replaceAll(
        c ->
            c.isInequality()
                ? c
                : new Constraint(
                    c.polynomial.minus(multiple(unknown, c.coefficient(unknown))), c.modulus));
  }

  /** Lets an unknown stand for something else, which has this value and yields the old one. */
  private void rename(Monomial unknown, Polynomial old, BigInteger value) {
    steps.push(new Step(unknown, old, BigInteger.ONE));
    substitute(unknown, old, BigInteger.ONE);
    values.put(unknown, value);
  }

  private void eliminate(Monomial unknown, Polynomial dividend, BigInteger divisor) {
    steps.push(new Step(unknown, dividend, divisor));
    if (divisor.equals(BigInteger.ONE) || unknowns(dividend).isEmpty()) {
      substitute(unknown, quotient(dividend, divisor), BigInteger.ONE);
    } else {
      Polynomial exact = dividend.minus(Polynomial.constant(value(dividend).mod(divisor)));
      substitute(unknown, exact, divisor);
      constraints.add(new Constraint(exact, divisor));
    }
    remaining.remove(unknown);
  }

  private void substitute(Monomial unknown, Polynomial dividend, BigInteger divisor) {
    for (int i = 0; i < constraints.size(); i++) {
      Constraint old = constraints.get(i);
      BigInteger a = old.coefficient(unknown);
      if (a.signum() != 0) {
        Polynomial rest = old.polynomial.minus(multiple(unknown, a));
        Polynomial scaled = rest.times(divisor).plus(dividend.times(a));
        work.accept(40L * scaled.terms().size());
        constraints.set(i, new Constraint(scaled, old.modulus.multiply(divisor)));
      }
    }
  }

  private Polynomial resolved(Polynomial polynomial) {
    Polynomial sum = Polynomial.ZERO;
    for (Map.Entry<Monomial, BigInteger> term : polynomial.terms().entrySet()) {
      Polynomial self = multiple(term.getKey(), BigInteger.ONE);
      sum = sum.plus(terms.getOrDefault(term.getKey(), self).times(term.getValue()));
    }
    return sum;
  }

  /** The quotient rounded down, with whole multiples and common factors taken out of it. */
  private static Polynomial quotient(Polynomial dividend, BigInteger divisor) {
    Polynomial whole = Polynomial.ZERO;
    BigInteger common = divisor;
    for (Map.Entry<Monomial, BigInteger> term : dividend.terms().entrySet()) {
      BigInteger c = term.getValue();
      if (term.getKey().equals(Monomial.UNIT) || c.mod(divisor).signum() == 0) {
        whole = whole.plus(multiple(term.getKey(), Evaluator.binary(Op.DIV, c, divisor)));
      } else {
        common = common.gcd(c);
      }
    }
    Polynomial rest = Polynomial.ZERO;
    for (var term : dividend.minus(whole.times(divisor)).terms().entrySet()) {
      rest = rest.plus(multiple(term.getKey(), term.getValue().divide(common)));
    }
    Expr fraction = Exprs.app(Op.DIV, rest.toExpr(), new Expr.Num(divisor.divide(common)));
    return rest.isConstant() ? whole : whole.plus(Polynomial.of(fraction));
  }
}
