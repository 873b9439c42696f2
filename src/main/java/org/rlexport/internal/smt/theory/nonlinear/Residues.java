package org.rlexport.internal.smt.theory.nonlinear;

import java.math.BigInteger;
import java.util.List;
import java.util.stream.IntStream;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Op;
import org.rlexport.internal.plan.LibraryFacts;
import org.rlexport.internal.plan.Shorthand;
import org.rlexport.internal.smt.simplex.Rational;

/** Finds a polynomial's remainder by a constant, for each choice of its unknowns' remainders. */
final class Residues {
  private static final int MAX_CASES = 128;

  private final Case here;
  private final Findings findings;

  Residues(Case here, Findings findings) {
    this.here = here;
    this.findings = findings;
  }

  /** Looks at dividends, and at equations that make a polynomial a multiple of a constant. */
  void find() {
    for (Expr.App term : here.terms(Op.MOD)) {
      if (findings.generation(term) == 0 && here.poly(term.arg(1)).isConstant()) {
        Rational modulus = here.value(term.arg(1));
        Poly written = here.poly(term.arg(0));
        Poly dividend = written.degree() > 1 ? written : here.normal(written);
        if (dividend.isIntegral()
            && enumerate(term.arg(0), dividend, modulus)
            && written.degree() <= 1) {
          findings.addAll(here.rewriting(written));
        }
      }
    }
  }

  /** Treats {@code k * s = p}, where s is in no product, as a statement about p's remainder. */
  void findInEquations() {
    for (Poly equation : here.equations()) {
      Poly free =
          equation.filter(word -> word.degree() == 1 && equation.cofactor(word).isConstant());
      Poly rest = equation.minus(free);
      enumerate(here.expr(rest), rest, free.content());
    }
  }

  private boolean enumerate(Expr term, Poly dividend, Rational modulus) {
    if (modulus.abs().compareTo(Rational.ONE) <= 0) {
      return false;
    }
    Poly essential =
        dividend.filter(word -> !dividend.coefficient(word).divide(modulus).isInteger());
    if (essential.degree() < 2) {
      return false;
    }
    List<PowerProduct> unknowns =
        essential.words().stream().flatMap(word -> word.unknowns().stream()).distinct().toList();
    BigInteger cases = modulus.numerator().abs().pow(unknowns.size());
    boolean all = cases.compareTo(BigInteger.valueOf(MAX_CASES)) <= 0;
    if (all || modulus.abs().compareTo(Rational.of(MAX_CASES)) <= 0) {
      new Split(term, dividend, modulus, all).on(unknowns, essential, dividend.minus(essential));
      return true;
    }
    return false;
  }

  /** The cases of one dividend: all of them, or only that of the linear solution. */
  private final class Split {
    private final Expr term;
    private final Poly dividend;
    private final Rational modulus;
    private final boolean all;

    Split(Expr term, Poly dividend, Rational modulus, boolean all) {
      this.term = term;
      this.dividend = dividend;
      this.modulus = modulus;
      this.all = all;
    }

    /** The dividend is {@code rest + multiple}, and the unknowns are those of {@code rest}. */
    void on(List<PowerProduct> unknowns, Poly rest, Poly multiple) {
      Expr divisor = here.expr(Poly.of(modulus));
      here.budget().spend(dividend.size());
      if (unknowns.isEmpty()) {
        Expr shift = here.expr(multiple.times(Rational.ONE.divide(modulus)));
        findings.addWithScratchTerms(
            NonlinearFacts.DIV_SHIFT.at(term, divisor, here.expr(rest), divisor, shift));
        return;
      }
      Poly unknown = Poly.of(unknowns.get(0));
      Expr whole = Shorthand.mul(divisor, Shorthand.div(here.expr(unknown), divisor));
      for (Rational residue : residues(unknown)) {
        Poly lowered = unknown.minus(Poly.of(residue));
        Poly cofactor = rest.quotient(lowered);
        Expr cases =
            Shorthand.eq(Shorthand.mod(here.expr(unknown), divisor), here.expr(Poly.of(residue)));
        findings.split(cases);
        findings.addWithScratchTerms(
            LibraryFacts.MUL_EQUAL.at(here.expr(lowered), whole, here.expr(cofactor)));
        on(
            unknowns.subList(1, unknowns.size()),
            rest.minus(cofactor.times(lowered)),
            multiple.plus(cofactor.times(here.poly(whole))));
      }
    }

    private List<Rational> residues(Poly unknown) {
      if (all) {
        int size = modulus.numerator().abs().intValueExact();
        return IntStream.range(0, size)
            .mapToObj(i -> Rational.of((long) i * modulus.signum()))
            .toList();
      }
      Rational value = here.value(unknown).floor();
      return List.of(value.minus(modulus.times(value.divide(modulus).floor())));
    }
  }
}
