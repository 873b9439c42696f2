package org.rlexport.internal.smt.theory.nonlinear;

import java.util.function.Consumer;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.plan.LibraryFacts;
import org.rlexport.internal.plan.Shorthand;

/**
 * A polynomial that is not negative in a case, and why.
 *
 * @param term how lemmas write it
 * @param poly the term, expanded
 * @param normal its normal form under the case's equations
 * @param justify adds to the findings what makes the bound linear
 */
record Nonnegative(Expr term, Poly poly, Poly normal, Consumer<Findings> justify) {
  /** A bound of the case, or a supposed one; rounded where its normal form allows. */
  static Nonnegative given(Case here, Poly poly) {
    Poly normal = here.normal(poly);
    if (normal.isConstant() || normal.scaled().constant().isInteger()) {
      return new Nonnegative(here.expr(poly), poly, normal, findings -> {});
    }
    Poly rounded = normal.tightened();
    return new Nonnegative(
        here.expr(rounded),
        rounded,
        rounded,
        findings -> {
          findings.addAll(here.rewriting(poly));
          findings.split(here.atLeastZero(rounded));
        });
  }

  static Nonnegative square(Case here, Poly root) {
    Expr term = here.expr(root);
    Poly poly = root.times(root);
    return new Nonnegative(
        Shorthand.mul(term, term),
        poly,
        here.normal(poly),
        findings -> findings.add(LibraryFacts.SQUARE_NONNEGATIVE.at(term)));
  }

  Nonnegative times(Case here, Nonnegative other) {
    here.budget().spend(poly.weight() * other.poly.weight());
    Poly product = poly.times(other.poly);
    return new Nonnegative(
        Shorthand.mul(term, other.term),
        product,
        here.normal(product),
        findings -> {
          justify.accept(findings);
          other.justify.accept(findings);
          findings.add(LibraryFacts.MUL_NONNEGATIVE.at(term, other.term));
        });
  }
}
