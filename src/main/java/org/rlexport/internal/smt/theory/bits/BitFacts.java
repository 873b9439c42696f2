package org.rlexport.internal.smt.theory.bits;

import static org.rlexport.internal.model.Exprs.ONE;
import static org.rlexport.internal.model.Exprs.ZERO;
import static org.rlexport.internal.model.Exprs.app;
import static org.rlexport.internal.model.Exprs.same;
import static org.rlexport.internal.plan.FactTable.A;
import static org.rlexport.internal.plan.FactTable.B;
import static org.rlexport.internal.plan.FactTable.C;
import static org.rlexport.internal.plan.FactTable.D;
import static org.rlexport.internal.plan.Shorthand.add;
import static org.rlexport.internal.plan.Shorthand.and;
import static org.rlexport.internal.plan.Shorthand.div;
import static org.rlexport.internal.plan.Shorthand.eq;
import static org.rlexport.internal.plan.Shorthand.implies;
import static org.rlexport.internal.plan.Shorthand.le;
import static org.rlexport.internal.plan.Shorthand.lt;
import static org.rlexport.internal.plan.Shorthand.mod;
import static org.rlexport.internal.plan.Shorthand.mul;
import static org.rlexport.internal.plan.Shorthand.or;
import static org.rlexport.internal.plan.Shorthand.pow;
import static org.rlexport.internal.plan.Shorthand.sub;

import java.math.BigInteger;
import java.util.List;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Op;
import org.rlexport.internal.model.Type;
import org.rlexport.internal.model.Var;
import org.rlexport.internal.plan.FactTable;
import org.rlexport.internal.plan.LibraryFact;

/** The facts about bit operators, single bits and powers of two. */
public final class BitFacts {
  public static final FactTable FACTS = new FactTable("Bits");

  static final Expr TWO = Exprs.num(2);

  private static final Var I = FactTable.parameter("i", Type.INT);
  private static final Var J = FactTable.parameter("j", Type.INT);
  private static final Var K = FactTable.parameter("k", Type.INT);
  private static final Var M = FactTable.parameter("m", Type.INT);
  private static final Var N = FactTable.parameter("n", Type.INT);
  private static final Var P = FactTable.parameter("p", Type.INT);
  private static final Var Q = FactTable.parameter("q", Type.INT);
  private static final Var PLACE = new Var("i", Type.INT, Var.Role.BOUND);
  private static final Expr MINUS_ONE = Exprs.num(-1);
  private static final Expr BOTH = both(A, B);
  private static final Expr AGREE = same(bit(A, I), bit(B, I));
  private static final Expr WIDTH = eq(P, power(K));
  private static final Expr NEXT = and(le(ZERO, I), eq(J, add(I, ONE)));
  private static final Expr BLOCK = mul(mul(TWO, P), Q);

  static final LibraryFact OR_AND =
      FACTS.add("or_and", eq(app(Op.BIT_OR, A, B), sub(add(A, B), BOTH)));
  static final LibraryFact XOR_AND =
      FACTS.add("xor_and", eq(app(Op.BIT_XOR, A, B), sub(add(A, B), mul(TWO, BOTH))));
  static final LibraryFact AND_SWAP = FACTS.add("and_swap", eq(BOTH, both(B, A)));
  static final LibraryFact AND_BOUNDS =
      FACTS.add(
          "and_bounds",
          and(
              implies(le(ZERO, A), and(le(ZERO, BOTH), le(BOTH, A))),
              implies(le(ZERO, B), and(le(ZERO, BOTH), le(BOTH, B))),
              implies(
                  and(lt(A, ZERO), lt(B, ZERO)),
                  and(lt(add(A, B), BOTH), le(BOTH, A), le(BOTH, B))),
              implies(or(lt(A, ZERO), lt(B, ZERO)), lt(add(A, B), BOTH))));
  static final LibraryFact AND_RANGE =
      FACTS.add(
          "and_range",
          implies(
              or(and(le(ZERO, A), le(A, C)), and(le(ZERO, B), le(B, C))),
              and(le(ZERO, BOTH), le(BOTH, C))));
  static final LibraryFact OR_RANGE = range("or_range", app(Op.BIT_OR, A, B));
  static final LibraryFact XOR_RANGE = range("xor_range", app(Op.BIT_XOR, A, B));
  static final LibraryFact AND_MASK =
      FACTS.add("and_mask", implies(and(WIDTH, eq(M, sub(P, ONE))), eq(both(A, M), mod(A, P))));
  static final LibraryFact AND_NOT =
      FACTS.add("and_not", implies(eq(add(M, N), MINUS_ONE), eq(add(both(A, M), both(A, N)), A)));
  static final LibraryFact AND_SPLIT =
      FACTS.add(
          "and_split",
          implies(
              and(WIDTH, eq(add(M, N), sub(P, ONE)), le(ZERO, M), le(ZERO, N)),
              eq(add(both(A, M), both(A, N)), mod(A, P))));

  static final LibraryFact POWER_BOUNDS =
      FACTS.add("power_bounds", and(lt(ZERO, power(K)), implies(le(K, J), le(power(K), power(J)))));
  static final LibraryFact MUL_BOUNDS =
      FACTS.add(
          "mul_bounds",
          implies(
              and(le(ZERO, A), le(A, C), le(ZERO, B), le(B, D)),
              and(le(ZERO, mul(A, B)), le(mul(A, B), mul(C, D)))));
  static final LibraryFact DIV_BOUNDS =
      FACTS.add(
          "div_bounds",
          implies(
              lt(ZERO, B),
              app(
                  Op.ITE,
                  le(ZERO, A),
                  and(le(ZERO, div(A, B)), le(div(A, B), A)),
                  and(le(A, div(A, B)), lt(div(A, B), ZERO)))));
  static final LibraryFact MOD_SMALL =
      FACTS.add("mod_small", implies(and(le(ZERO, A), lt(A, P)), eq(mod(A, P), A)));

  static final LibraryFact BIT_AND =
      FACTS.add("bit_and", same(bit(BOTH, I), and(bit(A, I), bit(B, I))));
  static final LibraryFact BIT_OR =
      FACTS.add("bit_or", same(bit(app(Op.BIT_OR, A, B), I), or(bit(A, I), bit(B, I))));
  static final LibraryFact BIT_XOR =
      FACTS.add("bit_xor", same(bit(app(Op.BIT_XOR, A, B), I), not(AGREE)));
  static final LibraryFact BIT_IF =
      FACTS.add(
          "bit_if",
          same(
              bit(app(Op.ITE, FactTable.P, A, B), I),
              app(Op.ITE, FactTable.P, bit(A, I), bit(B, I))));
  static final LibraryFact BIT_NOT =
      FACTS.add(
          "bit_not",
          implies(and(le(ZERO, I), eq(add(A, B), MINUS_ONE)), same(bit(A, I), not(bit(B, I)))));
  static final LibraryFact BIT_DIV =
      FACTS.add(
          "bit_div",
          implies(
              and(le(ZERO, I), le(ZERO, K), eq(J, add(I, K)), WIDTH),
              same(bit(div(A, P), I), bit(A, J))));
  static final LibraryFact BIT_MOD =
      FACTS.add(
          "bit_mod",
          implies(and(le(ZERO, K), WIDTH), same(bit(mod(A, P), I), and(lt(I, K), bit(A, I)))));
  static final LibraryFact BIT_MUL =
      FACTS.add(
          "bit_mul",
          implies(
              and(le(ZERO, K), eq(I, add(J, K)), WIDTH, eq(A, mul(B, P))),
              same(bit(A, I), bit(B, J))));
  static final LibraryFact BIT_DIFFERENCE =
      FACTS.add(
          "bit_difference",
          implies(
              and(le(ZERO, I), eq(A, add(B, C))), same(bit(C, I), same(AGREE, below(A, B, I)))));

  static final LibraryFact BIT_NEGATIVE =
      FACTS.add("bit_negative", implies(lt(I, ZERO), not(bit(A, I))));
  static final LibraryFact BIT_SIGN =
      FACTS.add(
          "bit_sign",
          implies(
              and(le(ZERO, K), le(K, I), WIDTH, le(ZERO, add(A, P)), lt(A, P)),
              same(bit(A, I), lt(A, ZERO))));
  static final LibraryFact BIT_ZERO = FACTS.add("bit_zero", not(bit(ZERO, I)));
  static final LibraryFact BIT_CLEAR =
      FACTS.add(
          "bit_clear",
          implies(
              and(le(ZERO, I), eq(P, power(I)), le(BLOCK, A), lt(A, add(BLOCK, P))),
              not(bit(A, I))));
  static final LibraryFact BIT_SET =
      FACTS.add(
          "bit_set",
          implies(
              and(le(ZERO, I), eq(P, power(I)), le(BLOCK, add(A, P)), lt(A, BLOCK)), bit(A, I)));
  static final LibraryFact BIT_SPLIT =
      FACTS.add(
          "bit_split",
          implies(
              and(le(ZERO, K), WIDTH, eq(add(M, N), sub(P, ONE)), le(ZERO, M), le(ZERO, N)),
              same(bit(M, I), and(le(ZERO, I), lt(I, K), not(bit(N, I))))));

  static final LibraryFact BIT_LOW =
      FACTS.add(
          "bit_low",
          implies(
              and(le(ZERO, I), eq(P, power(I)), eq(Q, mul(TWO, P))),
              app(Op.ITE, bit(A, I), eq(mod(A, Q), add(mod(A, P), P)), eq(mod(A, Q), mod(A, P)))));
  static final LibraryFact BIT_ORDER =
      FACTS.add(
          "bit_order",
          implies(
              and(le(ZERO, A), le(A, ONE), le(ZERO, B), le(B, ONE)),
              same(le(A, B), implies(bit(A, ZERO), bit(B, ZERO)))));

  static final LibraryFact NOT_EQUAL =
      FACTS.add("not_equal", same(app(Op.NE, A, B), not(eq(A, B))));
  static final LibraryFact BIT_EQUAL = FACTS.add("bit_equal", implies(eq(A, B), AGREE));
  static final LibraryFact BIT_DIFFERS =
      FACTS.add(
          "bit_differs",
          or(
              eq(A, B),
              Exprs.exists(
                  List.of(PLACE), and(le(ZERO, PLACE), not(same(bit(A, PLACE), bit(B, PLACE)))))));
  static final LibraryFact BELOW_ZERO = FACTS.add("below_zero", not(below(A, B, ZERO)));
  static final LibraryFact BELOW_NEXT =
      FACTS.add(
          "below_next",
          implies(NEXT, same(below(A, B, J), app(Op.ITE, AGREE, below(A, B, I), bit(B, I)))));
  static final LibraryFact DIFFER_NEXT =
      FACTS.add(
          "differ_next", implies(NEXT, same(differ(A, B, J), or(differ(A, B, I), not(AGREE)))));
  static final LibraryFact LESS_BITS =
      FACTS.add(
          "less_bits",
          implies(
              and(le(ZERO, K), WIDTH, lt(A, add(B, P)), lt(B, add(A, P))),
              same(lt(A, B), same(below(A, B, K), same(bit(A, K), bit(B, K))))));
  static final LibraryFact EQUAL_BITS =
      FACTS.add(
          "equal_bits",
          implies(
              and(WIDTH, lt(A, add(B, P)), lt(B, add(A, P))),
              same(eq(A, B), not(differ(A, B, K)))));

  private BitFacts() {}

  private static LibraryFact range(String name, Expr gate) {
    return FACTS.add(
        name,
        implies(
            and(WIDTH, le(ZERO, A), lt(A, P), le(ZERO, B), lt(B, P)),
            and(le(ZERO, gate), lt(gate, P))));
  }

  static Expr.App bit(Expr a, Expr i) {
    return app(Op.BIT, a, i);
  }

  static Expr.App below(Expr a, Expr b, Expr i) {
    return app(Op.BELOW, a, b, i);
  }

  /** The low i bits of a are not those of b. */
  static Expr differ(Expr a, Expr b, Expr i) {
    return or(below(a, b, i), below(b, a, i));
  }

  static Expr both(Expr a, Expr b) {
    return app(Op.BIT_AND, a, b);
  }

  static Expr power(Expr k) {
    return pow(TWO, k);
  }

  /** The literal {@code 2 ^ k}. */
  static Expr.Num power(int k) {
    return new Expr.Num(BigInteger.ONE.shiftLeft(k));
  }

  static Expr not(Expr formula) {
    return app(Op.NOT, formula);
  }
}
