package org.rlexport.internal.z3;

import java.util.List;
import org.rlexport.internal.algebra.BitLaws;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Op;
import org.rlexport.internal.model.Type;
import org.rlexport.internal.model.Var;

/**
 * What Z3 is told about each use of {@code gcd}, of {@code &} and of a power that it cannot
 * multiply out.
 */
final class OpaqueLemmas {
  static final Var LEFT = new Var("a", Type.INT, Var.Role.PARAMETER);
  private static final Var RIGHT = new Var("b", Type.INT, Var.Role.PARAMETER);
  private static final Var RESULT = new Var("r", Type.INT, Var.Role.PARAMETER);

  /** {@code gcd(b, a)}, {@code b & a} or {@code a ^ (b - 1)}. */
  private static final Var RELATED = new Var("s", Type.INT, Var.Role.PARAMETER);

  static final List<Var> PARAMETERS = List.of(LEFT, RIGHT, RESULT, RELATED);

  private OpaqueLemmas() {}

  /** A formula over {@link #PARAMETERS} that holds when r is the operator's value at a and b. */
  static Expr about(Op op) {
    if (op == Op.BIT_AND) {
      return Exprs.app(Op.AND, Exprs.same(RESULT, RELATED), BitLaws.bounds(LEFT, RIGHT, RESULT));
    } else if (op == Op.GCD) {
      return Exprs.all(
          List.of(
              Exprs.same(RESULT, RELATED),
              when(Exprs.same(LEFT, RIGHT), Exprs.same(RESULT, Exprs.app(Op.ABS, LEFT))),
              gcdBounds(LEFT, RIGHT),
              gcdBounds(RIGHT, LEFT)));
    }
    return Exprs.all(
        List.of(
            when(Exprs.app(Op.LE, RIGHT, Exprs.ZERO), Exprs.same(RESULT, Exprs.ONE)),
            when(Exprs.app(Op.LE, RIGHT, Exprs.ONE), Exprs.same(RELATED, Exprs.ONE)),
            when(positive(RIGHT), Exprs.same(RESULT, Exprs.app(Op.MUL, LEFT, RELATED))),
            when(positive(LEFT), positive(RELATED))));
  }

  /** A bit operator's value at a and b, where r is {@code a & b}. */
  static Expr gate(Op op) {
    return BitLaws.through(op, LEFT, RIGHT, RESULT);
  }

  /** What holds at one place, where r is {@code a & b}. */
  static Expr bit(int place) {
    return BitLaws.at(place, LEFT, RIGHT, RESULT);
  }

  private static Expr gcdBounds(Expr one, Expr other) {
    Expr atMost = Exprs.app(Op.LE, RESULT, Exprs.app(Op.ABS, one));
    return Exprs.app(
        Op.ITE,
        Exprs.same(one, Exprs.ZERO),
        Exprs.same(RESULT, Exprs.app(Op.ABS, other)),
        Exprs.app(Op.AND, positive(RESULT), atMost));
  }

  private static Expr positive(Expr term) {
    return Exprs.app(Op.LT, Exprs.ZERO, term);
  }

  private static Expr when(Expr condition, Expr conclusion) {
    return Exprs.app(Op.IMPLIES, condition, conclusion);
  }
}
