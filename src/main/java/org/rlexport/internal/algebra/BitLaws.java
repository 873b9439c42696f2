package org.rlexport.internal.algebra;

import static org.rlexport.internal.model.Exprs.ONE;
import static org.rlexport.internal.model.Exprs.ZERO;
import static org.rlexport.internal.model.Exprs.app;
import static org.rlexport.internal.model.Exprs.same;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Op;

/** The bit operators in linear arithmetic. */
public final class BitLaws {
  /** A constant with more runs of equal bits is cheaper to take bit by bit than as remainders. */
  private static final int FEW_RUNS = 5;

  private static final List<Integer> USUAL_WIDTHS = List.of(1, 2, 4, 8, 16, 32, 64);

  private BitLaws() {}

  /** Whether this is and, or, or xor. */
  public static boolean isGate(Expr term) {
    return term.is(Op.BIT_AND) || term.is(Op.BIT_OR) || term.is(Op.BIT_XOR);
  }

  /** Whether a constant's bits change at few places. */
  public static boolean isMask(BigInteger value) {
    return value.xor(value.shiftRight(1)).bitCount() <= FEW_RUNS;
  }

  /** The complement of a constant within its length, whose bits change at one place less. */
  public static BigInteger peeled(BigInteger value) {
    return value.signum() < 0 ? value.not() : value.not().mod(power(value.bitLength()).value());
  }

  /** An operator's value, given that of {@code a & b}. */
  public static Expr through(Op op, Expr a, Expr b, Expr both) {
    return op == Op.BIT_AND
        ? both
        : app(Op.SUB, app(Op.ADD, a, b), op == Op.BIT_OR ? both : app(Op.MUL, Exprs.num(2), both));
  }

  /** {@code a & mask}, written with remainders. */
  public static Expr masked(Expr a, BigInteger mask) {
    if (mask.signum() == 0) {
      return ZERO;
    }
    return app(
        Op.SUB,
        mask.signum() < 0 ? a : app(Op.MOD, a, power(mask.bitLength())),
        masked(a, peeled(mask)));
  }

  /** Bounds that hold if {@code both} is {@code a & b}. */
  public static Expr bounds(Expr a, Expr b, Expr both) {
    Expr either = through(Op.BIT_OR, a, b, both);
    List<Expr> laws = new ArrayList<>();
    for (List<Expr> pair : List.of(List.of(a, b), List.of(b, a))) {
      Expr one = pair.get(0);
      laws.add(
          app(
              Op.ITE,
              app(Op.LE, ZERO, one),
              app(Op.AND, app(Op.LE, ZERO, both), app(Op.LE, both, one)),
              app(Op.AND, app(Op.LT, either, ZERO), app(Op.LE, both, pair.get(1)))));
    }
    laws.add(app(Op.IMPLIES, same(a, b), same(both, a)));
    for (int width : USUAL_WIDTHS) {
      Expr size = power(width);
      laws.add(
          app(
              Op.IMPLIES,
              app(Op.AND, app(Op.LT, a, size), app(Op.LT, b, size)),
              app(Op.LT, either, size)));
    }
    return Exprs.all(laws);
  }

  /** What holds at one place if {@code both} is {@code a & b}. */
  public static Expr at(int place, Expr a, Expr b, Expr both) {
    return same(isSet(both, place), app(Op.AND, isSet(a, place), isSet(b, place)));
  }

  private static Expr isSet(Expr term, int place) {
    return place == 0
        ? same(app(Op.MOD, term, power(1)), ONE)
        : app(Op.GE, app(Op.MOD, term, power(place + 1)), power(place));
  }

  private static Expr.Num power(int exponent) {
    return new Expr.Num(BigInteger.ONE.shiftLeft(exponent));
  }
}
