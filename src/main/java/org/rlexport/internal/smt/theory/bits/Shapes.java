package org.rlexport.internal.smt.theory.bits;

import java.math.BigInteger;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.rlexport.internal.algebra.Constants;
import org.rlexport.internal.algebra.Expander;
import org.rlexport.internal.algebra.Polynomial;
import org.rlexport.internal.algebra.Polynomial.Monomial;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Op;
import org.rlexport.internal.plan.Shorthand;
import org.rlexport.internal.smt.engine.Budget;

/** Reads terms as circuits. Sums that are equal as polynomials get one and the same circuit. */
final class Shapes {
  private final Budget budget;
  private final Constants constants = new Constants();
  private final Map<Expr, Shape> shapes = new HashMap<>();
  private final Map<Polynomial, Expr> sums = new HashMap<>();
  private final Map<Monomial, Integer> ranks = new HashMap<>();

  Shapes(Budget budget) {
    this.budget = budget;
  }

  Optional<BigInteger> constant(Expr term) {
    return constants.value(term);
  }

  Shape of(Expr term) {
    Shape shape = shapes.get(term);
    if (shape == null) {
      budget.spend(100);
      shape = read(term);
      shapes.put(term, shape);
    }
    return shape;
  }

  /** The term at the end of a chain of aliases. */
  Expr resolved(Expr term) {
    return of(term) instanceof Shape.Alias alias ? resolved(alias.other()) : term;
  }

  /** The integer terms beneath these terms or formulas, each after those that it is made of. */
  Set<Expr> cone(Collection<? extends Expr> roots) {
    Set<Expr> found = new LinkedHashSet<>();
    Set<Expr> entered = new HashSet<>();
    roots.forEach(root -> collect(root, entered, found));
    return found;
  }

  private void collect(Expr expr, Set<Expr> entered, Set<Expr> found) {
    if (!entered.add(expr)) {
      return;
    }
    budget.spend(3);
    if (expr.isBool()) {
      comparisons(expr).forEach(test -> test.args().forEach(side -> collect(side, entered, found)));
      return;
    }
    Shape shape = of(expr);
    if (shape instanceof Shape.Choice choice) {
      collect(choice.condition(), entered, found);
    }
    shape.parts().forEach(part -> collect(part, entered, found));
    found.add(expr);
  }

  /** The comparisons that a formula joins by connectives. */
  static List<Expr.App> comparisons(Expr formula) {
    if (!(formula instanceof Expr.App app) || app.op().symbol().isPresent() || app.is(Op.SAME)) {
      return List.of();
    }
    return app.op().isComparison()
        ? List.of(app)
        : app.args().stream().flatMap(part -> comparisons(part).stream()).toList();
  }

  /** The k for which a term is {@code 2 ^ k}, if it is plain to see. */
  @Nullable Expr exponent(Expr term) {
    Shape shape = of(resolved(term));
    if (shape instanceof Shape.Constant constant) {
      BigInteger value = constant.value();
      return value.signum() > 0 && value.bitCount() == 1 ? Exprs.num(value.bitLength() - 1L) : null;
    }
    return shape instanceof Shape.Power power ? power.exponent() : null;
  }

  private Shape read(Expr term) {
    if (term instanceof Expr.Num num) {
      return new Shape.Constant(num.value());
    } else if (constant(term).isPresent()) {
      return alias(new Expr.Num(constant(term).orElseThrow()));
    } else if (term instanceof Expr.Call call && !call.definition().isRecursive()) {
      return alias(call.unfold());
    }
    if (!(term instanceof Expr.App app)) {
      return new Shape.Input();
    }
    Expr a = app.arg(0);
    Expr b = app.arg(app.args().size() - 1);
    return switch (app.op()) {
      case BIT_AND, BIT_OR, BIT_XOR -> new Shape.Gate(app.op(), a, b);
      case ITE -> new Shape.Choice(a, app.arg(1), b);
      case ABS -> cases(Shorthand.le(Exprs.ZERO, a), a, Shorthand.neg(a));
      case MIN -> cases(Shorthand.le(a, b), a, b);
      case MAX -> cases(Shorthand.le(a, b), b, a);
      case DIV, MOD -> new Shape.Scaled(app.op(), a, b, exponent(b));
      case NEG, ADD, SUB, MUL -> polynomial(term);
      case POW -> {
        if (Polynomial.isExpanded(app)) {
          yield polynomial(term);
        }
        yield a.equals(BitFacts.TWO) ? new Shape.Power(b) : new Shape.Input();
      }
      default -> new Shape.Input();
    };
  }

  private static Shape alias(Expr other) {
    return new Shape.Alias(other, List.of(), List.of());
  }

  private static Shape cases(Expr condition, Expr yes, Expr no) {
    return new Shape.Alias(Exprs.app(Op.ITE, condition, yes, no), List.of(condition), List.of());
  }

  /** The polynomial of a term, with constants in disguise replaced by their values. */
  Polynomial expand(Expr term) {
    return new Expander() {
      @Override
      protected Polynomial other(Expr unknown) {
        return constant(unknown)
            .map(Polynomial::constant)
            .orElseGet(() -> Polynomial.unknown(unknown));
      }

      @Override
      protected Polynomial product(Polynomial a, Polynomial b) {
        budget.spend(10L * a.terms().size() * b.terms().size());
        return a.times(b);
      }
    }.expand(term);
  }

  /** The one term that stands for a polynomial. */
  Expr term(Polynomial sum) {
    return sum.isConstant()
        ? new Expr.Num(sum.constantTerm())
        : sums.computeIfAbsent(sum, Polynomial::toExpr);
  }

  private Shape polynomial(Expr term) {
    Polynomial sum = expand(term);
    Expr plain = sum.toExpr();
    if (sum.isConstant() || (sum.degree() == 1 && sum.equals(Polynomial.unknown(plain)))) {
      return folded(term, plain);
    } else if (sum.equals(Polynomial.of(term))) {
      sums.putIfAbsent(sum, term);
    }
    if (!term(sum).equals(term)) {
      return folded(term, term(sum));
    }
    int zeros = sum.content().gcd(sum.constantTerm()).getLowestSetBit();
    if (zeros > 0) {
      return new Shape.Scaled(
          Op.MUL,
          term(sum.map((m, c) -> c.shiftRight(zeros))),
          BitFacts.power(zeros),
          Exprs.num(zeros));
    }
    Expr above = term(sum.plus(Polynomial.ONE));
    Polynomial complement = sum.negated().minus(Polynomial.ONE);
    if (sum.terms().size() == 2
        && sum.constantTerm().equals(BigInteger.ONE.negate())
        && exponent(above) != null) {
      return new Shape.Mask(above, Objects.requireNonNull(exponent(above)));
    } else if (isComplement(sum, complement)) {
      return new Shape.Complement(term(complement));
    }
    return product(sum).orElseGet(() -> sum(sum));
  }

  private Shape folded(Expr term, Expr other) {
    List<Expr> disguised =
        Polynomial.of(term).terms().keySet().stream()
            .flatMap(monomial -> monomial.powers().keySet().stream())
            .filter(unknown -> constant(unknown).isPresent())
            .distinct()
            .toList();
    return new Shape.Alias(other, List.of(), disguised);
  }

  private boolean isComplement(Polynomial sum, Polynomial complement) {
    return complement.terms().values().stream().allMatch(c -> c.signum() > 0)
        || (sum.terms().size() == 1
            && sum.terms().containsValue(BigInteger.ONE.negate())
            && exponent(term(sum.negated())) != null);
  }

  /** Takes out a power of two that all summands share, or else any factor of a lone product. */
  private Optional<Shape> product(Polynomial sum) {
    Monomial first = sum.terms().keySet().iterator().next();
    boolean alone = sum.equals(new Polynomial(Map.of(first, BigInteger.ONE)));
    return first.powers().keySet().stream()
        .filter(factor -> alone || exponent(factor) != null)
        .filter(
            factor -> sum.terms().keySet().stream().allMatch(m -> m.powers().containsKey(factor)))
        .min(Comparator.comparing(factor -> exponent(factor) == null))
        .map(
            factor ->
                new Shape.Scaled(Op.MUL, term(without(sum, factor)), factor, exponent(factor)));
  }

  private static Polynomial without(Polynomial sum, Expr factor) {
    Map<Monomial, BigInteger> terms = new LinkedHashMap<>();
    sum.terms()
        .forEach(
            (monomial, c) -> {
              Map<Expr, Integer> powers = new LinkedHashMap<>(monomial.powers());
              powers.computeIfPresent(factor, (key, power) -> power == 1 ? null : power - 1);
              terms.put(new Monomial(powers), c);
            });
    return new Polynomial(terms);
  }

  /** Splits off the last summand, what is subtracted coming last; or one digit of a multiplier. */
  private Shape sum(Polynomial sum) {
    sum.terms()
        .keySet()
        .forEach(m -> ranks.putIfAbsent(m, m.degree() == 0 ? Integer.MAX_VALUE : ranks.size()));
    Map.Entry<Monomial, BigInteger> last =
        Collections.max(
            sum.terms().entrySet(),
            Comparator.comparing((Map.Entry<Monomial, BigInteger> e) -> e.getValue().signum() < 0)
                .thenComparing(e -> ranks.getOrDefault(e.getKey(), 0)));
    BigInteger factor = last.getValue();
    if (sum.terms().size() == 1 && factor.signum() > 0) {
      factor = BigInteger.valueOf(factor.testBit(1) && factor.bitLength() > 2 ? -1 : 1);
    }
    Polynomial part = new Polynomial(Map.of(last.getKey(), factor));
    boolean subtracts = factor.signum() < 0;
    return new Shape.Sum(term(sum.minus(part)), term(subtracts ? part.negated() : part), subtracts);
  }
}
