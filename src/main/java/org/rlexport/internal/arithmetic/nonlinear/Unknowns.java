package org.rlexport.internal.arithmetic.nonlinear;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.rlexport.internal.arithmetic.engine.Budget;
import org.rlexport.internal.arithmetic.simplex.Rational;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.plan.Polynomial;

/** Numbers the variables and opaque terms of one sequent, and converts to and from {@link Poly}. */
final class Unknowns {
  private final List<Expr> terms = new ArrayList<>();
  private final Map<Expr, Word> words = new HashMap<>();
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

  private Word word(Polynomial.Monomial monomial) {
    Word word = Word.UNIT;
    for (Map.Entry<Expr, Integer> power : monomial.powers().entrySet()) {
      for (int i = 0; i < power.getValue(); i++) {
        word = word.times(words.computeIfAbsent(power.getKey(), this::number));
      }
    }
    return word;
  }

  private Word number(Expr term) {
    terms.add(term);
    return Word.of(terms.size() - 1);
  }

  Polynomial.Monomial monomial(Word word) {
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
