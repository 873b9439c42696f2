package org.rlexport.internal.smtlib;

import java.math.BigInteger;
import java.util.List;
import java.util.Locale;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Op;

/** The functions of SMT-LIB's bit-vectors, on their unsigned values. */
record BitVectors(TermStore terms) {
  Expr apply(Term term, Term.Builtin function, List<Expr> args) {
    String name = function.name();
    Expr a = args.get(0);
    if (name.equals("int2bv")) {
      return wrap(a, width(term));
    }
    int width = width(term.arg(0));
    int index =
        function.indices().isEmpty() ? 0 : function.indices().get(function.indices().size() - 1);
    return switch (name) {
      case "bv2nat", "zero_extend" -> a;
      case "sign_extend" ->
          terms.app(
              Op.ITE,
              isNegative(a, width),
              terms.app(
                  Op.ADD,
                  a,
                  new Expr.Num(power(width(term)).value().subtract(power(width).value()))),
              a);
      case "bvnot" -> not(a, width);
      case "bvneg" -> wrap(terms.app(Op.NEG, a), width);
      case "extract" -> wrap(down(a, index), width(term));
      case "bit2bool" -> terms.app(Op.EQ, wrap(down(a, index), 1), Exprs.ONE);
      case "repeat" ->
          terms.app(Op.MUL, new Expr.Num(ones(width(term)).value().divide(ones(width).value())), a);
      case "rotate_left" -> rotate(a, index % width, width);
      case "rotate_right" -> rotate(a, (width - index % width) % width, width);
      case "concat" -> concatenate(term, args);
      default -> TermLowering.fold(args, (left, right) -> binary(name, left, right, width));
    };
  }

  private Expr binary(String name, Expr a, Expr b, int width) {
    return switch (name) {
      case "bvadd" -> wrap(terms.app(Op.ADD, a, b), width);
      case "bvsub" -> wrap(terms.app(Op.SUB, a, b), width);
      case "bvmul" -> wrap(terms.app(Op.MUL, factor(a, width), factor(b, width)), width);
      case "bvand" -> terms.app(Op.BIT_AND, a, b);
      case "bvor" -> terms.app(Op.BIT_OR, a, b);
      case "bvxor" -> terms.app(Op.BIT_XOR, a, b);
      case "bvnand" -> not(terms.app(Op.BIT_AND, a, b), width);
      case "bvnor" -> not(terms.app(Op.BIT_OR, a, b), width);
      case "bvxnor" -> not(terms.app(Op.BIT_XOR, a, b), width);
      case "bvcomp" -> terms.app(Op.ITE, terms.app(Op.EQ, a, b), Exprs.ONE, Exprs.ZERO);
      case "bvudiv" -> unlessZero(b, ones(width), terms.app(Op.DIV, a, b));
      case "bvurem" -> unlessZero(b, a, terms.app(Op.MOD, a, b));
      case "bvsdiv" ->
          negatedIf(
              terms.app(Op.NOT, terms.app(Op.IFF, isNegative(a, width), isNegative(b, width))),
              binary("bvudiv", size(a, width), size(b, width), width),
              width);
      case "bvsrem" ->
          negatedIf(
              isNegative(a, width), binary("bvurem", size(a, width), size(b, width), width), width);
      case "bvsmod" ->
          unlessZero(b, a, wrap(terms.app(Op.MOD, signed(a, width), signed(b, width)), width));
      case "bvshl" -> wrap(terms.app(Op.MUL, a, distance(b, width)), width);
      case "bvlshr" -> terms.app(Op.DIV, a, distance(b, width));
      case "bvashr" -> wrap(terms.app(Op.DIV, signed(a, width), distance(b, width)), width);
      default -> {
        Op order = Op.valueOf(name.substring(3).toUpperCase(Locale.ROOT));
        yield name.startsWith("bvu")
            ? terms.app(order, a, b)
            : terms.app(order, signed(a, width), signed(b, width));
      }
    };
  }

  private static int width(Term term) {
    return ((SmtSort.BitVec) term.sort()).width();
  }

  private static Expr.Num power(int exponent) {
    return new Expr.Num(BigInteger.ONE.shiftLeft(exponent));
  }

  private static Expr.Num ones(int width) {
    return new Expr.Num(power(width).value().subtract(BigInteger.ONE));
  }

  private Expr wrap(Expr a, int width) {
    return terms.app(Op.MOD, a, power(width));
  }

  private Expr down(Expr a, int bits) {
    return bits == 0 ? a : terms.app(Op.DIV, a, power(bits));
  }

  private Expr not(Expr a, int width) {
    return terms.app(Op.SUB, ones(width), a);
  }

  private Expr isNegative(Expr a, int width) {
    return terms.app(Op.GE, a, power(width - 1));
  }

  private Expr signed(Expr a, int width) {
    if (a instanceof Expr.Num num) {
      return num.value().testBit(width - 1)
          ? new Expr.Num(num.value().subtract(power(width).value()))
          : a;
    }
    return terms.app(Op.ITE, isNegative(a, width), terms.app(Op.SUB, a, power(width)), a);
  }

  /** A constant factor is read with its sign, which gives the same product and keeps it small. */
  private Expr factor(Expr a, int width) {
    return a instanceof Expr.Num ? signed(a, width) : a;
  }

  private Expr size(Expr a, int width) {
    Expr value = signed(a, width);
    return value instanceof Expr.Num num
        ? new Expr.Num(num.value().abs())
        : terms.app(Op.ABS, value);
  }

  private Expr negatedIf(Expr test, Expr a, int width) {
    return terms.app(Op.ITE, test, wrap(terms.app(Op.NEG, a), width), a);
  }

  private Expr unlessZero(Expr divisor, Expr byZero, Expr result) {
    return terms.app(Op.ITE, terms.app(Op.EQ, divisor, Exprs.ZERO), byZero, result);
  }

  /** Two to the power of a shift. No shift does more than one by the width. */
  private Expr distance(Expr bits, int width) {
    return bits instanceof Expr.Num num
        ? power(num.value().min(BigInteger.valueOf(width)).intValue())
        : terms.app(Op.POW, Exprs.num(2), terms.app(Op.MIN, bits, Exprs.num(width)));
  }

  private Expr rotate(Expr a, int left, int width) {
    return terms.app(Op.ADD, wrap(terms.app(Op.MUL, a, power(left)), width), down(a, width - left));
  }

  private Expr concatenate(Term term, List<Expr> args) {
    Expr result = args.get(0);
    for (int i = 1; i < args.size(); i++) {
      result = terms.app(Op.ADD, terms.app(Op.MUL, result, power(width(term.arg(i)))), args.get(i));
    }
    return result;
  }
}
