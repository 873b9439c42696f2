package org.rlexport.internal.smt.theory.nonlinear;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Op;
import org.rlexport.internal.model.Sort;
import org.rlexport.internal.model.Var;
import org.rlexport.internal.plan.Shorthand;
import org.rlexport.internal.smt.simplex.Rational;

/**
 * Proposes values for the variables of a quantifier that stand in exponents, products or divisors.
 */
final class Witnesses {
  private static final int MAX_TUPLES = 12;
  private static final int MAX_LOGARITHM = 256;

  private final Case here;
  private final Findings findings;
  private final Expr.Quant quant;
  private final Set<Var> outer;
  private final Set<Expr> parts = new LinkedHashSet<>();

  Witnesses(Case here, Findings findings, Expr.Quant quant) {
    this.here = here;
    this.findings = findings;
    this.quant = quant;
    this.outer = Exprs.freeVariables(quant);
    Expr body = quant.body();
    while (body instanceof Expr.Quant inner) {
      body = inner.body();
    }
    parts.addAll(Unfolding.parts(List.of(body)));
  }

  /** Whether the body multiplies two terms, holds a power, or divides by a variable. */
  static boolean suit(Expr.Quant quant) {
    List<Expr> bodies = new ArrayList<>(List.of(quant.body()));
    Exprs.definitions(bodies).forEach(definition -> bodies.add(definition.body()));
    return Exprs.subexpressions(bodies).stream()
        .anyMatch(
            part ->
                Case.isProduct(part)
                    || (part instanceof Expr.App app
                        && (app.op() == Op.POW
                            || (app.op() == Op.MOD && quant.variables().contains(app.arg(1))))));
  }

  /** The likeliest tuples first. A variable that stands in no such term rules out all. */
  List<List<Expr>> tuples() {
    List<List<Expr>> tuples = List.of(List.of());
    for (Var variable : quant.variables()) {
      Set<Expr> values = variable.isBool() ? Set.of() : candidates(variable);
      tuples =
          tuples.stream()
              .flatMap(
                  tuple ->
                      values.stream()
                          .map(value -> Stream.concat(tuple.stream(), Stream.of(value)).toList()))
              .limit(MAX_TUPLES)
              .toList();
    }
    return tuples;
  }

  private Set<Expr> candidates(Var variable) {
    Set<Expr> found = new LinkedHashSet<>();
    boolean unsolved = false;
    for (Expr part : parts) {
      if (part instanceof Expr.App app
          && app.op() == Op.POW
          && Exprs.freeVariables(app.arg(1)).contains(variable)) {
        exponents(app, variable, found);
      } else if (part instanceof Expr.App app
          && app.op() == Op.MOD
          && app.arg(1).equals(variable)) {
        codivisors(app.arg(0), found);
      } else if (part instanceof Expr.App app && app.op().isComparison()) {
        unsolved |= !solve(variable, here.poly(Shorthand.sub(app.arg(0), app.arg(1))), found);
      }
    }
    if (unsolved) {
      neighbours(found);
    }
    return found;
  }

  /** Divides by what multiplies the variable. Fails where that holds a bound variable itself. */
  private boolean solve(Var variable, Poly poly, Set<Expr> found) {
    Poly unknown = here.poly(variable);
    Poly slope = poly.cofactor(unknown.lead());
    if (slope.isConstant()) {
      return true;
    }
    Expr divisor = here.expr(slope);
    Poly rest = slope.times(unknown).minus(poly);
    if (!isFree(divisor)) {
      return false;
    } else if (isFree(here.expr(rest))) {
      Expr dividend = here.expr(rest);
      boolean negated = slope.coefficient(slope.lead()).signum() < 0;
      Expr floor =
          negated
              ? Shorthand.div(here.expr(rest.negate()), here.expr(slope.negate()))
              : Shorthand.div(dividend, divisor);
      found.add(here.quotient(dividend, divisor).orElse(floor));
      return true;
    }
    Poly partial =
        here.normal(slope).isZero() ? Poly.ZERO : here.normal(rest).quotient(here.normal(slope));
    Poly known = partial.filter(word -> isFree(here.expr(Poly.of(word))));
    found.add(known.isIntegral() ? here.expr(known) : Exprs.ZERO);
    return true;
  }

  private boolean isFree(Expr term) {
    return Exprs.freeVariables(term).stream()
        .allMatch(
            v ->
                outer.contains(v)
                    || (v.role() != Var.Role.BOUND && !quant.variables().contains(v)));
  }

  /** The quotients of the dividend by the divisors that the case knows it to have. */
  private void codivisors(Expr dividend, Set<Expr> found) {
    here.terms(Op.MOD).stream()
        .filter(
            term ->
                findings.generation(term) == 0
                    && term.arg(0).equals(dividend)
                    && here.normal(term).isZero())
        .filter(term -> !(term.arg(1) instanceof Expr.App))
        .forEach(term -> found.add(Shorthand.div(dividend, term.arg(1))));
  }

  /** The exponents that the case has and their neighbours; failing that, small ones. */
  private void exponents(Expr.App power, Var variable, Set<Expr> found) {
    List<Expr.App> known =
        here.terms(Op.POW).stream().filter(term -> findings.generation(term) == 0).toList();
    Poly exponent = here.poly(power.arg(1));
    Rational slope = exponent.coefficient(here.poly(variable).lead());
    for (Expr.App term : known) {
      Poly gap = here.poly(term.arg(1)).minus(Poly.of(exponent.constant()));
      Poly solved = slope.isZero() ? gap : gap.times(Rational.ONE.divide(slope));
      around(solved.isIntegral() ? solved : gap, found);
    }
    if (known.stream().noneMatch(term -> here.equal(term.arg(0), power.arg(0)))) {
      found.add(Exprs.ZERO);
      found.add(Exprs.ONE);
    }
    here.pinned(power.arg(0)).ifPresent(base -> logarithms(base.value().abs(), found));
  }

  /** The exponents at which the base reaches a number of the body. */
  private void logarithms(BigInteger base, Set<Expr> found) {
    for (Expr part : parts) {
      BigInteger value =
          part.sort() != Sort.INT || !isFree(part)
              ? BigInteger.ZERO
              : here.pinned(part).orElse(Exprs.ZERO).value().abs();
      int exponent = 0;
      while (base.bitLength() > 1 && value.compareTo(base) >= 0 && exponent < MAX_LOGARITHM) {
        value = value.divide(base);
        exponent++;
      }
      if (exponent > 1) {
        found.add(Exprs.num(exponent));
      }
    }
  }

  /** The unknowns that the case or the body multiplies, their neighbours, and small numbers. */
  private void neighbours(Set<Expr> found) {
    here.factors().forEach(factor -> around(Poly.of(factor), found));
    if (here.factors().isEmpty()) {
      around(Poly.ZERO, found);
      outer.stream()
          .filter(variable -> variable.sort() == Sort.INT)
          .forEach(variable -> around(here.poly(variable), found));
    }
  }

  private void around(Poly poly, Set<Expr> found) {
    Stream.of(poly, poly.plus(1), poly.plus(-1)).map(here::expr).forEach(found::add);
  }
}
