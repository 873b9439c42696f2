package org.rlexport.internal.smt.engine;

import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Var;
import org.rlexport.internal.plan.Lemma;
import org.rlexport.internal.plan.Literal;

/** What a theory that reasons by propositional logic makes of a branch. */
public sealed interface Encoding {
  /** Values for all the sequent's variables at which evaluation shows it false. */
  record Counterexample(Map<Var, Expr> values) implements Encoding {}

  /**
   * Something new for the search, which then starts over with all that it has learned.
   *
   * @param gates lemmas that every branch must satisfy, but that no other theory is shown
   * @param dormant lemmas that only propagate
   * @param supposed the first decisions, under which the conjectures are tried
   * @param reserve more conjectures, for a search that turns out to be long
   */
  record Circuit(
      Theory.Refinement refinement,
      List<Lemma> gates,
      List<Lemma> dormant,
      List<Literal> supposed,
      List<Conjecture> conjectures,
      Supplier<List<Conjecture>> reserve)
      implements Encoding {}

  /** A formula that is expected to follow by propagation in each case of these other formulas. */
  record Conjecture(Expr formula, List<Expr> cases) {}
}
