package org.rlexport.internal.smt.theory.nonlinear;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.rlexport.internal.smt.engine.Budget;
import org.rlexport.internal.smt.simplex.Rational;

/** Chooses polynomials whose squares may help to refute a case. */
final class Squares {
  private static final int MAX_STEPS = 6;
  private static final int MAX_SIZE = 40;
  private static final int MAX_SQUARES = 40;

  private Squares() {}

  /** Roots of monomials, what completing the square yields, and sums and differences of roots. */
  static List<Poly> candidates(Case here) {
    Set<Poly> found = new LinkedHashSet<>();
    Set<PowerProduct> products = here.products();
    List<PowerProduct> roots =
        products.stream()
            .map(PowerProduct::root)
            .filter(root -> root.degree() > 0)
            .distinct()
            .toList();
    roots.forEach(root -> found.add(Poly.of(root)));
    for (Poly constraint : here.constraints()) {
      if (constraint.degree() > 1 && constraint.size() <= MAX_SIZE) {
        complete(constraint.negate(), found, here.budget());
        complete(constraint, found, here.budget());
      }
    }
    for (int i = 0; i < roots.size() && found.size() < MAX_SQUARES; i++) {
      for (PowerProduct other : roots.subList(0, i)) {
        found.add(Poly.of(roots.get(i)).minus(Poly.of(other)).oriented());
        found.add(Poly.of(roots.get(i)).plus(Poly.of(other)));
      }
    }
    return found.stream().limit(MAX_SQUARES).toList();
  }

  /** Takes squares off a polynomial, each with all the cross terms of its leading root. */
  private static void complete(Poly poly, Set<Poly> found, Budget budget) {
    Poly rest = poly;
    for (int step = 0; step < MAX_STEPS && rest.size() <= MAX_SIZE; step++) {
      Poly current = rest;
      PowerProduct square =
          current.words().stream()
              .filter(
                  word ->
                      word.degree() > 0
                          && word.isSquare()
                          && current.coefficient(word).signum() > 0)
              .findFirst()
              .orElse(null);
      if (square == null) {
        return;
      }
      PowerProduct root = square.root();
      Rational weight = current.coefficient(square);
      Poly cross =
          current
              .cofactor(root)
              .filter(word -> !word.equals(root) && word.degree() <= root.degree());
      Poly base = Poly.of(root).plus(cross.times(Rational.ONE.divide(weight.plus(weight))));
      budget.spend((long) base.size() * base.size() + current.size());
      found.add(base.oriented());
      rest = current.minus(base.times(base).times(weight));
    }
  }
}
