package org.rlexport.internal.smt.engine;

import org.rlexport.internal.model.Expr;
import org.rlexport.internal.smt.sat.Trail;

/** What a true literal on a connective or a disequality rests on. */
final class Support {
  /** Whether it needs all the literals to be true, rather than one. */
  final boolean all;

  final int[] literals;

  private Support(boolean all, int... literals) {
    this.all = all;
    this.literals = literals;
  }

  static Support of(Tseitin.Entry entry, int literal, Trail trail) {
    int[] operands = entry.operands;
    if (operands.length == 0 || entry.isComparison()) {
      boolean split = operands.length > 0 && entry.isDisequality(literal);
      return split ? new Support(false, operands) : new Support(true);
    }
    int sign = literal & 1;
    int first = operands[0];
    int condition = trail.isTrue(first) ? 0 : 1;
    return switch (((Expr.App) entry.formula).op()) {
      case NOT -> new Support(true, first ^ sign ^ 1);
      case AND -> new Support(sign == 0, signed(operands, sign));
      case OR -> new Support(sign == 1, signed(operands, sign));
      case IMPLIES -> new Support(sign == 1, first ^ sign ^ 1, operands[1] ^ sign);
      case IFF ->
          trail.isOpen(first)
              ? new Support(false, first, first ^ 1)
              : new Support(true, first ^ condition, operands[1] ^ condition ^ sign);
      default ->
          trail.isOpen(first)
              ? new Support(false, first, first ^ 1)
              : new Support(true, first ^ condition, operands[1 + condition] ^ sign);
    };
  }

  private static int[] signed(int[] operands, int sign) {
    if (sign == 0) {
      return operands;
    }
    int[] negated = new int[operands.length];
    for (int i = 0; i < operands.length; i++) {
      negated[i] = operands[i] ^ 1;
    }
    return negated;
  }

  /** The true literal that was set first, or -1. */
  int earliest(Trail trail) {
    int best = -1;
    for (int literal : literals) {
      if (trail.isTrue(literal) && (best < 0 || trail.position(literal) < trail.position(best))) {
        best = literal;
      }
    }
    return best;
  }
}
