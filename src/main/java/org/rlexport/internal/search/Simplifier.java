package org.rlexport.internal.search;

import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import org.rlexport.internal.model.Evaluator;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Op;
import org.rlexport.internal.model.Substitution;
import org.rlexport.internal.model.Var;
import org.rlexport.internal.plan.Polynomial;

/**
 * Puts quantifier-free expressions in a normal form: constants folded, polynomials multiplied out,
 * negations on atoms only, and every comparison a reduced {@code <=} or {@code =}.
 */
final class Simplifier {
  private Simplifier() {}

  static Expr simplify(Expr expr) {
    if (expr.isBool()) {
      return formula(expr, true);
    }
    return expr.children().isEmpty() ? expr : Terms.sorted(polynomial(expr)).toExpr();
  }

  /** The normal form with variables replaced. */
  static Expr simplify(Expr expr, Map<Var, ? extends Expr> values) {
    return simplify(new Substitution(values).apply(expr));
  }

  static Expr negate(Expr formula) {
    return formula(formula, false);
  }

  static Polynomial polynomial(Expr term) {
    return Terms.polynomial(term, Simplifier::opaque);
  }

  private static Expr formula(Expr expr, boolean positive) {
    if (!(expr instanceof Expr.App app)) {
      Expr atom = expr instanceof Expr.Call ? withSimpleChildren(expr) : expr;
      return positive ? atom : Exprs.not(atom);
    }
    return switch (app.op()) {
      case NOT -> formula(app.arg(0), !positive);
      case AND, OR -> {
        List<Expr> parts = app.args().stream().map(arg -> formula(arg, positive)).toList();
        yield (app.op() == Op.AND) == positive ? Exprs.and(parts) : Exprs.or(parts);
      }
      case IMPLIES -> formula(Exprs.app(Op.OR, Exprs.not(app.arg(0)), app.arg(1)), positive);
      case IFF -> equivalence(formula(app.arg(0), true), formula(app.arg(1), positive));
      case ITE ->
          choice(
              simplify(app.arg(0)), formula(app.arg(1), positive), formula(app.arg(2), positive));
      default -> comparison(app.op(), polynomial(new Expr.App(Op.SUB, app.args())), positive);
    };
  }

  private static Expr equivalence(Expr left, Expr right) {
    if (left instanceof Expr.Bool bool) {
      return bool.value() ? right : negate(right);
    } else if (right instanceof Expr.Bool) {
      return equivalence(right, left);
    }
    return left.equals(right) ? Expr.TRUE : Exprs.app(Op.IFF, left, right);
  }

  private static Expr choice(Expr condition, Expr then, Expr otherwise) {
    if (condition instanceof Expr.Bool bool) {
      return bool.value() ? then : otherwise;
    }
    return then.equals(otherwise) ? then : Exprs.app(Op.ITE, condition, then, otherwise);
  }

  private static Expr comparison(Op op, Polynomial difference, boolean positive) {
    if (op == Op.EQ || op == Op.NE) {
      return (op == Op.EQ) == positive ? zero(difference) : Exprs.not(zero(difference));
    }
    boolean upper = (op == Op.LE || op == Op.LT) == positive;
    boolean strict = (op == Op.LT || op == Op.GT) == positive;
    Polynomial side = upper ? difference : Terms.negated(difference);
    return atMostZero(strict ? side.plus(Polynomial.ONE) : side);
  }

  /** The normal form of {@code polynomial <= 0}. */
  static Expr atMostZero(Polynomial polynomial) {
    BigInteger constant = polynomial.constantTerm();
    if (polynomial.isConstant()) {
      return new Expr.Bool(constant.signum() <= 0);
    }
    BigInteger bound = Terms.floor(constant.negate(), Terms.content(polynomial));
    return sides(Op.LE, Terms.direction(polynomial), bound);
  }

  /** The normal form of {@code polynomial = 0}. */
  static Expr zero(Polynomial polynomial) {
    if (polynomial.isConstant()) {
      return new Expr.Bool(polynomial.constantTerm().signum() == 0);
    }
    Polynomial signed = Terms.leadsNegative(polynomial) ? Terms.negated(polynomial) : polynomial;
    BigInteger[] value = signed.constantTerm().negate().divideAndRemainder(Terms.content(signed));
    return value[1].signum() == 0 ? sides(Op.EQ, Terms.direction(signed), value[0]) : Expr.FALSE;
  }

  /** Compares a direction with a constant, each term on the side where it is positive. */
  private static Expr sides(Op op, Polynomial direction, BigInteger constant) {
    Polynomial ordered = Terms.sorted(direction);
    Polynomial left = Terms.map(ordered, (m, c) -> c.max(BigInteger.ZERO));
    Polynomial right = Terms.map(ordered, (m, c) -> c.negate().max(BigInteger.ZERO));
    return left.isConstant()
        ? Exprs.app(op, new Expr.Num(constant.negate()), right.toExpr())
        : Exprs.app(op, left.toExpr(), right.plus(Polynomial.constant(constant)).toExpr());
  }

  /** Simplifies an integer term that is no sum or product. */
  private static Expr opaque(Expr term) {
    Expr simple = withSimpleChildren(term);
    if (!(simple instanceof Expr.App app)) {
      return simple;
    }
    Expr a = app.arg(0);
    return switch (app.op()) {
      case ITE -> choice(a, app.arg(1), app.arg(2));
      case ABS -> larger(a, simplify(Exprs.app(Op.NEG, a)));
      case MAX -> larger(a, app.arg(1));
      case MIN -> choice(simplify(Exprs.app(Op.LE, a, app.arg(1))), a, app.arg(1));
      default -> binary(app);
    };
  }

  private static Expr larger(Expr a, Expr b) {
    return choice(simplify(Exprs.app(Op.LE, b, a)), a, b);
  }

  private static Expr binary(Expr.App app) {
    if (!(app.arg(1) instanceof Expr.Num right)) {
      return app;
    } else if (app.arg(0) instanceof Expr.Num left) {
      return new Expr.Num(Evaluator.binary(app.op(), left.value(), right.value()));
    } else if (app.op() != Op.MOD || right.value().signum() <= 0) {
      return app;
    }
    BigInteger modulus = right.value();
    Polynomial reduced = Terms.map(Terms.polynomial(app.arg(0)), (m, c) -> residue(c, modulus));
    return reduced.isConstant()
        ? new Expr.Num(reduced.constantTerm().mod(modulus))
        : Exprs.app(Op.MOD, reduced.toExpr(), right);
  }

  /** The representative that is nearest to zero. */
  private static BigInteger residue(BigInteger value, BigInteger modulus) {
    BigInteger rest = value.mod(modulus);
    return rest.shiftLeft(1).compareTo(modulus) > 0 ? rest.subtract(modulus) : rest;
  }

  private static Expr withSimpleChildren(Expr expr) {
    return Exprs.withChildren(expr, expr.children().stream().map(Simplifier::simplify).toList());
  }
}
