package org.rlexport.internal.coq.checker;

import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Op;

/** An {@code operator} of Expressions.v. Its code is its {@code operator_code} in Clauses.v. */
enum CoqOperator {
  NEG("Neg", 1),
  ADD("Add", 2),
  SUB("Sub", 3),
  MUL("Mul", 4),
  DIV("Div", 5),
  MOD("Mod", 6),
  POW("Pow", 7),
  GCD("Gcd", 8),
  ABS("Abs", 9),
  MIN("Min", 10),
  MAX("Max", 11),
  IF_INT("IfInt", 12),
  EQ("Equal", 13),
  NE("Unequal", 14),
  LT("Less", 15),
  LE("AtMost", 16),
  GT("Greater", 17),
  GE("AtLeast", 18),
  TOP("Top", 19),
  BOTTOM("Bottom", 20),
  NOT("Not", 21),
  AND("And", 22),
  OR("Or", 23),
  IMPLIES("Implies", 24),
  IFF("Iff", 25),
  IF_BOOL("IfProp", 26),
  IF_DATA("IfData", 27),
  SAME("Same", 28);

  final String text;
  final int code;

  CoqOperator(String text, int code) {
    this.text = text;
    this.code = code;
  }

  /** Each has the name of its {@link Op}, but that there is an {@code if} for each sort. */
  static CoqOperator of(Expr.App app) {
    return valueOf(app.is(Op.ITE) ? "IF_" + app.sort().name() : app.op().name());
  }
}
