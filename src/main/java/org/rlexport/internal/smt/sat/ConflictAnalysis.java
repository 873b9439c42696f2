package org.rlexport.internal.smt.sat;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;

/** Learns from one conflict: the clause at its first unique implication point, minimised. */
final class ConflictAnalysis {
  private static final int MINIMISING_DEPTH = 20;

  private final Trail trail;
  private final BitSet seen = new BitSet();
  private final BitSet needed = new BitSet();
  private final BitSet redundant = new BitSet();
  private final List<Integer> involved = new ArrayList<>();
  private final List<Integer> earlier = new ArrayList<>();

  ConflictAnalysis(Trail trail) {
    this.trail = trail;
  }

  /** The variables that took part, other than those of level 0. */
  List<Integer> involved() {
    return involved;
  }

  /** The learned clause, for a conflict whose highest level is {@code top}, above 0. */
  Inference learn(Inference conflict, int top) {
    int open = visit(conflict, top);
    int position = trail.size();
    int literal;
    while (true) {
      literal = trail.get(--position);
      if (seen.get(literal >> 1) && trail.level(literal) == top) {
        if (--open == 0) {
          break;
        }
        open += visit(trail.reason(literal), top);
      }
    }
    List<Integer> kept = new ArrayList<>(List.of(literal ^ 1));
    for (int other : earlier) {
      if (!follows(other, 0)) {
        kept.add(other);
      }
    }
    int[] literals = kept.stream().mapToInt(Integer::intValue).toArray();
    return new Inference(new Inference.Chain(premises(conflict, literals), false), literals);
  }

  private int visit(Inference clause, int top) {
    int atTop = 0;
    for (int literal : clause.watched) {
      if (trail.level(literal) > 0 && !seen.get(literal >> 1)) {
        seen.set(literal >> 1);
        involved.add(literal >> 1);
        if (trail.level(literal) == top) {
          atTop++;
        } else {
          earlier.add(literal);
        }
      }
    }
    return atTop;
  }

  /** Whether the literal is false because other literals of the learned clause are. */
  private boolean follows(int literal, int depth) {
    if (trail.isDecision(literal) || depth > MINIMISING_DEPTH || needed.get(literal >> 1)) {
      return false;
    }
    for (int cause : trail.reason(literal).watched) {
      int variable = cause >> 1;
      boolean settled =
          variable == literal >> 1
              || trail.level(cause) == 0
              || seen.get(variable)
              || redundant.get(variable);
      if (!settled && !follows(cause, depth + 1)) {
        needed.set(literal >> 1);
        return false;
      }
    }
    redundant.set(literal >> 1);
    return true;
  }

  /** The reasons between the learned literals and the conflict, in the order of the trail. */
  private List<Inference> premises(Inference conflict, int[] learned) {
    BitSet reached = new BitSet();
    for (int literal : learned) {
      reached.set(literal >> 1);
    }
    List<Integer> implied = new ArrayList<>();
    for (int i = -1; i < implied.size(); i++) {
      for (int literal : (i < 0 ? conflict : trail.reason(implied.get(i))).watched) {
        if (!reached.get(literal >> 1)) {
          reached.set(literal >> 1);
          implied.add(literal);
        }
      }
    }
    implied.sort(Comparator.comparingInt(trail::position));
    List<Inference> premises = new ArrayList<>(implied.size() + 1);
    implied.forEach(literal -> premises.add(trail.reason(literal)));
    premises.add(conflict);
    return premises;
  }
}
