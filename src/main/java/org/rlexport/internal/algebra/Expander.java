package org.rlexport.internal.algebra;

import java.math.BigInteger;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.rlexport.internal.algebra.Polynomial.Monomial;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Op;

/** Multiplies a term out. A subclass may stop short, or rewrite what is left as unknowns. */
public class Expander {
  /** Whether to look inside a sum, a product or a small power. */
  protected boolean opens(Expr.App term) {
    return true;
  }

  protected Polynomial product(Polynomial a, Polynomial b) {
    return a.times(b);
  }

  /** The polynomial of a term that is not opened. */
  protected Polynomial other(Expr term) {
    return Polynomial.unknown(term);
  }

  public final Polynomial expand(Expr term) {
    Map<Monomial, BigInteger> sum = new LinkedHashMap<>();
    add(term, false, sum);
    return new Polynomial(sum);
  }

  private void add(Expr term, boolean negated, Map<Monomial, BigInteger> sum) {
    if (term instanceof Expr.App app && (app.is(Op.ADD) || app.is(Op.SUB)) && opens(app)) {
      add(app.arg(0), negated, sum);
      add(app.arg(1), negated != app.is(Op.SUB), sum);
    } else if (term instanceof Expr.App app && app.is(Op.NEG) && opens(app)) {
      add(app.arg(0), !negated, sum);
    } else {
      summand(term)
          .terms()
          .forEach((m, c) -> sum.merge(m, negated ? c.negate() : c, BigInteger::add));
    }
  }

  private Polynomial summand(Expr term) {
    if (term instanceof Expr.Num num) {
      return Polynomial.constant(num.value());
    } else if (term instanceof Expr.Named node) {
      return Polynomial.constant(BigInteger.valueOf(node.index()));
    } else if (term instanceof Expr.App app && app.is(Op.MUL) && opens(app)) {
      return product(expand(app.arg(0)), expand(app.arg(1)));
    } else if (term instanceof Expr.App app && Polynomial.isExpanded(app) && opens(app)) {
      int exponent = ((Expr.Num) app.arg(1)).value().intValue();
      return Collections.nCopies(exponent, expand(app.arg(0))).stream()
          .reduce(Polynomial.ONE, this::product);
    }
    return other(term);
  }
}
