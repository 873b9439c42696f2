package org.rlexport.internal.plan;

import static org.rlexport.internal.model.Exprs.ZERO;
import static org.rlexport.internal.model.Exprs.app;
import static org.rlexport.internal.model.Op.ABS;
import static org.rlexport.internal.model.Op.ADD;
import static org.rlexport.internal.model.Op.AND;
import static org.rlexport.internal.model.Op.DIV;
import static org.rlexport.internal.model.Op.EQ;
import static org.rlexport.internal.model.Op.GCD;
import static org.rlexport.internal.model.Op.IMPLIES;
import static org.rlexport.internal.model.Op.ITE;
import static org.rlexport.internal.model.Op.LE;
import static org.rlexport.internal.model.Op.LT;
import static org.rlexport.internal.model.Op.MAX;
import static org.rlexport.internal.model.Op.MIN;
import static org.rlexport.internal.model.Op.MOD;
import static org.rlexport.internal.model.Op.MUL;
import static org.rlexport.internal.model.Op.NEG;
import static org.rlexport.internal.model.Op.OR;

import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Op;
import org.rlexport.internal.model.Type;
import org.rlexport.internal.model.Var;

/** The facts that both libraries prove. Parameters come in the order a, b, c, d, after any p. */
public final class LibraryFacts {
  private static final Var P = new Var("p", Type.BOOL, Var.Role.PARAMETER);
  private static final Var A = integer("a");
  private static final Var B = integer("b");
  private static final Var C = integer("c");
  private static final Var D = integer("d");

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
          GCD_EQUAL);

  private LibraryFacts() {}

  private static LibraryFact fact(String name, Expr statement) {
    Set<Var> used = Exprs.freeVariables(statement);
    return new LibraryFact(
        name, Stream.of(P, A, B, C, D).filter(used::contains).toList(), statement);
  }

  private static LibraryFact congruence(String name, Op op) {
    return fact(name, implies(app(AND, eq(A, C), eq(B, D)), eq(app(op, A, B), app(op, C, D))));
  }

  private static Var integer(String name) {
    return new Var(name, Type.INT, Var.Role.PARAMETER);
  }

  private static Expr implies(Expr premise, Expr conclusion) {
    return app(IMPLIES, premise, conclusion);
  }

  private static Expr eq(Expr a, Expr b) {
    return app(EQ, a, b);
  }

  private static Expr le(Expr a, Expr b) {
    return app(LE, a, b);
  }

  private static Expr lt(Expr a, Expr b) {
    return app(LT, a, b);
  }
}
