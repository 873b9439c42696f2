package org.rlexport.internal.smt.theory.nonlinear;

import java.math.BigInteger;
import java.util.List;
import java.util.stream.IntStream;
import org.rlexport.internal.algebra.Polynomial;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Op;
import org.rlexport.internal.plan.Shorthand;
import org.rlexport.internal.smt.simplex.Rational;

/** The facts about powers that are not multiplied out. */
final class Powers extends TermRules {
  private static final Rational MAX_OFFSET = Rational.of(64);
  private static final int MAX_RATIO = 4;

  Powers(Case here, Findings findings) {
    super(here, findings);
  }

  /** Bounds each term alone. */
  void bound() {
    for (Expr.App term : here.terms(Op.POW)) {
      findings.add(NonlinearFacts.POW_SIGN.at(term.arg(0), term.arg(1)));
      if (here.implies(here.poly(term.arg(1)).negate())) {
        findings.add(NonlinearFacts.POW_ZERO.at(term.arg(0), term.arg(1)));
      }
    }
  }

  /** Adds the lemmas whose premises the case's equations bear out. */
  void relate() {
    List<Expr.App> terms = related(Op.POW);
    for (Expr.App term : terms) {
      if (!evaluate(term, NonlinearFacts.POW_EQUAL)) {
        fixedExponent(term);
        openBase(term, terms);
      }
      List<Expr.App> alike =
          terms.stream()
              .filter(other -> !other.equals(term) && here.equal(term.arg(0), other.arg(0)))
              .toList();
      alike.forEach(other -> compareExponents(term, other, alike));
      terms.forEach(other -> factorBase(term, other.arg(0)));
    }
  }

  /** Multiplies out a power whose exponent is a small number, in halves if it is not that small. */
  private void fixedExponent(Expr.App term) {
    Expr.Num exponent = here.pinned(term.arg(1)).orElse(null);
    if (exponent == null || Rational.of(exponent.value()).compareTo(MAX_OFFSET) > 0) {
      return;
    }
    int size = exponent.value().max(BigInteger.ZERO).intValueExact();
    if (size > Polynomial.MAX_EXPONENT && here.poly(term.arg(0)).size() == 1) {
      apply(
          term,
          NonlinearFacts.POW_SUM,
          term.arg(0),
          term.arg(1),
          Exprs.num(size / 2),
          Exprs.num(size - size / 2));
    } else if (size > 0 && size <= Polynomial.MAX_EXPONENT) {
      apply(term, NonlinearFacts.POW_EQUAL, term.arg(0), term.arg(1), term.arg(0), exponent);
    }
  }

  /** Looks into a base that is a remainder, or equals a power. */
  private void openBase(Expr.App term, List<Expr.App> terms) {
    Expr base = term.arg(0);
    Expr exponent = term.arg(1);
    if (base instanceof Expr.App mod && mod.op() == Op.MOD) {
      Expr quotient = Shorthand.neg(Shorthand.div(mod.arg(0), mod.arg(1)));
      apply(term, NonlinearFacts.POW_CONGRUENT, base, exponent, mod.arg(0), mod.arg(1), quotient);
    }
    for (Expr.App inner : terms) {
      if (!inner.equals(term) && !here.normal(base).isConstant() && here.equal(base, inner)) {
        rebase(term, inner);
        apply(term, NonlinearFacts.POW_NESTED, inner.arg(0), inner.arg(1), exponent);
      }
    }
  }

  /** Splits the other's exponent off this one, if what is left is small or is known too. */
  private void compareExponents(Expr.App term, Expr.App other, List<Expr.App> alike) {
    Expr rest = tidy(Shorthand.sub(term.arg(1), other.arg(1)));
    Poly gap = here.normal(rest);
    if (gap.isZero()) {
      if (!here.equal(term, other) && here.terms().indexOf(term) < here.terms().indexOf(other)) {
        apply(term, NonlinearFacts.POW_EQUAL, term.arg(0), term.arg(1), other.arg(0), other.arg(1));
      }
    } else if (isFixed(other)
        || here.value(rest).signum() < 0
        || here.value(other.arg(1)).signum() < 0) {
      return;
    } else if (gap.isConstant()) {
      if (isSmall(gap)) {
        split(term, other, here.expr(gap));
      }
    } else if (isMultiple(gap, other) || isKnown(gap, term, alike)) {
      split(
          term,
          other,
          alike.stream()
              .map(third -> third.arg(1))
              .filter(e -> here.equal(e, rest))
              .findFirst()
              .orElse(rest));
    }
  }

  private boolean isFixed(Expr.App term) {
    return here.normal(term.arg(1)).isConstant();
  }

  /** Whether a third power that is no younger has nearly this exponent. */
  private boolean isKnown(Poly exponent, Expr.App term, List<Expr.App> alike) {
    return findings.generation(term) <= 1
        && alike.stream()
            .anyMatch(
                third ->
                    findings.generation(third) <= 1
                        && isSmall(exponent.minus(here.normal(third.arg(1)))));
  }

  private boolean isMultiple(Poly gap, Expr.App other) {
    Poly exponent = here.normal(other.arg(1));
    return IntStream.range(1, MAX_RATIO)
        .anyMatch(ratio -> isSmall(gap.minus(exponent.times(Rational.of(ratio)))));
  }

  private static boolean isSmall(Poly poly) {
    return poly.isConstant()
        && poly.isIntegral()
        && poly.constant().abs().compareTo(MAX_OFFSET) <= 0;
  }

  private void split(Expr.App term, Expr.App other, Expr rest) {
    rebase(other, term.arg(0));
    Expr product = Shorthand.mul(other, Shorthand.pow(term.arg(0), rest));
    if (!here.equal(term, product)) {
      apply(term, NonlinearFacts.POW_SUM, term.arg(0), term.arg(1), other.arg(1), rest);
    }
  }

  private void rebase(Expr.App term, Expr base) {
    if (!base.equals(term.arg(0))) {
      apply(term, NonlinearFacts.POW_EQUAL, term.arg(0), term.arg(1), base, term.arg(1));
    }
  }

  /** Takes another power's base out of this one's, or what two numbers have in common. */
  private void factorBase(Expr.App term, Expr otherBase) {
    Poly base = here.normal(term.arg(0));
    Poly other = here.normal(otherBase);
    if (base.isZero() || base.isConstant() != other.isConstant()) {
      return;
    }
    Expr factor =
        base.isConstant()
            ? new Expr.Num(base.constant().numerator().gcd(other.constant().numerator()))
            : otherBase;
    if (!factor.equals(Exprs.ONE) && !here.equal(term.arg(0), factor)) {
      here.quotient(term.arg(0), factor)
          .ifPresent(
              rest ->
                  apply(term, NonlinearFacts.POW_PRODUCT, term.arg(0), term.arg(1), factor, rest));
    }
  }

  /** Adds what the linear solution gets wrong about special arguments and about order. */
  void speculate() {
    for (Expr.App term : related(Op.POW)) {
      Expr base = term.arg(0);
      Expr exponent = term.arg(1);
      Rational value = here.value(base);
      if (here.value(exponent).signum() <= 0) {
        findings.add(NonlinearFacts.POW_ZERO.at(base, exponent));
      } else if (value.equals(Rational.ONE)) {
        findings.add(NonlinearFacts.POW_ONE.at(base, exponent));
      } else if (value.equals(Rational.ONE.negate()) && here.pinned(base).isPresent()) {
        apply(term, NonlinearFacts.POW_MINUS_ONE, base, exponent);
      } else if (value.signum() > 0 && here.value(term).compareTo(here.value(exponent)) <= 0) {
        findings.add(NonlinearFacts.POW_EXCEEDS.at(base, exponent));
      }
    }
    List<Expr.App> terms = related(Op.POW);
    terms.forEach(term -> terms.forEach(other -> order(term, other)));
    List<Expr.App> high = highPowers();
    high.forEach(
        term ->
            high.stream()
                .filter(other -> other.arg(1).equals(term.arg(1)))
                .forEach(other -> order(term, other)));
  }

  /** The monomials that are powers of one unknown, past what products of three reach. */
  private List<Expr.App> highPowers() {
    return here.products().stream()
        .filter(
            word ->
                word.degree() > 3
                    && word.degree() <= Polynomial.MAX_EXPONENT
                    && word.unknowns().size() == 1)
        .map(
            word ->
                Exprs.app(
                    Op.POW, here.expr(Poly.of(word.unknowns().get(0))), Exprs.num(word.degree())))
        .toList();
  }

  /** Orders two powers as their arguments are ordered, if the linear solution does not. */
  private void order(Expr.App term, Expr.App other) {
    if (here.value(term).compareTo(here.value(other)) > 0
        && here.value(term.arg(0)).signum() >= 0
        && here.value(term.arg(0)).compareTo(here.value(other.arg(0))) <= 0
        && here.value(term.arg(1)).compareTo(here.value(other.arg(1))) <= 0) {
      findings.add(
          NonlinearFacts.POW_MONOTONE.at(term.arg(0), term.arg(1), other.arg(0), other.arg(1)));
    }
  }

  /** Takes a factor, a half or another power off each power of the sequent. */
  void unfold() {
    for (Expr.App term : original(Op.POW)) {
      Expr base = term.arg(0);
      Expr exponent = term.arg(1);
      apply(
          term,
          NonlinearFacts.POW_SUM,
          base,
          exponent,
          tidy(Shorthand.sub(exponent, Exprs.ONE)),
          Exprs.ONE);
      Poly poly = here.poly(exponent);
      if (poly.content().equals(Rational.of(2))) {
        Expr half = here.expr(poly.primitive());
        apply(term, NonlinearFacts.POW_SUM, base, exponent, half, half);
      }
      for (Expr.App other : original(Op.POW)) {
        Expr rest = tidy(Shorthand.sub(exponent, other.arg(1)));
        if (here.equal(base, other.arg(0))
            && !here.normal(rest).isConstant()
            && here.value(rest).signum() >= 0) {
          split(term, other, rest);
        }
      }
      if (here.poly(base).isConstant()) {
        boundByExponent(term);
      }
    }
  }

  /** Compares a power with those at the numbers that bound its exponent. */
  private void boundByExponent(Expr.App term) {
    Expr base = term.arg(0);
    Poly exponent = here.poly(term.arg(1));
    for (Poly bound : here.inequalities()) {
      if (isSmall(bound.plus(exponent))) {
        apply(
            term,
            NonlinearFacts.POW_MONOTONE,
            base,
            term.arg(1),
            base,
            here.expr(bound.plus(exponent)));
      } else if (isSmall(exponent.minus(bound))) {
        apply(
            term,
            NonlinearFacts.POW_MONOTONE,
            base,
            here.expr(exponent.minus(bound)),
            base,
            term.arg(1));
      }
    }
  }
}
