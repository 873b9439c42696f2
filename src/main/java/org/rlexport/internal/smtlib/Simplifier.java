package org.rlexport.internal.smtlib;

import java.math.BigInteger;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.rlexport.internal.model.Evaluator;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Op;

/** Applies an operator to simplified operands: computes constants and tidies sums and negations. */
record Simplifier(Terms terms) {
  /** A longer conjunction stays nested in another, so that a chain of them costs linear time. */
  private static final int LONGEST_MERGED = 64;

  Expr apply(Op op, List<Expr> args) {
    return switch (op) {
      case AND, OR -> junction(op, args);
      case NOT -> not(args.get(0));
      case IMPLIES -> junction(Op.OR, List.of(not(args.get(0)), args.get(1)));
      case IFF -> iff(args.get(0), args.get(1));
      case ITE -> conditional(args.get(0), args.get(1), args.get(2));
      case EQ, NE, LT, LE, GT, GE -> compare(op, args.get(0), args.get(1));
      case ADD, SUB, NEG -> sum(op, args);
      case MUL -> product(args.get(0), args.get(1));
      case ABS ->
          args.get(0) instanceof Expr.Num num
              ? new Expr.Num(num.value().abs())
              : terms.exactly(op, args.get(0));
      case DIV, MOD, POW, GCD, MIN, MAX ->
          args.get(0) instanceof Expr.Num a && args.get(1) instanceof Expr.Num b
              ? new Expr.Num(terms.compute(op, a.value(), b.value()))
              : terms.exactly(op, args.get(0), args.get(1));
    };
  }

  private Expr junction(Op op, List<Expr> args) {
    Expr unit = new Expr.Bool(op == Op.AND);
    Set<Expr> parts = new LinkedHashSet<>();
    for (Expr arg : args) {
      boolean merged =
          arg instanceof Expr.App app && app.op() == op && app.args().size() <= LONGEST_MERGED;
      parts.addAll(merged ? arg.children() : List.of(arg));
    }
    parts.remove(unit);
    if (parts.contains(not(unit))) {
      return not(unit);
    } else if (parts.size() > 1) {
      return terms.intern(new Expr.App(op, List.copyOf(parts)));
    }
    return parts.isEmpty() ? unit : parts.iterator().next();
  }

  private Expr not(Expr formula) {
    if (formula instanceof Expr.Bool bool) {
      return new Expr.Bool(!bool.value());
    } else if (formula instanceof Expr.App app && app.op() == Op.NOT) {
      return app.arg(0);
    } else if (formula instanceof Expr.App app && app.op().isComparison()) {
      return terms.exactly(opposite(app.op()), app.arg(0), app.arg(1));
    }
    return terms.exactly(Op.NOT, formula);
  }

  private static Op opposite(Op comparison) {
    return switch (comparison) {
      case EQ -> Op.NE;
      case NE -> Op.EQ;
      case LT -> Op.GE;
      case LE -> Op.GT;
      case GT -> Op.LE;
      default -> Op.LT;
    };
  }

  private Expr iff(Expr left, Expr right) {
    if (left instanceof Expr.Bool bool) {
      return bool.value() ? right : not(right);
    } else if (right instanceof Expr.Bool) {
      return iff(right, left);
    }
    return left.equals(right) ? Expr.TRUE : terms.exactly(Op.IFF, left, right);
  }

  private Expr conditional(Expr test, Expr yes, Expr no) {
    if (test instanceof Expr.Bool bool) {
      return bool.value() ? yes : no;
    } else if (yes.equals(no)) {
      return yes;
    } else if (yes instanceof Expr.Bool bool) {
      return bool.value()
          ? junction(Op.OR, List.of(test, no))
          : junction(Op.AND, List.of(not(test), no));
    } else if (no instanceof Expr.Bool) {
      return conditional(not(test), no, yes);
    }
    return terms.exactly(Op.ITE, test, yes, no);
  }

  private Expr compare(Op op, Expr left, Expr right) {
    BigInteger difference = Linear.difference(terms, left, right).value();
    if (difference != null) {
      return new Evaluator(Map.of()).value(Exprs.app(op, new Expr.Num(difference), Exprs.ZERO));
    } else if (isFlag(left) && right instanceof Expr.Num) {
      List<Expr> flag = left.children();
      return conditional(
          flag.get(0), compare(op, flag.get(1), right), compare(op, flag.get(2), right));
    } else if (left instanceof Expr.Num && (op == Op.EQ || op == Op.NE)) {
      return compare(op, right, left);
    }
    return terms.exactly(op, left, right);
  }

  /** Whether this is a Boolean in the guise of a number, as compilers of C write it. */
  private static boolean isFlag(Expr term) {
    return term instanceof Expr.App app
        && app.op() == Op.ITE
        && app.arg(1) instanceof Expr.Num
        && app.arg(2) instanceof Expr.Num;
  }

  private Expr sum(Op op, List<Expr> args) {
    Linear sum = new Linear(terms);
    for (int i = 0; i < args.size(); i++) {
      boolean negated = op == Op.NEG || (op == Op.SUB && i > 0);
      sum.add(args.get(i), BigInteger.valueOf(negated ? -1 : 1));
    }
    return sum.toExpr();
  }

  private Expr product(Expr left, Expr right) {
    if (left instanceof Expr.Num factor) {
      return new Linear(terms).add(right, factor.value()).toExpr();
    }
    return right instanceof Expr.Num ? product(right, left) : terms.exactly(Op.MUL, left, right);
  }
}
