package org.rlexport.internal.smt.theory.nonlinear;

import static org.rlexport.internal.model.Exprs.ONE;
import static org.rlexport.internal.model.Exprs.ZERO;
import static org.rlexport.internal.model.Exprs.app;
import static org.rlexport.internal.model.Op.AND;
import static org.rlexport.internal.model.Op.GCD;
import static org.rlexport.internal.model.Op.POW;
import static org.rlexport.internal.model.Op.SUB;
import static org.rlexport.internal.plan.FactTable.A;
import static org.rlexport.internal.plan.FactTable.B;
import static org.rlexport.internal.plan.FactTable.C;
import static org.rlexport.internal.plan.FactTable.D;
import static org.rlexport.internal.plan.FactTable.E;
import static org.rlexport.internal.plan.FactTable.F;
import static org.rlexport.internal.plan.FactTable.G;
import static org.rlexport.internal.plan.FactTable.H;
import static org.rlexport.internal.plan.Shorthand.add;
import static org.rlexport.internal.plan.Shorthand.and;
import static org.rlexport.internal.plan.Shorthand.div;
import static org.rlexport.internal.plan.Shorthand.eq;
import static org.rlexport.internal.plan.Shorthand.gcd;
import static org.rlexport.internal.plan.Shorthand.implies;
import static org.rlexport.internal.plan.Shorthand.le;
import static org.rlexport.internal.plan.Shorthand.lt;
import static org.rlexport.internal.plan.Shorthand.mod;
import static org.rlexport.internal.plan.Shorthand.mul;
import static org.rlexport.internal.plan.Shorthand.neg;
import static org.rlexport.internal.plan.Shorthand.or;
import static org.rlexport.internal.plan.Shorthand.pow;

import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Op;
import org.rlexport.internal.plan.FactTable;
import org.rlexport.internal.plan.LibraryFact;

/** The facts about exact division, greatest common divisors and powers. */
public final class NonlinearFacts {
  public static final FactTable FACTS = new FactTable("Nonlinear");

  private static final Expr TWO = Exprs.num(2);
  private static final Expr MINUS_ONE = Exprs.num(-1);
  private static final Expr DETERMINANT = app(SUB, mul(E, H), mul(F, G));

  static final LibraryFact GCD_EQUAL = congruence("gcd_equal", GCD);

  static final LibraryFact DIV_EXACT =
      FACTS.add(
          "div_exact",
          implies(eq(A, mul(B, C)), and(eq(mod(A, B), ZERO), or(eq(B, ZERO), eq(div(A, B), C)))));
  static final LibraryFact DIV_SHIFT =
      FACTS.add(
          "div_shift",
          implies(
              and(eq(A, add(C, mul(B, E))), eq(B, D)),
              and(eq(mod(A, B), mod(C, D)), or(eq(B, ZERO), eq(div(A, B), add(div(C, D), E))))));

  static final LibraryFact GCD_BOUNDS =
      FACTS.add(
          "gcd_bounds",
          and(
              le(ZERO, gcd(A, B)),
              or(
                  eq(A, ZERO),
                  and(lt(ZERO, gcd(A, B)), or(le(gcd(A, B), A), le(gcd(A, B), neg(A))))),
              or(
                  eq(B, ZERO),
                  and(lt(ZERO, gcd(A, B)), or(le(gcd(A, B), B), le(gcd(A, B), neg(B)))))));
  static final LibraryFact GCD_DIVIDES =
      FACTS.add("gcd_divides", and(eq(mod(A, gcd(A, B)), ZERO), eq(mod(B, gcd(A, B)), ZERO)));
  static final LibraryFact GCD_GREATEST =
      FACTS.add(
          "gcd_greatest",
          implies(and(eq(A, mul(C, D)), eq(B, mul(C, E))), eq(mod(gcd(A, B), C), ZERO)));
  static final LibraryFact GCD_MULTIPLE =
      FACTS.add(
          "gcd_multiple", implies(eq(B, mul(A, C)), or(eq(gcd(A, B), A), eq(gcd(A, B), neg(A)))));
  static final LibraryFact GCD_BEZOUT =
      FACTS.add(
          "gcd_bezout",
          implies(
              and(eq(A, mul(C, D)), eq(B, mul(C, E)), eq(C, add(mul(F, A), mul(G, B)))),
              or(eq(gcd(A, B), C), eq(gcd(A, B), neg(C)))));
  static final LibraryFact GCD_SWAP = FACTS.add("gcd_swap", eq(gcd(A, B), gcd(B, A)));
  static final LibraryFact GCD_BASIS =
      FACTS.add(
          "gcd_basis",
          implies(
              and(
                  eq(A, add(mul(E, C), mul(F, D))),
                  eq(B, add(mul(G, C), mul(H, D))),
                  or(eq(DETERMINANT, ONE), eq(DETERMINANT, MINUS_ONE))),
              eq(gcd(A, B), gcd(C, D))));
  static final LibraryFact GCD_SCALE =
      FACTS.add(
          "gcd_scale",
          implies(
              and(eq(A, mul(E, C)), eq(B, mul(E, D))),
              or(eq(gcd(A, B), mul(E, gcd(C, D))), eq(gcd(A, B), neg(mul(E, gcd(C, D)))))));
  static final LibraryFact GCD_ODD =
      FACTS.add("gcd_odd", implies(eq(mod(B, TWO), ONE), eq(gcd(mul(TWO, A), B), gcd(A, B))));

  static final LibraryFact POW_EQUAL = congruence("pow_equal", POW);
  static final LibraryFact POW_ZERO =
      FACTS.add("pow_zero", implies(le(B, ZERO), eq(pow(A, B), ONE)));
  static final LibraryFact POW_SUM =
      FACTS.add(
          "pow_sum",
          implies(
              and(eq(B, add(C, D)), le(ZERO, C), le(ZERO, D)),
              eq(pow(A, B), mul(pow(A, C), pow(A, D)))));
  static final LibraryFact POW_PRODUCT =
      FACTS.add("pow_product", implies(eq(A, mul(C, D)), eq(pow(A, B), mul(pow(C, B), pow(D, B)))));
  static final LibraryFact POW_NESTED =
      FACTS.add(
          "pow_nested",
          implies(and(le(ZERO, B), le(ZERO, C)), eq(pow(pow(A, B), C), pow(A, mul(B, C)))));
  static final LibraryFact POW_CONGRUENT =
      FACTS.add(
          "pow_congruent",
          implies(eq(A, add(C, mul(D, E))), eq(mod(app(SUB, pow(A, B), pow(C, B)), D), ZERO)));
  static final LibraryFact POW_SIGN =
      FACTS.add(
          "pow_sign",
          and(
              implies(le(ZERO, A), le(ZERO, pow(A, B))),
              implies(eq(pow(A, B), ZERO), eq(A, ZERO))));
  static final LibraryFact POW_ONE = FACTS.add("pow_one", implies(eq(A, ONE), eq(pow(A, B), ONE)));
  static final LibraryFact POW_MINUS_ONE =
      FACTS.add(
          "pow_minus_one",
          implies(
              and(eq(A, MINUS_ONE), le(ZERO, B)),
              eq(pow(A, B), app(SUB, ONE, mul(TWO, mod(B, TWO))))));
  static final LibraryFact POW_EXCEEDS =
      FACTS.add("pow_exceeds", implies(le(TWO, A), lt(B, pow(A, B))));
  static final LibraryFact POW_MONOTONE =
      FACTS.add(
          "pow_monotone",
          implies(
              and(le(ZERO, A), le(A, C), le(B, D), or(eq(B, D), lt(ZERO, C))),
              le(pow(A, B), pow(C, D))));

  private NonlinearFacts() {}

  private static LibraryFact congruence(String name, Op op) {
    return FACTS.add(name, implies(app(AND, eq(A, C), eq(B, D)), eq(app(op, A, B), app(op, C, D))));
  }
}
