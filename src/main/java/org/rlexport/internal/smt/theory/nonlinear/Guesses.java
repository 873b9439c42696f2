package org.rlexport.internal.smt.theory.nonlinear;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Op;
import org.rlexport.internal.plan.LibraryFacts;
import org.rlexport.internal.smt.simplex.Rational;

/**
 * Suppositions that hold in a branch's linear solution. Lemmas found under them exclude that
 * solution, and the search comes back with the other cases, of which there are finitely many.
 */
final class Guesses {
  private static final Rational MAX_MODULUS = Rational.of(16);
  private static final int MAX_GAPS = 16;
  private static final int MAX_COFACTORS = 8;

  private Guesses() {}

  /** Polynomials that are zero if each remainder by a small constant keeps its value. */
  static List<Poly> remainders(Case here) {
    List<Poly> zeros = new ArrayList<>();
    for (Expr.App term : here.terms(Op.MOD)) {
      Poly divisor = here.normal(term.arg(1));
      if (divisor.isConstant()
          && !divisor.isZero()
          && divisor.constant().abs().compareTo(MAX_MODULUS) <= 0
          && !here.normal(term).isConstant()) {
        zeros.add(here.poly(term).minus(Poly.of(here.value(term))));
      }
    }
    return zeros;
  }

  /** Bounds that say whether each unknown in a product is negative, zero or positive. */
  static List<Poly> signs(Case here) {
    List<Poly> bounds = new ArrayList<>();
    for (PowerProduct unknown : here.factors()) {
      Poly poly = Poly.of(unknown);
      if (!here.implies(poly) && !here.implies(poly.negate())) {
        locate(here, poly, 1, bounds);
      }
    }
    return bounds;
  }

  /**
   * The signs, and the places near 0 of what a common factor multiplies: two quotients by one
   * divisor, say, are equal or at least 1 apart.
   */
  static List<Poly> gaps(Case here) {
    List<Poly> multipliers = new ArrayList<>();
    for (Expr.App term : here.terms(Op.MOD)) {
      multipliers.add(here.poly(term.arg(1)));
    }
    multipliers.removeIf(Poly::isConstant);
    List<PowerProduct> factors = here.factors();
    factors.forEach(factor -> multipliers.add(Poly.of(factor)));
    Set<Poly> gaps = new LinkedHashSet<>();
    List<Poly> constraints = here.constraints();
    multipliers.stream()
        .distinct()
        .forEach(multiplier -> cofactors(here, constraints, multiplier, gaps));
    List<PowerProduct> squared =
        here.products().stream()
            .flatMap(word -> word.root().unknowns().stream())
            .distinct()
            .toList();
    combine(squared.stream().limit(MAX_COFACTORS).map(Poly::of).toList(), gaps);
    List<Poly> bounds = new ArrayList<>();
    factors.forEach(factor -> locate(here, Poly.of(factor), 1, bounds));
    gaps.stream()
        .filter(gap -> !here.normal(gap).isConstant())
        .limit(MAX_GAPS)
        .forEach(gap -> locate(here, gap, 2, bounds));
    return bounds;
  }

  private static void cofactors(
      Case here, List<Poly> constraints, Poly multiplier, Set<Poly> gaps) {
    here.budget().spend(constraints.stream().mapToInt(Poly::size).sum());
    List<Poly> cofactors =
        constraints.stream()
            .map(constraint -> constraint.quotient(multiplier))
            .filter(cofactor -> !cofactor.isConstant())
            .sorted(Comparator.comparingInt(Poly::degree))
            .map(cofactor -> cofactor.oriented().tightened())
            .distinct()
            .limit(MAX_COFACTORS)
            .toList();
    cofactors.stream().filter(cofactor -> cofactor.size() > 1).forEach(gaps::add);
    combine(cofactors.stream().filter(cofactor -> cofactor.degree() == 1).toList(), gaps);
  }

  private static void combine(List<Poly> parts, Set<Poly> gaps) {
    for (int i = 0; i < parts.size(); i++) {
      for (Poly other : parts.subList(0, i)) {
        gaps.add(parts.get(i).minus(other).oriented());
      }
    }
  }

  /**
   * Pins the polynomial to its value, or only bounds it if that is {@code reach} or more from 0.
   */
  private static void locate(Case here, Poly poly, int reach, List<Poly> bounds) {
    Rational value = here.value(poly);
    Rational far = Rational.of(reach);
    if (value.compareTo(far.negate()) > 0) {
      bounds.add(poly.minus(Poly.of(value.compareTo(far) < 0 ? value : far)));
    }
    if (value.compareTo(far) < 0) {
      bounds.add(Poly.of(value.compareTo(far.negate()) > 0 ? value : far.negate()).minus(poly));
    }
  }

  /** Lemmas that bound each product with a wrong value by the planes that touch it there. */
  static void tangents(Case here, Findings findings) {
    Set<PowerProduct> products = new LinkedHashSet<>();
    Stream.concat(here.equations().stream(), here.inequalities().stream())
        .forEach(poly -> products.addAll(poly.words()));
    for (PowerProduct product : products) {
      for (PowerProduct word = product;
          word.degree() > 1;
          word = word.without(PowerProduct.of(word.letter(0)))) {
        Poly first = Poly.of(PowerProduct.of(word.letter(0)));
        Poly rest = Poly.of(word.without(first.lead()));
        Poly left = first.minus(Poly.of(here.value(first).floor()));
        Poly right = rest.minus(Poly.of(here.value(rest).floor()));
        if (!here.value(left.times(right)).isZero()) {
          for (Poly a : List.of(left, left.negate())) {
            findings.add(LibraryFacts.MUL_NONNEGATIVE.at(here.expr(a), here.expr(right)));
            findings.add(LibraryFacts.MUL_NONNEGATIVE.at(here.expr(a), here.expr(right.negate())));
          }
        }
      }
    }
  }
}
