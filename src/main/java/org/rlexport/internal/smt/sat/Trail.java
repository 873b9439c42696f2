package org.rlexport.internal.smt.sat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The true literals in the order in which they were set, each with its level and its reason. */
public final class Trail {
  private byte[] values = new byte[64];
  private int[] literals = new int[32];
  private int[] levels = new int[32];
  private int[] positions = new int[32];
  private int[] starts = new int[32];
  private final List<@Nullable Inference> reasons = new ArrayList<>();
  private final BitSet learned = new BitSet();
  private int size;
  private int level;

  int addVariable() {
    int variable = reasons.size();
    reasons.add(null);
    if (variable == literals.length) {
      values = Arrays.copyOf(values, 4 * variable);
      literals = Arrays.copyOf(literals, 2 * variable);
      levels = Arrays.copyOf(levels, 2 * variable);
      positions = Arrays.copyOf(positions, 2 * variable);
      starts = Arrays.copyOf(starts, 2 * variable);
    }
    return variable;
  }

  public boolean isTrue(int literal) {
    return values[literal] > 0;
  }

  public boolean isFalse(int literal) {
    return values[literal] < 0;
  }

  public boolean isOpen(int literal) {
    return values[literal] == 0;
  }

  public int size() {
    return size;
  }

  public int get(int position) {
    return literals[position];
  }

  /** Where the literal or its negation stands. */
  public int position(int literal) {
    return positions[literal >> 1];
  }

  /** The number of decisions in force. */
  public int level() {
    return level;
  }

  /** The level at which the literal or its negation was set; 0 if that needed no decision. */
  public int level(int literal) {
    return levels[literal >> 1];
  }

  /** Whether a learned clause set the literal or its negation. */
  public boolean isLearned(int literal) {
    return learned.get(literal >> 1);
  }

  boolean isDecision(int literal) {
    return reasons.get(literal >> 1) == null;
  }

  /** At level 0 the reason is always a unit clause. */
  Inference reason(int literal) {
    return Objects.requireNonNull(reasons.get(literal >> 1));
  }

  void decide(int literal) {
    learned.clear(literal >> 1);
    starts[level++] = size;
    set(literal, level, null);
  }

  /** Sets an open literal of a clause whose other literals are false. */
  public void imply(int literal, Inference reason) {
    learned.set(literal >> 1, reason.why() instanceof Inference.Chain);
    if (reason.watched.length == 1) {
      set(literal, 0, reason);
    } else if (level > 0) {
      set(literal, level, reason);
    } else {
      set(literal, 0, new Inference(new Inference.Chain(afterUnits(reason), true), literal));
    }
  }

  /** The unit clauses against the clause's false literals, which are of level 0, then itself. */
  List<Inference> afterUnits(Inference clause) {
    List<Inference> premises = new ArrayList<>(clause.watched.length + 1);
    for (int literal : clause.watched) {
      if (isFalse(literal)) {
        premises.add(reason(literal));
      }
    }
    premises.add(clause);
    return premises;
  }

  private void set(int literal, int at, @Nullable Inference reason) {
    values[literal] = 1;
    values[literal ^ 1] = -1;
    levels[literal >> 1] = at;
    positions[literal >> 1] = size;
    reasons.set(literal >> 1, reason);
    literals[size++] = literal;
  }

  void backtrack(int target, DecisionHeuristic recency) {
    while (size > starts[target]) {
      int literal = literals[--size];
      values[literal] = 0;
      values[literal ^ 1] = 0;
      recency.released(literal);
    }
    level = target;
  }
}
