package org.rlexport.internal.plan;

import static org.rlexport.internal.model.Exprs.ONE;
import static org.rlexport.internal.model.Exprs.ZERO;
import static org.rlexport.internal.model.Exprs.app;
import static org.rlexport.internal.model.Op.ABS;
import static org.rlexport.internal.model.Op.ADD;
import static org.rlexport.internal.model.Op.AND;
import static org.rlexport.internal.model.Op.DIV;
import static org.rlexport.internal.model.Op.GCD;
import static org.rlexport.internal.model.Op.ITE;
import static org.rlexport.internal.model.Op.MAX;
import static org.rlexport.internal.model.Op.MIN;
import static org.rlexport.internal.model.Op.MOD;
import static org.rlexport.internal.model.Op.MUL;
import static org.rlexport.internal.model.Op.NEG;
import static org.rlexport.internal.model.Op.OR;
import static org.rlexport.internal.model.Op.POW;
import static org.rlexport.internal.model.Op.SUB;
import static org.rlexport.internal.plan.Terms.add;
import static org.rlexport.internal.plan.Terms.and;
import static org.rlexport.internal.plan.Terms.div;
import static org.rlexport.internal.plan.Terms.eq;
import static org.rlexport.internal.plan.Terms.gcd;
import static org.rlexport.internal.plan.Terms.implies;
import static org.rlexport.internal.plan.Terms.le;
import static org.rlexport.internal.plan.Terms.lt;
import static org.rlexport.internal.plan.Terms.mod;
import static org.rlexport.internal.plan.Terms.mul;
import static org.rlexport.internal.plan.Terms.neg;
import static org.rlexport.internal.plan.Terms.or;
import static org.rlexport.internal.plan.Terms.pow;

import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Op;
import org.rlexport.internal.model.Type;
import org.rlexport.internal.model.Var;

/** The facts that both libraries prove. Parameters come in alphabetical order, after any p. */
public final class LibraryFacts {
  private static final Var P = new Var("p", Type.BOOL, Var.Role.PARAMETER);
  private static final Var A = integer("a");
  private static final Var B = integer("b");
  private static final Var C = integer("c");
  private static final Var D = integer("d");
  private static final Var E = integer("e");
  private static final Var F = integer("f");
  private static final Var G = integer("g");
  private static final Var H = integer("h");
  private static final Expr TWO = Exprs.num(2);
  private static final Expr MINUS_ONE = Exprs.num(-1);
  private static final Expr DETERMINANT = app(SUB, mul(E, H), mul(F, G));

  public static final LibraryFact IF_TRUE = fact("if_true", implies(P, eq(app(ITE, P, A, B), A)));
  public static final LibraryFact IF_FALSE = fact("if_false", app(OR, P, eq(app(ITE, P, A, B), B)));
  public static final LibraryFact ABS_CASES =
      fact("abs_cases", app(ITE, le(ZERO, A), eq(app(ABS, A), A), eq(app(ABS, A), app(NEG, A))));
  public static final LibraryFact MIN_CASES =
      fact("min_cases", app(ITE, le(A, B), eq(app(MIN, A, B), A), eq(app(MIN, A, B), B)));
  public static final LibraryFact MAX_CASES =
      fact("max_cases", app(ITE, le(A, B), eq(app(MAX, A, B), B), eq(app(MAX, A, B), A)));

  public static final LibraryFact DIV_MOD =
      fact("div_mod", eq(A, app(ADD, app(MUL, B, app(DIV, A, B)), app(MOD, A, B))));
  public static final LibraryFact MOD_POSITIVE =
      fact(
          "mod_positive",
          implies(lt(ZERO, B), app(AND, le(ZERO, app(MOD, A, B)), lt(app(MOD, A, B), B))));
  public static final LibraryFact MOD_NEGATIVE =
      fact(
          "mod_negative",
          implies(lt(B, ZERO), app(AND, lt(B, app(MOD, A, B)), le(app(MOD, A, B), ZERO))));
  public static final LibraryFact DIV_ZERO =
      fact("div_zero", implies(eq(B, ZERO), eq(app(DIV, A, B), ZERO)));

  public static final LibraryFact MUL_EQUAL =
      fact("mul_equal", implies(eq(A, B), eq(app(MUL, C, A), app(MUL, C, B))));
  public static final LibraryFact MUL_NONNEGATIVE =
      fact(
          "mul_nonnegative", implies(app(AND, le(ZERO, A), le(ZERO, B)), le(ZERO, app(MUL, A, B))));
  public static final LibraryFact SQUARE_NONNEGATIVE =
      fact("square_nonnegative", le(ZERO, app(MUL, A, A)));
  public static final LibraryFact GCD_EQUAL = congruence("gcd_equal", GCD);

  public static final LibraryFact DIV_EXACT =
      fact(
          "div_exact",
          implies(eq(A, mul(B, C)), and(eq(mod(A, B), ZERO), or(eq(B, ZERO), eq(div(A, B), C)))));
  public static final LibraryFact DIV_SHIFT =
      fact(
          "div_shift",
          implies(
              and(eq(A, add(C, mul(B, E))), eq(B, D)),
              and(eq(mod(A, B), mod(C, D)), or(eq(B, ZERO), eq(div(A, B), add(div(C, D), E))))));

  public static final LibraryFact GCD_BOUNDS =
      fact(
          "gcd_bounds",
          and(
              le(ZERO, gcd(A, B)),
              or(
                  eq(A, ZERO),
                  and(lt(ZERO, gcd(A, B)), or(le(gcd(A, B), A), le(gcd(A, B), neg(A))))),
              or(
                  eq(B, ZERO),
                  and(lt(ZERO, gcd(A, B)), or(le(gcd(A, B), B), le(gcd(A, B), neg(B)))))));
  public static final LibraryFact GCD_DIVIDES =
      fact("gcd_divides", and(eq(mod(A, gcd(A, B)), ZERO), eq(mod(B, gcd(A, B)), ZERO)));
  public static final LibraryFact GCD_GREATEST =
      fact(
          "gcd_greatest",
          implies(and(eq(A, mul(C, D)), eq(B, mul(C, E))), eq(mod(gcd(A, B), C), ZERO)));
  public static final LibraryFact GCD_MULTIPLE =
      fact("gcd_multiple", implies(eq(B, mul(A, C)), or(eq(gcd(A, B), A), eq(gcd(A, B), neg(A)))));
  public static final LibraryFact GCD_BEZOUT =
      fact(
          "gcd_bezout",
          implies(
              and(eq(A, mul(C, D)), eq(B, mul(C, E)), eq(C, add(mul(F, A), mul(G, B)))),
              or(eq(gcd(A, B), C), eq(gcd(A, B), neg(C)))));
  public static final LibraryFact GCD_SWAP = fact("gcd_swap", eq(gcd(A, B), gcd(B, A)));
  public static final LibraryFact GCD_BASIS =
      fact(
          "gcd_basis",
          implies(
              and(
                  eq(A, add(mul(E, C), mul(F, D))),
                  eq(B, add(mul(G, C), mul(H, D))),
                  or(eq(DETERMINANT, ONE), eq(DETERMINANT, MINUS_ONE))),
              eq(gcd(A, B), gcd(C, D))));
  public static final LibraryFact GCD_SCALE =
      fact(
          "gcd_scale",
          implies(
              and(eq(A, mul(E, C)), eq(B, mul(E, D))),
              or(eq(gcd(A, B), mul(E, gcd(C, D))), eq(gcd(A, B), neg(mul(E, gcd(C, D)))))));
  public static final LibraryFact GCD_ODD =
      fact("gcd_odd", implies(eq(mod(B, TWO), ONE), eq(gcd(mul(TWO, A), B), gcd(A, B))));

  public static final LibraryFact POW_EQUAL = congruence("pow_equal", POW);
  public static final LibraryFact POW_ZERO =
      fact("pow_zero", implies(le(B, ZERO), eq(pow(A, B), ONE)));
  public static final LibraryFact POW_SUM =
      fact(
          "pow_sum",
          implies(
              and(eq(B, add(C, D)), le(ZERO, C), le(ZERO, D)),
              eq(pow(A, B), mul(pow(A, C), pow(A, D)))));
  public static final LibraryFact POW_PRODUCT =
      fact("pow_product", implies(eq(A, mul(C, D)), eq(pow(A, B), mul(pow(C, B), pow(D, B)))));
  public static final LibraryFact POW_NESTED =
      fact(
          "pow_nested",
          implies(and(le(ZERO, B), le(ZERO, C)), eq(pow(pow(A, B), C), pow(A, mul(B, C)))));
  public static final LibraryFact POW_CONGRUENT =
      fact(
          "pow_congruent",
          implies(eq(A, add(C, mul(D, E))), eq(mod(app(SUB, pow(A, B), pow(C, B)), D), ZERO)));
  public static final LibraryFact POW_SIGN =
      fact(
          "pow_sign",
          and(
              implies(le(ZERO, A), le(ZERO, pow(A, B))),
              implies(eq(pow(A, B), ZERO), eq(A, ZERO))));
  public static final LibraryFact POW_ONE =
      fact("pow_one", implies(eq(A, ONE), eq(pow(A, B), ONE)));
  public static final LibraryFact POW_MINUS_ONE =
      fact(
          "pow_minus_one",
          implies(
              and(eq(A, MINUS_ONE), le(ZERO, B)),
              eq(pow(A, B), app(SUB, ONE, mul(TWO, mod(B, TWO))))));
  public static final LibraryFact POW_EXCEEDS =
      fact("pow_exceeds", implies(le(TWO, A), lt(B, pow(A, B))));
  public static final LibraryFact POW_MONOTONE =
      fact(
          "pow_monotone",
          implies(
              and(le(ZERO, A), le(A, C), le(B, D), or(eq(B, D), lt(ZERO, C))),
              le(pow(A, B), pow(C, D))));

  /** Every fact. */
  public static final List<LibraryFact> ALL =
      List.of(
          IF_TRUE,
          IF_FALSE,
          ABS_CASES,
          MIN_CASES,
          MAX_CASES,
          DIV_MOD,
          MOD_POSITIVE,
          MOD_NEGATIVE,
          DIV_ZERO,
          MUL_EQUAL,
          MUL_NONNEGATIVE,
          SQUARE_NONNEGATIVE,
          GCD_EQUAL,
          DIV_EXACT,
          DIV_SHIFT,
          GCD_BOUNDS,
          GCD_DIVIDES,
          GCD_GREATEST,
          GCD_MULTIPLE,
          GCD_BEZOUT,
          GCD_SWAP,
          GCD_BASIS,
          GCD_SCALE,
          GCD_ODD,
          POW_EQUAL,
          POW_ZERO,
          POW_SUM,
          POW_PRODUCT,
          POW_NESTED,
          POW_CONGRUENT,
          POW_SIGN,
          POW_ONE,
          POW_MINUS_ONE,
          POW_EXCEEDS,
          POW_MONOTONE);

  private LibraryFacts() {}

  private static LibraryFact fact(String name, Expr statement) {
    Set<Var> used = Exprs.freeVariables(statement);
    return new LibraryFact(
        name, Stream.of(P, A, B, C, D, E, F, G, H).filter(used::contains).toList(), statement);
  }

  private static LibraryFact congruence(String name, Op op) {
    return fact(name, implies(app(AND, eq(A, C), eq(B, D)), eq(app(op, A, B), app(op, C, D))));
  }

  private static Var integer(String name) {
    return new Var(name, Type.INT, Var.Role.PARAMETER);
  }
}
