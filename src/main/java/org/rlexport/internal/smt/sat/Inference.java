package org.rlexport.internal.smt.sat;

import java.util.List;

/**
 * A clause with its justification. Literal {@code 2v} asserts variable v, {@code 2v + 1} denies it.
 */
public final class Inference {
  /** Why a clause holds. The solver makes only {@link Chain}s and never looks at the others. */
  public interface Why {}

  /**
   * Unit propagation through the premises, in order, from the negation of the clause.
   *
   * @param forward whether the premises yield the clause's one literal without that negation
   */
  public record Chain(List<Inference> premises, boolean forward) implements Why {}

  private final int[] literals;
  private final Why why;

  /** The distinct literals, with the two watched ones first. */
  int[] watched;

  /** Where the last search for a literal to watch ended. */
  int cursor = 2;

  int lastUse;
  boolean forgotten;

  public Inference(Why why, int... literals) {
    this.literals = literals;
    this.watched = literals;
    this.why = why;
  }

  public int size() {
    return literals.length;
  }

  public int literal(int position) {
    return literals[position];
  }

  public Why why() {
    return why;
  }
}
