package org.rlexport.internal.smt.engine;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Var;
import org.rlexport.internal.obligation.Sequent;
import org.rlexport.internal.plan.Lemma;
import org.rlexport.internal.smt.quantifier.Interpretation;

/** Reasoning beyond linear arithmetic. One instance serves one sequent. */
public interface Theory {
  /**
   * Looks at a branch that linear arithmetic cannot close. It is asked when the branch has rational
   * values, before any integer branching, and again when it has integer ones that are no real
   * counterexample. Returning nothing new at integer values gives the branch up.
   */
  default Refinement refine(Branch branch) {
    return Refinement.NONE;
  }

  /**
   * Values for all the sequent's variables at which evaluation shows it false, if a quick look
   * finds any. It is asked before {@link #refine}, at integer values that are no real
   * counterexample.
   */
  default Optional<Map<Var, Expr>> counterexample(Supplier<Branch> branch) {
    return Optional.empty();
  }

  /**
   * Values to try next in a quantifier that the branch takes to speak of all values, or none. It is
   * asked before {@link #refine}, once the search has run out of guesses of its own.
   */
  default List<Expr> witnesses(Expr.Quant quant, Supplier<Branch> branch) {
    return List.of();
  }

  /**
   * What the branch says of data and recursive calls, from the theory that gives these a meaning.
   * It is asked at integer values, before anything else.
   */
  default Optional<Interpretation> interpret(Branch branch) {
    return Optional.empty();
  }

  /**
   * Moves a part of a branch from arithmetic to propositional logic. It is asked before {@link
   * #refine}, of a linear branch too, and once more as the {@code last} resort.
   */
  default Optional<Encoding> encode(Sequent sequent, Supplier<Branch> branch, boolean last) {
    return Optional.empty();
  }

  /**
   * What to add to the search. Repeats are ignored, and what the refutation does not use stays out
   * of the plan.
   *
   * @param lemmas assumed from now on, in every branch
   * @param splits formulas that every branch must decide from now on, trying true first
   */
  record Refinement(List<Lemma> lemmas, List<Expr> splits) {
    public static final Refinement NONE = new Refinement(List.of(), List.of());

    public Refinement {
      lemmas = List.copyOf(lemmas);
      splits = List.copyOf(splits);
    }
  }
}
