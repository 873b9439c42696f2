package org.rlexport.internal.plan;

import static org.rlexport.internal.model.Exprs.ZERO;
import static org.rlexport.internal.model.Exprs.app;
import static org.rlexport.internal.model.Op.ABS;
import static org.rlexport.internal.model.Op.ADD;
import static org.rlexport.internal.model.Op.AND;
import static org.rlexport.internal.model.Op.DIV;
import static org.rlexport.internal.model.Op.ITE;
import static org.rlexport.internal.model.Op.MAX;
import static org.rlexport.internal.model.Op.MIN;
import static org.rlexport.internal.model.Op.MOD;
import static org.rlexport.internal.model.Op.MUL;
import static org.rlexport.internal.model.Op.NEG;
import static org.rlexport.internal.model.Op.OR;
import static org.rlexport.internal.plan.FactTable.A;
import static org.rlexport.internal.plan.FactTable.B;
import static org.rlexport.internal.plan.FactTable.C;
import static org.rlexport.internal.plan.FactTable.P;
import static org.rlexport.internal.plan.Shorthand.eq;
import static org.rlexport.internal.plan.Shorthand.implies;
import static org.rlexport.internal.plan.Shorthand.le;
import static org.rlexport.internal.plan.Shorthand.lt;

/** The facts about cases, division and products, which every certificate carries. */
public final class LibraryFacts {
  public static final FactTable FACTS = new FactTable("Linear");

  public static final LibraryFact IF_TRUE =
      FACTS.add("if_true", implies(P, eq(app(ITE, P, A, B), A)));
  public static final LibraryFact IF_FALSE =
      FACTS.add("if_false", app(OR, P, eq(app(ITE, P, A, B), B)));
  public static final LibraryFact IF_EQUAL =
      FACTS.add("if_equal", implies(eq(C, app(ITE, P, A, B)), app(ITE, P, eq(C, A), eq(C, B))));
  public static final LibraryFact ABS_CASES =
      FACTS.add(
          "abs_cases", app(ITE, le(ZERO, A), eq(app(ABS, A), A), eq(app(ABS, A), app(NEG, A))));
  public static final LibraryFact MIN_CASES =
      FACTS.add("min_cases", app(ITE, le(A, B), eq(app(MIN, A, B), A), eq(app(MIN, A, B), B)));
  public static final LibraryFact MAX_CASES =
      FACTS.add("max_cases", app(ITE, le(A, B), eq(app(MAX, A, B), B), eq(app(MAX, A, B), A)));

  public static final LibraryFact DIV_MOD =
      FACTS.add("div_mod", eq(A, app(ADD, app(MUL, B, app(DIV, A, B)), app(MOD, A, B))));
  public static final LibraryFact MOD_POSITIVE =
      FACTS.add(
          "mod_positive",
          implies(lt(ZERO, B), app(AND, le(ZERO, app(MOD, A, B)), lt(app(MOD, A, B), B))));
  public static final LibraryFact MOD_NEGATIVE =
      FACTS.add(
          "mod_negative",
          implies(lt(B, ZERO), app(AND, lt(B, app(MOD, A, B)), le(app(MOD, A, B), ZERO))));
  public static final LibraryFact DIV_ZERO =
      FACTS.add("div_zero", implies(eq(B, ZERO), eq(app(DIV, A, B), ZERO)));

  public static final LibraryFact MUL_EQUAL =
      FACTS.add("mul_equal", implies(eq(A, B), eq(app(MUL, C, A), app(MUL, C, B))));
  public static final LibraryFact MUL_NONNEGATIVE =
      FACTS.add(
          "mul_nonnegative", implies(app(AND, le(ZERO, A), le(ZERO, B)), le(ZERO, app(MUL, A, B))));
  public static final LibraryFact SQUARE_NONNEGATIVE =
      FACTS.add("square_nonnegative", le(ZERO, app(MUL, A, A)));

  private LibraryFacts() {}
}
