package org.rlexport.internal.smt.theory.bits;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.rlexport.internal.algebra.Polynomial;
import org.rlexport.internal.algebra.Polynomial.Monomial;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Integers;
import org.rlexport.internal.model.Op;
import org.rlexport.internal.plan.Lemma;
import org.rlexport.internal.plan.Literal;
import org.rlexport.internal.plan.Shorthand;
import org.rlexport.internal.smt.engine.Branch;

/**
 * The intervals of terms in one branch. Each follows from those of the term's parts by linear
 * reasoning, so the search can prove them from the inputs upwards.
 */
final class Ranges {
  private static final List<Integer> USUAL_WIDTHS = List.of(1, 3, 4, 5, 6, 8, 16, 32, 64, 128, 256);
  private static final Interval NATURAL = new Interval(BigInteger.ZERO, null);

  private final Branch branch;
  private final Shapes shapes;
  private final Draft draft;
  private final Map<Expr, Interval> stated = new HashMap<>();
  private final Map<Expr, Interval> intervals = new HashMap<>();
  private final Set<Expr> proved = new HashSet<>();

  Ranges(Branch branch, List<Literal> literals, Shapes shapes, Draft draft) {
    this.branch = branch;
    this.shapes = shapes;
    this.draft = draft;
    literals.forEach(this::note);
  }

  /** Takes in a literal that compares one unknown with a constant. */
  private void note(Literal literal) {
    Expr.App comparison = (Expr.App) literal.formula();
    Polynomial difference = shapes.expand(Shorthand.sub(comparison.arg(0), comparison.arg(1)));
    Polynomial varying = difference.minus(Polynomial.constant(difference.constantTerm()));
    if (varying.terms().size() != 1 || !varying.content().equals(BigInteger.ONE)) {
      return;
    }
    BigInteger root = difference.constantTerm().negate();
    Interval interval =
        switch (literal.positive() ? comparison.op() : comparison.op().opposite()) {
          case EQ -> Interval.of(root);
          case LE -> new Interval(null, root);
          case LT -> new Interval(null, root.subtract(BigInteger.ONE));
          case GE -> new Interval(root, null);
          case GT -> new Interval(root.add(BigInteger.ONE), null);
          default -> Interval.ALL;
        };
    Map.Entry<Monomial, BigInteger> term = varying.terms().entrySet().iterator().next();
    stated.merge(
        term.getKey().toExpr(),
        term.getValue().signum() > 0 ? interval : interval.negated(),
        Interval::meet);
  }

  Interval of(Expr term) {
    Interval interval = intervals.get(term);
    if (interval == null) {
      branch.budget().spend(10);
      interval = derived(term);
      if (isFree(term, interval)) {
        interval = implied(term, interval.meet(stated.getOrDefault(term, Interval.ALL)));
      }
      intervals.put(term, interval);
    }
    return interval;
  }

  /** Whether the term's bounds come from the branch rather than from its parts. */
  private boolean isFree(Expr term, Interval derived) {
    Shape shape = shapes.of(term);
    return shape instanceof Shape.Input
        || (!derived.isBounded()
            && (shape instanceof Shape.Power
                || (shape instanceof Shape.Scaled s && s.exponent() == null)));
  }

  /** Fills in the missing ends with powers of two, where linear reasoning bears them out. */
  private Interval implied(Expr term, Interval known) {
    BigInteger low = known.low();
    BigInteger high = known.high();
    if (low == null) {
      low =
          branch.implies(Shorthand.le(Exprs.ZERO, term))
              ? BigInteger.ZERO
              : least(p -> Shorthand.le(new Expr.Num(p.negate()), term))
                  .map(BigInteger::negate)
                  .orElse(null);
    }
    if (high == null) {
      high =
          least(p -> Shorthand.lt(term, new Expr.Num(p)))
              .map(p -> p.subtract(BigInteger.ONE))
              .orElse(null);
    }
    return new Interval(low, high);
  }

  private Optional<BigInteger> least(Function<BigInteger, Expr> bound) {
    return branch.implies(bound.apply(BigInteger.ONE.shiftLeft(Collections.max(USUAL_WIDTHS))))
        ? USUAL_WIDTHS.stream()
            .map(BigInteger.ONE::shiftLeft)
            .filter(p -> branch.implies(bound.apply(p)))
            .findFirst()
        : Optional.empty();
  }

  private Interval derived(Expr term) {
    Shape shape = shapes.of(term);
    Interval minusOne = Interval.of(BigInteger.ONE.negate());
    if (shape instanceof Shape.Constant constant) {
      return Interval.of(constant.value());
    } else if (shape instanceof Shape.Alias alias) {
      return of(alias.other());
    } else if (shape instanceof Shape.Gate gate) {
      return gate(gate.op(), of(gate.a()), of(gate.b()));
    } else if (shape instanceof Shape.Choice choice) {
      return of(choice.yes()).join(of(choice.no()));
    } else if (shape instanceof Shape.Complement complement) {
      return of(complement.a()).negated().plus(minusOne);
    } else if (shape instanceof Shape.Mask mask) {
      return of(mask.power()).plus(minusOne);
    } else if (shape instanceof Shape.Sum sum) {
      return of(sum.a()).plus(sum.subtracts() ? of(sum.b()).negated() : of(sum.b()));
    } else if (shape instanceof Shape.Power power) {
      int most = most(power);
      return new Interval(BigInteger.ONE, most < 0 ? null : BigInteger.ONE.shiftLeft(most));
    }
    return shape instanceof Shape.Scaled scaled ? scaled(scaled) : Interval.ALL;
  }

  /** The greatest exponent, or -1 if there is none that is small enough. */
  int most(Shape.Power power) {
    BigInteger high = of(power.exponent()).high();
    return high == null || high.compareTo(BigInteger.valueOf(Interval.WIDEST)) > 0
        ? -1
        : high.max(BigInteger.ZERO).intValue();
  }

  private static Interval gate(Op op, Interval a, Interval b) {
    if (op == Op.BIT_AND && (a.isNatural() || b.isNatural())) {
      return (a.isNatural() ? a.withZero() : NATURAL).meet(b.isNatural() ? b.withZero() : NATURAL);
    } else if (a.isNatural() && b.isNatural()) {
      int width = a.join(b).width();
      return new Interval(
          BigInteger.ZERO,
          width < 0 ? null : BigInteger.ONE.shiftLeft(width).subtract(BigInteger.ONE));
    }
    return op == Op.BIT_XOR
        ? a.join(a.negated()).plus(b.join(b.negated()))
        : a.withZero().plus(b.withZero());
  }

  private Interval scaled(Shape.Scaled scaled) {
    Interval a = of(scaled.a());
    Interval b = of(scaled.b());
    BigInteger factor = shapes.constant(scaled.b()).orElse(null);
    if (scaled.op() == Op.MUL) {
      return factor != null
          ? a.map(factor::multiply)
          : a.isNatural() && b.isNatural() ? a.times(b) : Interval.ALL;
    } else if (!b.isPositive()) {
      return Interval.ALL;
    } else if (scaled.op() == Op.DIV) {
      return factor != null ? a.map(end -> Integers.divide(end, factor)) : a.withZero();
    }
    Interval remainders = b.plus(Interval.of(BigInteger.ONE.negate())).withZero();
    return isSmall(scaled) ? a : remainders;
  }

  /** Whether a remainder is its own dividend. */
  boolean isSmall(Shape.Scaled remainder) {
    Interval a = of(remainder.a());
    BigInteger least = of(remainder.b()).low();
    return a.isNatural() && a.high() != null && least != null && a.high().compareTo(least) < 0;
  }

  /** Has the search prove the intervals of a term and of all beneath it, and their aliases. */
  void prove(Expr term) {
    if (!proved.add(term) || term instanceof Expr.Num) {
      return;
    } else if (shapes.constant(term).isPresent()) {
      evaluate(term);
      return;
    }
    Shape shape = shapes.of(term);
    shape.parts().forEach(this::prove);
    List<Expr> cases = List.of();
    if (shape instanceof Shape.Alias alias) {
      unfold(term);
      draft.conjecture(Shorthand.eq(term, alias.other()), alias.cases());
    } else if (shape instanceof Shape.Choice choice) {
      cases = List.of(choice.condition());
    } else if (shape instanceof Shape.Gate gate) {
      cases = List.of(Shorthand.le(Exprs.ZERO, gate.a()), Shorthand.le(Exprs.ZERO, gate.b()));
      int width = Math.max(0, of(term).width());
      draft.conjecture(Shorthand.eq(BitFacts.power(width), BitFacts.power(Exprs.num(width))));
    } else if (shape instanceof Shape.Scaled scaled) {
      cases = List.of(Shorthand.le(Exprs.ZERO, scaled.a()));
      if (scaled.exponent() != null) {
        draft.conjecture(Shorthand.eq(scaled.b(), BitFacts.power(scaled.exponent())));
      }
    } else if (shape instanceof Shape.Mask mask) {
      draft.conjecture(Shorthand.eq(mask.power(), BitFacts.power(mask.exponent())));
    } else if (shape instanceof Shape.Power power) {
      draft.conjecture(Shorthand.le(Exprs.ZERO, power.exponent()));
    }
    bound(term, cases);
  }

  private void bound(Expr term, List<Expr> cases) {
    Interval interval = of(term);
    List<Expr> bounds = new ArrayList<>();
    if (interval.low() != null) {
      bounds.add(Shorthand.le(new Expr.Num(interval.low()), term));
    }
    if (interval.high() != null) {
      bounds.add(Shorthand.le(term, new Expr.Num(interval.high())));
    }
    for (Expr bound : bounds) {
      if (isFree(term, derived(term))) {
        draft.suppose(new Literal(bound, true));
      } else {
        draft.conjecture(bound, cases);
      }
    }
  }

  private void evaluate(Expr constant) {
    unfold(constant);
    List<Expr> parts =
        constant instanceof Expr.Call call ? List.of(call.unfold()) : constant.children();
    parts.stream().filter(part -> !part.isBool()).forEach(this::prove);
    draft.conjecture(Shorthand.eq(constant, shapes.resolved(constant)));
  }

  private void unfold(Expr term) {
    if (term instanceof Expr.Call call) {
      draft.gate(new Lemma.Unfold(call));
    }
  }
}
