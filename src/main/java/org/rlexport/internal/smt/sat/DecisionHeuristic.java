package org.rlexport.internal.smt.sat;

import java.util.Arrays;

/** The variables in the order of their last part in a conflict, each with its last value. */
final class DecisionHeuristic {
  private static final int NONE = -1;

  private int[] older = new int[32];
  private int[] newer = new int[32];
  private long[] stamps = new long[32];
  private int[] phases = new int[32];
  private int newest = NONE;

  /** No variable newer than this one is open. */
  private int cursor = NONE;

  private long clock;

  void addVariable(int variable) {
    if (variable == older.length) {
      older = Arrays.copyOf(older, 2 * variable);
      newer = Arrays.copyOf(newer, 2 * variable);
      stamps = Arrays.copyOf(stamps, 2 * variable);
      phases = Arrays.copyOf(phases, 2 * variable);
    }
    older[variable] = NONE;
    newer[variable] = NONE;
    phases[variable] = NONE;
  }

  long clock() {
    return clock;
  }

  long stamp(int variable) {
    return stamps[variable];
  }

  boolean wasTrue(int literal) {
    return phases[literal >> 1] == literal;
  }

  /** Moves a variable that has a value to the front. */
  void bump(int variable) {
    stamps[variable] = ++clock;
    if (variable == newest) {
      return;
    }
    if (older[variable] != NONE) {
      newer[older[variable]] = newer[variable];
    }
    if (newer[variable] != NONE) {
      older[newer[variable]] = older[variable];
    }
    older[variable] = newest;
    newer[variable] = NONE;
    if (newest != NONE) {
      newer[newest] = variable;
    }
    newest = variable;
    cursor = variable;
  }

  void released(int literal) {
    int variable = literal >> 1;
    phases[variable] = literal;
    if (stamps[variable] > (cursor == NONE ? 0 : stamps[cursor])) {
      cursor = variable;
    }
  }

  /** The last value of the newest open variable that was bumped after {@code since}, or -1. */
  int next(Trail trail, long since) {
    while (cursor != NONE && stamps[cursor] > since) {
      if (trail.isOpen(2 * cursor)) {
        return phases[cursor];
      }
      cursor = older[cursor];
    }
    return NONE;
  }
}
