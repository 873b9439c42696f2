package org.rlexport.internal.smt.engine;

import java.util.List;
import java.util.Optional;
import org.rlexport.internal.algebra.Polynomial;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Var;
import org.rlexport.internal.obligation.Sequent;
import org.rlexport.internal.plan.Lemma;
import org.rlexport.internal.plan.Literal;
import org.rlexport.internal.smt.simplex.Rational;

/**
 * A case of the search that is consistent in linear arithmetic, where each monomial is an unknown.
 * Calls in it are unfolded, and {@code if}, {@code abs}, {@code min}, {@code max}, division by
 * constants and operators on literals have their lemmas. It is valid during one {@link
 * Theory#refine}.
 */
public interface Branch {
  Sequent sequent();

  /**
   * The true literals on comparisons and Boolean variables that make the assumptions and the lemmas
   * hold here, those of the sequent first. A true disequality comes with its true strict side.
   */
  List<Literal> literals();

  /** Whether every monomial of {@link #literals} has an integer value. */
  boolean isIntegral();

  /** The monomial's value as an unknown of its own; 0 if the search has never seen it. */
  Rational value(Polynomial.Monomial monomial);

  default Rational value(Polynomial polynomial) {
    Rational sum = Rational.ZERO;
    for (var term : polynomial.terms().entrySet()) {
      sum = sum.plus(value(term.getKey()).times(Rational.of(term.getValue())));
    }
    return sum;
  }

  /** Whether the search has made a Boolean variable true. */
  boolean isTrue(Var variable);

  /** The truth value that the search has given a formula, if any. */
  Optional<Boolean> truth(Expr formula);

  /** A variable like this one that nothing mentions yet. */
  Var fresh(Var like);

  /** Whether the lemma is assumed already. */
  boolean has(Lemma lemma);

  /**
   * Whether the comparison follows from {@link #literals} by linear reasoning over the rationals,
   * with strict bounds tightened. Costs a few pivots and leaves {@link #value} as it was.
   */
  boolean implies(Expr comparison);

  /**
   * Runs the whole linear procedure, with no theory and a small budget, on the literals and the
   * lemmas. Gives the lemmas that a refutation uses, if one is found.
   */
  Optional<List<Lemma>> refute(List<Literal> literals, List<Lemma> lemmas);

  /** The counter of this sequent's work, for the theory to charge its own to. */
  Budget budget();
}
