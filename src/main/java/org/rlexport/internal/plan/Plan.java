package org.rlexport.internal.plan;

import java.util.List;

/**
 * A proof of a sequent by refutation. The given formulas, the negated goal and the lemmas' formulas
 * contradict each other by propositional and linear reasoning alone, as the clauses show.
 *
 * @param lemmas true formulas, in order: one may mention the fresh variables of earlier ones
 * @param clauses each follows as its {@link Clause.Reason} says; the last is empty
 */
public record Plan(List<Lemma> lemmas, List<Clause> clauses) {
  public Plan {
    lemmas = List.copyOf(lemmas);
    clauses = List.copyOf(clauses);
  }
}
