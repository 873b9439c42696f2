package org.rlexport.internal.smt.sat;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Unit propagation with two watched literals a clause. */
final class Watches {
  private final Trail trail;
  private final List<List<Inference>> lists = new ArrayList<>();
  private int head;
  private long steps;

  Watches(Trail trail) {
    this.trail = trail;
  }

  void addVariable() {
    lists.add(new ArrayList<>());
    lists.add(new ArrayList<>());
  }

  void watch(Inference clause) {
    lists.get(clause.watched[0]).add(clause);
    lists.get(clause.watched[1]).add(clause);
  }

  void backtracked() {
    head = Math.min(head, trail.size());
  }

  /** The work done since the last call. */
  long takeSteps() {
    long taken = steps;
    steps = 0;
    return taken;
  }

  /** Propagates all that is pending, up to a clause that is false. */
  @Nullable Inference propagate() {
    for (; head < trail.size(); head++) {
      Inference conflict = falsified(trail.get(head) ^ 1);
      if (conflict != null) {
        return conflict;
      }
    }
    return null;
  }

  private @Nullable Inference falsified(int literal) {
    List<Inference> list = lists.get(literal);
    steps += 5 + list.size();
    for (int i = list.size() - 1; i >= 0; i--) {
      Inference clause = list.get(i);
      int[] literals = clause.watched;
      int other = literals[0] ^ literals[1] ^ literal;
      if (trail.isTrue(other)) {
        continue;
      }
      literals[0] = other;
      literals[1] = literal;
      if (clause.forgotten || rewatch(clause)) {
        list.set(i, list.get(list.size() - 1));
        list.remove(list.size() - 1);
      } else if (trail.isFalse(other)) {
        return clause;
      } else {
        trail.imply(other, clause);
      }
    }
    return null;
  }

  private boolean rewatch(Inference clause) {
    int[] literals = clause.watched;
    int at = clause.cursor;
    for (int tried = 2; tried < literals.length; tried++) {
      if (!trail.isFalse(literals[at])) {
        int found = literals[at];
        literals[at] = literals[1];
        literals[1] = found;
        clause.cursor = at;
        lists.get(found).add(clause);
        return true;
      }
      at = at + 1 == literals.length ? 2 : at + 1;
    }
    return false;
  }
}
