package org.rlexport.internal.search;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import org.rlexport.internal.model.Evaluator;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Limits;
import org.rlexport.internal.model.Node;
import org.rlexport.internal.model.Op;
import org.rlexport.internal.model.Var;
import org.rlexport.internal.plan.Polynomial;
import org.rlexport.internal.plan.Polynomial.Monomial;

/** Small questions about expressions, and their polynomials. */
final class Terms {
  private static final int MAX_PRODUCT_TERMS = 400;
  private static final Comparator<Expr> BY_NAME =
      Comparator.<Expr, Boolean>comparing(e -> !(e instanceof Var))
          .thenComparing(e -> e instanceof Var variable ? variable.name() : "")
          .thenComparingInt(Expr::hashCode);
  private static final Comparator<Monomial> BY_DEGREE =
      Comparator.comparingInt((Monomial m) -> -m.degree()).thenComparing(Monomial::toExpr, BY_NAME);

  private Terms() {}

  static boolean is(Op op, Expr expr) {
    return expr instanceof Expr.App app && app.op() == op;
  }

  static boolean isOver(Expr expr, Collection<Var> variables) {
    return variables.containsAll(Exprs.freeVariables(expr));
  }

  static boolean mentions(Expr expr, Collection<Var> variables) {
    return expr instanceof Var variable
        ? variables.contains(variable)
        : expr.children().stream().anyMatch(child -> mentions(child, variables));
  }

  static Expr replace(Expr expr, Expr old, Expr replacement) {
    return expr.equals(old)
        ? replacement
        : Exprs.withChildren(
            expr, expr.children().stream().map(c -> replace(c, old, replacement)).toList());
  }

  /** The parts of a conjunction; none for {@code true}. */
  static List<Expr> conjuncts(Expr formula) {
    return formula.equals(Expr.TRUE) ? List.of() : Exprs.operands(Op.AND, formula);
  }

  static Polynomial polynomial(Expr term) {
    return polynomial(term, UnaryOperator.identity());
  }

  /** Multiplies out what is not too large; each other subterm is rewritten and is an unknown. */
  static Polynomial polynomial(Expr term, UnaryOperator<Expr> rewrite) {
    Map<Monomial, BigInteger> sum = new LinkedHashMap<>();
    add(term, BigInteger.ONE, rewrite, sum);
    return new Polynomial(sum);
  }

  /** The left side of a comparison minus its right side. */
  static Polynomial difference(Expr comparison) {
    return polynomial(new Expr.App(Op.SUB, comparison.children()));
  }

  private static void add(
      Expr term, BigInteger factor, UnaryOperator<Expr> rewrite, Map<Monomial, BigInteger> sum) {
    List<Expr> args = term.children();
    if (term instanceof Expr.Num num) {
      sum.merge(Monomial.UNIT, factor.multiply(num.value()), BigInteger::add);
    } else if (term instanceof Node node) {
      add(Exprs.num(node.index()), factor, rewrite, sum);
    } else if (is(Op.ADD, term) || is(Op.SUB, term)) {
      add(args.get(0), factor, rewrite, sum);
      add(args.get(1), is(Op.ADD, term) ? factor : factor.negate(), rewrite, sum);
    } else if (is(Op.NEG, term)) {
      add(args.get(0), factor.negate(), rewrite, sum);
    } else if (is(Op.MUL, term) && args.get(0) instanceof Expr.Num num) {
      add(args.get(1), factor.multiply(num.value()), rewrite, sum);
    } else if (is(Op.MUL, term)) {
      add(product(polynomial(args.get(0), rewrite), polynomial(args.get(1), rewrite)), factor, sum);
    } else if (term instanceof Expr.App app && Polynomial.isExpanded(app)) {
      Polynomial base = polynomial(args.get(0), rewrite);
      int times = ((Expr.Num) args.get(1)).value().intValue();
      add(
          Collections.nCopies(times, base).stream().reduce(Polynomial.ONE, Terms::product),
          factor,
          sum);
    } else {
      Expr rewritten = term instanceof Var ? term : rewrite.apply(term);
      add(rewritten.equals(term) ? unknown(term) : polynomial(rewritten), factor, sum);
    }
  }

  private static void add(Polynomial part, BigInteger factor, Map<Monomial, BigInteger> sum) {
    part.terms().forEach((m, c) -> sum.merge(m, c.multiply(factor), BigInteger::add));
  }

  private static Polynomial product(Polynomial a, Polynomial b) {
    boolean large =
        (long) a.terms().size() * b.terms().size() > MAX_PRODUCT_TERMS
            || a.degree() + b.degree() > 2 * Polynomial.MAX_EXPONENT
            || bits(a) + bits(b) > Limits.CONSTANT_BITS;
    return large && a.isConstant() == b.isConstant()
        ? unknown(Exprs.app(Op.MUL, a.toExpr(), b.toExpr()))
        : a.times(b);
  }

  private static int bits(Polynomial polynomial) {
    return polynomial.terms().values().stream().mapToInt(BigInteger::bitLength).max().orElse(0);
  }

  static Polynomial unknown(Expr term) {
    return new Polynomial(Map.of(new Monomial(Map.of(term, 1)), BigInteger.ONE));
  }

  /** The same polynomial in a fixed order, so that equal ones give equal expressions. */
  static Polynomial sorted(Polynomial polynomial) {
    List<Map.Entry<Monomial, BigInteger>> terms = new ArrayList<>();
    polynomial.terms().forEach((m, c) -> terms.add(Map.entry(sorted(m), c)));
    terms.sort(Map.Entry.comparingByKey(BY_DEGREE));
    Map<Monomial, BigInteger> ordered = new LinkedHashMap<>();
    terms.forEach(term -> ordered.put(term.getKey(), term.getValue()));
    return new Polynomial(ordered);
  }

  private static Monomial sorted(Monomial monomial) {
    if (monomial.powers().size() < 2) {
      return monomial;
    }
    Map<Expr, Integer> powers = new LinkedHashMap<>();
    monomial.powers().entrySet().stream()
        .sorted(Map.Entry.comparingByKey(BY_NAME))
        .forEach(power -> powers.put(power.getKey(), power.getValue()));
    return new Monomial(powers);
  }

  /** The greatest common divisor of the coefficients other than the constant; 0 if it has none. */
  static BigInteger content(Polynomial polynomial) {
    BigInteger content = BigInteger.ZERO;
    for (Map.Entry<Monomial, BigInteger> term : polynomial.terms().entrySet()) {
      content = term.getKey().powers().isEmpty() ? content : content.gcd(term.getValue());
    }
    return content;
  }

  /** A polynomial that is not constant, without its constant and divided by its content. */
  static Polynomial direction(Polynomial polynomial) {
    BigInteger content = content(polynomial);
    return map(polynomial, (m, c) -> m.powers().isEmpty() ? BigInteger.ZERO : c.divide(content));
  }

  static Polynomial map(
      Polynomial polynomial, BiFunction<Monomial, BigInteger, BigInteger> change) {
    Map<Monomial, BigInteger> terms = new LinkedHashMap<>(polynomial.terms());
    terms.replaceAll(change);
    return new Polynomial(terms);
  }

  static Polynomial negated(Polynomial polynomial) {
    return map(polynomial, (m, c) -> c.negate());
  }

  /** Whether the first coefficient in the fixed order is negative. */
  static boolean leadsNegative(Polynomial polynomial) {
    return sorted(polynomial).terms().values().iterator().next().signum() < 0;
  }

  static BigInteger floor(BigInteger dividend, BigInteger divisor) {
    return Evaluator.binary(Op.DIV, dividend, divisor);
  }
}
