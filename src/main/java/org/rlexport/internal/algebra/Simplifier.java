package org.rlexport.internal.algebra;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.rlexport.internal.algebra.Polynomial.Monomial;
import org.rlexport.internal.model.Evaluator;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Integers;
import org.rlexport.internal.model.Op;

/**
 * Applies an operator to simplified operands: computes constants, and tidies connectives, sums and
 * comparisons. It keeps the shape in which an expression was written.
 */
public class Simplifier {
  /** A longer conjunction stays nested in another, so that a chain of them costs linear time. */
  private static final int LONGEST_MERGED = 64;

  /** A larger summand is not taken apart, for the same reason. */
  private static final int LARGEST_OPENED = 200;

  private final Expander linear =
      new Expander() {
        @Override
        protected boolean opens(Expr.App term) {
          return !term.is(Op.POW)
              && (!term.is(Op.MUL) || term.arg(0) instanceof Expr.Num)
              && size(term, LARGEST_OPENED) <= LARGEST_OPENED;
        }

        @Override
        protected Polynomial product(Polynomial a, Polynomial b) {
          return a.times(b).map((monomial, c) -> Integers.bounded(c));
        }
      };

  /** Is shown each application that is made, and may give an equal one in its place. */
  protected Expr made(Expr.App app) {
    return app;
  }

  /** The size of a term as a tree, counted at least to just past the cap. */
  protected int size(Expr term, int cap) {
    return Exprs.size(term, cap);
  }

  public final Expr apply(Op op, List<Expr> args) {
    Expr first = args.isEmpty() ? Expr.TRUE : args.get(0);
    return switch (op) {
      case AND, OR -> junction(op, args);
      case NOT -> not(first);
      case IMPLIES -> junction(Op.OR, List.of(not(first), args.get(1)));
      case IFF -> iff(first, args.get(1));
      case ITE -> conditional(first, args.get(1), args.get(2));
      case EQ, NE, LT, LE, GT, GE -> compare(op, first, args.get(1));
      case ADD, SUB, NEG -> written(sum(op, args));
      case MUL -> product(first, args.get(1));
      default ->
          args.stream().allMatch(Expr.Num.class::isInstance)
              ? Evaluator.ground(new Expr.App(op, args))
              : made(new Expr.App(op, args));
    };
  }

  private Expr exactly(Op op, Expr... args) {
    return made(Exprs.app(op, args));
  }

  private Expr junction(Op op, List<Expr> args) {
    Expr unit = Expr.bool(op == Op.AND);
    Set<Expr> parts = new LinkedHashSet<>();
    for (Expr arg : args) {
      boolean merged = arg.is(op) && arg.children().size() <= LONGEST_MERGED;
      parts.addAll(merged ? arg.children() : List.of(arg));
    }
    parts.remove(unit);
    if (parts.contains(not(unit))) {
      return not(unit);
    } else if (parts.size() > 1) {
      return made(new Expr.App(op, List.copyOf(parts)));
    }
    return parts.isEmpty() ? unit : parts.iterator().next();
  }

  /** The negation of a simplified formula. */
  protected Expr not(Expr formula) {
    if (formula instanceof Expr.Bool || formula.is(Op.NOT)) {
      return Exprs.not(formula);
    } else if (formula instanceof Expr.App app && app.op().isComparison()) {
      return exactly(app.op().opposite(), app.arg(0), app.arg(1));
    }
    return exactly(Op.NOT, formula);
  }

  private Expr iff(Expr left, Expr right) {
    if (left instanceof Expr.Bool bool) {
      return bool.value() ? right : not(right);
    } else if (right instanceof Expr.Bool) {
      return iff(right, left);
    }
    return left.equals(right) ? Expr.TRUE : exactly(Op.IFF, left, right);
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
    return exactly(Op.ITE, test, yes, no);
  }

  private Expr compare(Op op, Expr left, Expr right) {
    Polynomial difference = sum(Op.SUB, List.of(left, right));
    if (difference.isConstant()) {
      return Expr.bool(op.holdsAt(difference.constantTerm().signum()));
    } else if (isFlag(left) && right instanceof Expr.Num) {
      List<Expr> flag = left.children();
      return conditional(
          flag.get(0), compare(op, flag.get(1), right), compare(op, flag.get(2), right));
    } else if (left instanceof Expr.Num && (op == Op.EQ || op == Op.NE)) {
      return compare(op, right, left);
    }
    return exactly(op, left, right);
  }

  /** Whether this is a Boolean in the guise of a number, as compilers of C write it. */
  private static boolean isFlag(Expr term) {
    return term instanceof Expr.App app
        && app.is(Op.ITE)
        && app.arg(1) instanceof Expr.Num
        && app.arg(2) instanceof Expr.Num;
  }

  /** The linear form of {@code ADD}, {@code SUB} or {@code NEG} on any number of operands. */
  public final Polynomial sum(Op op, List<Expr> args) {
    Map<Monomial, BigInteger> sum = new LinkedHashMap<>();
    for (int i = 0; i < args.size(); i++) {
      Polynomial part = linear.expand(args.get(i));
      (op == Op.NEG || (op == Op.SUB && i > 0) ? part.negated() : part)
          .terms()
          .forEach((m, c) -> sum.merge(m, c, BigInteger::add));
    }
    return new Polynomial(sum).map((monomial, c) -> Integers.bounded(c));
  }

  private Expr product(Expr left, Expr right) {
    if (left instanceof Expr.Num) {
      return written(linear.product(linear.expand(left), linear.expand(right)));
    }
    return right instanceof Expr.Num ? product(right, left) : exactly(Op.MUL, left, right);
  }

  /** A linear form as one would write it: what is added, then what is subtracted. */
  public final Expr written(Polynomial form) {
    List<Map.Entry<Monomial, BigInteger>> terms = new ArrayList<>(form.terms().entrySet());
    boolean adds =
        terms.stream().anyMatch(t -> t.getKey().degree() > 0 && t.getValue().signum() > 0);
    terms.sort(
        Comparator.comparing(
            t ->
                t.getKey().degree() == 0 && (adds || t.getValue().signum() < 0)
                    ? 2
                    : -t.getValue().signum()));
    Expr sum = null;
    for (Map.Entry<Monomial, BigInteger> term : terms) {
      BigInteger c = term.getValue();
      sum =
          sum == null
              ? multiple(c, term.getKey())
              : exactly(c.signum() > 0 ? Op.ADD : Op.SUB, sum, multiple(c.abs(), term.getKey()));
    }
    return sum == null ? Exprs.ZERO : sum;
  }

  private Expr multiple(BigInteger factor, Monomial monomial) {
    if (monomial.degree() == 0) {
      return new Expr.Num(factor);
    } else if (factor.abs().equals(BigInteger.ONE)) {
      return factor.signum() > 0 ? monomial.toExpr() : exactly(Op.NEG, monomial.toExpr());
    }
    return exactly(Op.MUL, new Expr.Num(factor), monomial.toExpr());
  }
}
