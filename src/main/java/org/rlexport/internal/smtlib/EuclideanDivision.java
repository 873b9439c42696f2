package org.rlexport.internal.smtlib;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.rlexport.internal.model.Definition;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Failure;
import org.rlexport.internal.model.Op;
import org.rlexport.internal.model.Span;
import org.rlexport.internal.model.Type;
import org.rlexport.internal.model.Var;

/**
 * Translates SMT-LIB's {@code div} and {@code mod}, whose remainder is never negative, into the
 * operators that round down. SMT-LIB leaves division by zero open, so a divisor must be a constant
 * or be kept from zero by a constraint of its clause.
 */
final class EuclideanDivision {
  private record Site(Op op, Span span) {}

  private final TermStore terms;
  private final Map<Definition, Site> postponed = new HashMap<>();

  EuclideanDivision(TermStore terms) {
    this.terms = terms;
  }

  /** The division, or a stand-in that {@link #settling} replaces. */
  Expr divide(Op op, Expr dividend, Expr divisor, Span span) {
    if (divisor instanceof Expr.Num num && num.value().signum() != 0) {
      return exact(op, dividend, divisor);
    }
    List<Var> parameters = List.of(terms.variable("a", Type.INT), terms.variable("b", Type.INT));
    Definition standIn = Placeholders.function("division", parameters, false);
    postponed.put(standIn, new Site(op, span));
    return terms.call(standIn, List.of(dividend, divisor));
  }

  /** Replaces the stand-ins in expressions that matter only where the constraints hold. */
  UnaryOperator<Expr> settling(List<Expr> constraints) {
    if (postponed.isEmpty()) {
      return UnaryOperator.identity();
    }
    return terms.rewriter(
        expr -> {
          Site site = expr instanceof Expr.Call call ? postponed.get(call.definition()) : null;
          return site == null
              ? expr
              : settle(site, expr.children().get(0), expr.children().get(1), constraints);
        });
  }

  private Expr settle(Site site, Expr dividend, Expr divisor, List<Expr> constraints) {
    UnaryOperator<Expr> ifZero = terms.rewriter(expr -> expr.equals(divisor) ? Exprs.ZERO : expr);
    boolean safe =
        divisor instanceof Expr.Num num
            ? num.value().signum() != 0
            : constraints.stream().map(ifZero).anyMatch(Expr.FALSE::equals);
    if (!safe) {
      throw Failure.invalid(
          site.span(),
          "the divisor of this '"
              + (site.op() == Op.DIV ? "div" : "mod")
              + "' may be zero, and SMT-LIB leaves that result open",
          "a divisor must be a constant other than 0, or its clause must have a constraint such as (> d 0)");
    }
    return exact(site.op(), dividend, divisor);
  }

  private Expr exact(Op op, Expr dividend, Expr divisor) {
    Expr result = terms.app(op, dividend, terms.app(Op.ABS, divisor));
    return op == Op.MOD
        ? result
        : terms.app(
            Op.ITE, terms.app(Op.LT, divisor, Exprs.ZERO), terms.app(Op.NEG, result), result);
  }
}
