package org.rlexport.internal.algebra;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.rlexport.internal.algebra.Polynomial.Monomial;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Integers;
import org.rlexport.internal.model.Limits;
import org.rlexport.internal.model.Op;
import org.rlexport.internal.model.Substitution;
import org.rlexport.internal.model.Var;

/**
 * Puts quantifier-free expressions in a normal form: constants folded, polynomials multiplied out,
 * negations on atoms only, and every comparison a reduced {@code <=} or {@code =}.
 */
public final class NormalForm {
  private static final int MAX_PRODUCT_TERMS = 400;
  private static final Comparator<Expr> BY_NAME =
      Comparator.<Expr, Boolean>comparing(e -> !(e instanceof Var))
          .thenComparing(e -> e instanceof Var variable ? variable.name() : "")
          .thenComparingInt(Expr::hashCode);
  private static final Comparator<Monomial> BY_DEGREE =
      Comparator.comparingInt((Monomial m) -> -m.degree()).thenComparing(Monomial::toExpr, BY_NAME);
  private static final Simplifier RULES =
      new Simplifier() {
        @Override
        protected Expr not(Expr formula) {
          return negate(formula);
        }
      };
  private static final Expander PLAIN = new Capped();
  private static final Expander REWRITING =
      new Capped() {
        @Override
        protected Polynomial other(Expr term) {
          Expr simple = term instanceof Var ? term : opaque(term);
          return simple.equals(term) ? Polynomial.unknown(term) : NormalForm.expand(simple);
        }
      };

  /** Leaves a product that would be too large as an unknown. */
  private static class Capped extends Expander {
    @Override
    protected Polynomial product(Polynomial a, Polynomial b) {
      boolean large =
          (long) a.terms().size() * b.terms().size() > MAX_PRODUCT_TERMS
              || a.degree() + b.degree() > 2 * Polynomial.MAX_EXPONENT
              || a.bits() + b.bits() > Limits.CONSTANT_BITS;
      return large && a.isConstant() == b.isConstant()
          ? Polynomial.unknown(Exprs.app(Op.MUL, a.toExpr(), b.toExpr()))
          : a.times(b);
    }
  }

  private NormalForm() {}

  public static Expr simplify(Expr expr) {
    if (expr.isBool()) {
      return formula(expr, true);
    }
    return expr.children().isEmpty() ? expr : sorted(polynomial(expr)).toExpr();
  }

  /** The normal form with variables replaced. */
  public static Expr simplify(Expr expr, Map<Var, ? extends Expr> values) {
    return simplify(new Substitution(values).apply(expr));
  }

  public static Expr negate(Expr formula) {
    return formula(formula, false);
  }

  /** The polynomial of a term, with its unknowns simplified. */
  public static Polynomial polynomial(Expr term) {
    return REWRITING.expand(term);
  }

  /** The polynomial of a term that is in normal form. */
  public static Polynomial expand(Expr term) {
    return PLAIN.expand(term);
  }

  /** The left side of a comparison minus its right side. */
  public static Polynomial difference(Expr comparison) {
    return expand(new Expr.App(Op.SUB, comparison.children()));
  }

  /** The same polynomial in a fixed order, so that equal ones give equal expressions. */
  public static Polynomial sorted(Polynomial polynomial) {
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

  /** Whether the first coefficient in the fixed order is negative. */
  public static boolean leadsNegative(Polynomial polynomial) {
    return sorted(polynomial).terms().values().iterator().next().signum() < 0;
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
      case IFF ->
          RULES.apply(Op.IFF, List.of(formula(app.arg(0), true), formula(app.arg(1), positive)));
      case ITE ->
          choice(
              simplify(app.arg(0)), formula(app.arg(1), positive), formula(app.arg(2), positive));
      default -> comparison(app.op(), polynomial(new Expr.App(Op.SUB, app.args())), positive);
    };
  }

  private static Expr choice(Expr... parts) {
    return RULES.apply(Op.ITE, List.of(parts));
  }

  private static Expr comparison(Op op, Polynomial difference, boolean positive) {
    if (op == Op.EQ || op == Op.NE) {
      return (op == Op.EQ) == positive ? zero(difference) : Exprs.not(zero(difference));
    }
    boolean upper = (op == Op.LE || op == Op.LT) == positive;
    boolean strict = (op == Op.LT || op == Op.GT) == positive;
    Polynomial side = upper ? difference : difference.negated();
    return atMostZero(strict ? side.plus(Polynomial.ONE) : side);
  }

  /** The normal form of {@code polynomial <= 0}. */
  public static Expr atMostZero(Polynomial polynomial) {
    BigInteger constant = polynomial.constantTerm();
    if (polynomial.isConstant()) {
      return Expr.bool(constant.signum() <= 0);
    }
    BigInteger bound = Integers.divide(constant.negate(), polynomial.content());
    return sides(Op.LE, polynomial.direction(), bound);
  }

  /** The normal form of {@code polynomial = 0}. */
  public static Expr zero(Polynomial polynomial) {
    if (polynomial.isConstant()) {
      return Expr.bool(polynomial.constantTerm().signum() == 0);
    }
    Polynomial signed = leadsNegative(polynomial) ? polynomial.negated() : polynomial;
    BigInteger[] value = signed.constantTerm().negate().divideAndRemainder(signed.content());
    return value[1].signum() == 0 ? sides(Op.EQ, signed.direction(), value[0]) : Expr.FALSE;
  }

  /** Compares a direction with a constant, each term on the side where it is positive. */
  private static Expr sides(Op op, Polynomial direction, BigInteger constant) {
    Polynomial ordered = sorted(direction);
    Polynomial left = ordered.map((m, c) -> c.max(BigInteger.ZERO));
    Polynomial right = ordered.map((m, c) -> c.negate().max(BigInteger.ZERO));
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
    if (!app.is(Op.MOD) || !(app.arg(1) instanceof Expr.Num right) || right.value().signum() <= 0) {
      return RULES.apply(app.op(), app.args());
    }
    BigInteger modulus = right.value();
    Polynomial reduced = NormalForm.expand(app.arg(0)).map((m, c) -> residue(c, modulus));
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
    return Exprs.withChildren(expr, expr.children().stream().map(NormalForm::simplify).toList());
  }
}
