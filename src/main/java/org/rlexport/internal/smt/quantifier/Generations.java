package org.rlexport.internal.smt.quantifier;

import java.util.HashMap;
import java.util.Map;
import org.rlexport.internal.model.Expr;

/** How many instances and unfoldings it took to bring each term up. The sequent's own take none. */
public final class Generations {
  private final Map<Expr, Integer> generations = new HashMap<>();

  /** Dates the parts of a term, except those that came up earlier. */
  public void date(Expr term, int generation) {
    Integer known = generations.get(term);
    if (known == null || known > generation) {
      generations.put(term, generation);
      term.children().forEach(child -> date(child, generation));
    }
  }

  /** A term that was never dated is as young as its youngest part. */
  public int of(Expr term) {
    Integer generation = generations.get(term);
    if (generation == null) {
      generation = term.children().stream().mapToInt(this::of).max().orElse(0);
      generations.put(term, generation);
    }
    return generation;
  }
}
