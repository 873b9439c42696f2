package org.rlexport.internal.smt.theory.nonlinear;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.rlexport.internal.algebra.Polynomial;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.smt.engine.Budget;
import org.rlexport.internal.smt.simplex.Rational;

/** Numbers the variables and opaque terms of one sequent, and converts to and from {@link Poly}. */
final class Unknowns {
  private final List<Expr> terms = new ArrayList<>();
  private final Map<Expr, PowerProduct> words = new HashMap<>();
  private final Map<Expr, Poly> expanded = new HashMap<>();

  Poly poly(Expr term, Budget budget) {
    return expanded.computeIfAbsent(term, key -> expand(key, budget));
  }

  private Poly expand(Expr term, Budget budget) {
    Poly.Sum sum = new Poly.Sum();
    Polynomial.of(term, budget::spend)
        .terms()
        .forEach((monomial, c) -> sum.add(word(monomial), Rational.of(c)));
    return sum.toPoly();
  }

  private PowerProduct word(Polynomial.Monomial monomial) {
    PowerProduct word = PowerProduct.UNIT;
    for (Map.Entry<Expr, Integer> power : monomial.powers().entrySet()) {
      for (int i = 0; i < power.getValue(); i++) {
        word = word.times(words.computeIfAbsent(power.getKey(), this::number));
      }
    }
    return word;
  }

  private PowerProduct number(Expr term) {
    terms.add(term);
    return PowerProduct.of(terms.size() - 1);
  }

  Polynomial.Monomial monomial(PowerProduct word) {
    Map<Expr, Integer> powers = new LinkedHashMap<>();
    for (int i = 0; i < word.degree(); i++) {
      powers.merge(terms.get(word.letter(i)), 1, Integer::sum);
    }
    return new Polynomial.Monomial(powers);
  }

  /** An expression for a polynomial with integer coefficients. */
  Expr expr(Poly poly) {
    Map<Polynomial.Monomial, BigInteger> sum = new LinkedHashMap<>();
    poly.forEach((word, c) -> sum.put(monomial(word), c.numerator()));
    return new Polynomial(sum).toExpr();
  }
}
