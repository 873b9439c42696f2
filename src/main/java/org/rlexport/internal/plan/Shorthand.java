package org.rlexport.internal.plan;

import static org.rlexport.internal.model.Exprs.app;

import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Op;

/** Short ways to write facts and their arguments. None simplifies. */
public final class Shorthand {
  private Shorthand() {}

  public static Expr add(Expr a, Expr b) {
    return app(Op.ADD, a, b);
  }

  public static Expr sub(Expr a, Expr b) {
    return app(Op.SUB, a, b);
  }

  public static Expr mul(Expr a, Expr b) {
    return app(Op.MUL, a, b);
  }

  public static Expr div(Expr a, Expr b) {
    return app(Op.DIV, a, b);
  }

  public static Expr mod(Expr a, Expr b) {
    return app(Op.MOD, a, b);
  }

  public static Expr pow(Expr a, Expr b) {
    return app(Op.POW, a, b);
  }

  public static Expr gcd(Expr a, Expr b) {
    return app(Op.GCD, a, b);
  }

  public static Expr neg(Expr a) {
    return app(Op.NEG, a);
  }

  public static Expr and(Expr... parts) {
    return app(Op.AND, parts);
  }

  public static Expr or(Expr... parts) {
    return app(Op.OR, parts);
  }

  public static Expr implies(Expr premise, Expr conclusion) {
    return app(Op.IMPLIES, premise, conclusion);
  }

  public static Expr eq(Expr a, Expr b) {
    return app(Op.EQ, a, b);
  }

  public static Expr le(Expr a, Expr b) {
    return app(Op.LE, a, b);
  }

  public static Expr lt(Expr a, Expr b) {
    return app(Op.LT, a, b);
  }
}
