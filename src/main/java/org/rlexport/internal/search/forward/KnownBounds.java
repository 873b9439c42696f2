package org.rlexport.internal.search.forward;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.rlexport.internal.algebra.NormalForm;
import org.rlexport.internal.algebra.Polynomial;
import org.rlexport.internal.algebra.Polynomial.Monomial;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Integers;
import org.rlexport.internal.model.Op;
import org.rlexport.internal.search.graph.Location;
import org.rlexport.internal.search.graph.Relaxation;

/**
 * Upper bounds on polynomials, and other formulas, with quick and incomplete reasoning about them.
 * Each conclusion comes with the premises that it rests on.
 */
public final class KnownBounds {
  private static final int COMBINATIONS = 2;
  private static final int SPLITS = 4;

  /** Something that holds at a location, because of premises at the locations before it. */
  static final class Premise {
    final Location location;
    final Supplier<Expr> formula;
    final List<Premise> reasons;

    Premise(Location location, Supplier<Expr> formula, List<Premise> reasons) {
      this.location = location;
      this.formula = formula;
      this.reasons = reasons;
    }
  }

  /** An upper bound. */
  public record Bound(BigInteger value, List<Premise> reasons) {
    Bound plus(Bound other, BigInteger factor) {
      return new Bound(value.add(other.value.multiply(factor)), union(reasons, other.reasons));
    }

    Bound join(Bound other) {
      return new Bound(value.max(other.value), union(reasons, other.reasons));
    }
  }

  /** Keyed by direction: no constant, and coefficients without a common factor. */
  public final Map<Polynomial, Bound> bounds = new LinkedHashMap<>();

  public final Map<Expr, List<Premise>> formulas = new LinkedHashMap<>();

  static List<Premise> union(List<Premise> a, List<Premise> b) {
    if (a.isEmpty() || b.isEmpty()) {
      return a.isEmpty() ? b : a;
    }
    return Stream.concat(a.stream(), b.stream()).distinct().toList();
  }

  /** This knowledge and a formula in normal form that needs no reason. */
  public KnownBounds and(Expr formula) {
    if (formula.equals(Expr.TRUE)) {
      return this;
    }
    KnownBounds more = new KnownBounds();
    more.bounds.putAll(bounds);
    more.formulas.putAll(formulas);
    for (Expr conjunct : Exprs.conjuncts(formula)) {
      if (conjunct.is(Op.LE) || conjunct.is(Op.EQ)) {
        more.assume(NormalForm.difference(conjunct));
      }
      if (conjunct.is(Op.EQ)) {
        more.assume(NormalForm.difference(conjunct).negated());
      }
      if (!isBound(conjunct)) {
        more.formulas.put(conjunct, List.of());
      }
    }
    return more;
  }

  /** Whether bounds say all that the formula says. */
  static boolean isBound(Expr formula) {
    return (formula.is(Op.LE) || formula.is(Op.EQ)) && Relaxation.isLinear(formula);
  }

  private void assume(Polynomial atMostZero) {
    Bound bound = new Bound(atMostZero.constantTerm().negate(), List.of());
    bounds.merge(atMostZero.direction(), bound, (a, b) -> a.value.compareTo(b.value) < 0 ? a : b);
  }

  /** Why a formula in normal form is impossible, if it is seen to be. */
  public Optional<List<Premise>> refute(Expr formula) {
    return refute(formula, SPLITS);
  }

  private Optional<List<Premise>> refute(Expr formula, int splits) {
    KnownBounds all = and(formula);
    List<Expr> conjuncts = Exprs.conjuncts(formula);
    for (Expr conjunct : conjuncts) {
      Optional<List<Premise>> why = all.deny(conjunct);
      if (why.isPresent()) {
        return why;
      }
    }
    for (Map.Entry<Expr, List<Premise>> known : formulas.entrySet()) {
      Optional<List<Premise>> why = all.deny(known.getKey());
      if (why.isPresent()) {
        return Optional.of(union(why.get(), known.getValue()));
      }
    }
    return splits == 0 ? Optional.empty() : byCases(formula, splits - 1);
  }

  private Optional<List<Premise>> byCases(Expr formula, int splits) {
    List<Expr> rest = new ArrayList<>(Exprs.conjuncts(formula));
    Optional<Expr> disjunction =
        rest.stream()
            .filter(c -> c.is(Op.OR))
            .max(Comparator.comparingInt(c -> c.children().size()));
    if (disjunction.isPresent()) {
      rest.remove(disjunction.get());
      int left = disjunction.get().children().size() > SPLITS ? Math.min(splits, 1) : splits;
      return each(
          disjunction.get().children(), c -> refute(Exprs.and(List.of(Exprs.all(rest), c)), left));
    }
    return condition(formula)
        .flatMap(
            c ->
                each(
                    List.of(true, false),
                    side ->
                        refute(
                            Exprs.and(List.of(side(c, side), decided(formula, c, side))), splits)));
  }

  /** Why a formula is false, without assuming any part of it. */
  Optional<List<Premise>> deny(Expr formula) {
    if (formula instanceof Expr.Bool bool) {
      return bool.value() ? Optional.empty() : Optional.of(List.of());
    } else if (formula.is(Op.OR)) {
      return each(formula.children(), this::deny);
    } else if (formula.is(Op.AND)) {
      return formula.children().stream().map(this::deny).flatMap(Optional::stream).findFirst();
    } else if (formula.is(Op.LE)) {
      return atMost(NormalForm.difference(formula).negated(), -1);
    }
    Optional<List<Premise>> known = Optional.ofNullable(formulas.get(NormalForm.negate(formula)));
    if (formula.is(Op.EQ)) {
      Polynomial difference = NormalForm.difference(formula);
      return known.or(() -> atMost(difference, -1)).or(() -> atMost(difference.negated(), -1));
    } else if (known.isEmpty() && Exprs.not(formula).is(Op.EQ)) {
      Polynomial difference = NormalForm.difference(Exprs.not(formula));
      return each(List.of(difference, difference.negated()), side -> atMost(side, 0));
    }
    return known;
  }

  private static <T> Optional<List<Premise>> each(
      List<T> cases, Function<T, Optional<List<Premise>>> reason) {
    Set<Premise> all = new LinkedHashSet<>();
    for (T one : cases) {
      Optional<List<Premise>> why = reason.apply(one);
      if (why.isEmpty()) {
        return why;
      }
      all.addAll(why.get());
    }
    return Optional.of(List.copyOf(all));
  }

  private Optional<List<Premise>> atMost(Polynomial polynomial, int limit) {
    BigInteger value = BigInteger.valueOf(limit);
    Predicate<Bound> enough = bound -> bound.value.compareTo(value) <= 0;
    return direct(polynomial)
        .filter(enough)
        .or(() -> combined(polynomial, COMBINATIONS).filter(enough))
        .map(Bound::reasons);
  }

  /** An upper bound, with the cases of each {@code if} taken apart. */
  Optional<Bound> upper(Polynomial polynomial) {
    return upper(polynomial, SPLITS);
  }

  /** An upper bound that takes no search to find. */
  Optional<Bound> evident(Polynomial polynomial) {
    return direct(polynomial).or(() -> termwise(polynomial));
  }

  /** The polynomial in each case of its first few {@code if} conditions. */
  static Stream<Polynomial> branches(Polynomial polynomial) {
    return branches(polynomial, COMBINATIONS);
  }

  private static Stream<Polynomial> branches(Polynomial polynomial, int splits) {
    Optional<Expr> condition = condition(polynomial.toExpr());
    if (condition.isEmpty()) {
      return Stream.of(polynomial);
    }
    return Stream.of(true, false)
        .filter(side -> splits > 0)
        .map(side -> NormalForm.expand(decided(polynomial.toExpr(), condition.get(), side)))
        .flatMap(branch -> branches(branch, splits - 1));
  }

  private Optional<Bound> upper(Polynomial polynomial, int splits) {
    Optional<Bound> plain = direct(polynomial).or(() -> combined(polynomial, COMBINATIONS));
    Optional<Expr> condition =
        plain.isEmpty() && splits > 0 ? condition(polynomial.toExpr()) : Optional.empty();
    if (condition.isEmpty()) {
      return plain;
    }
    Expr c = condition.get();
    Function<Boolean, Optional<Bound>> branch =
        side ->
            and(side(c, side))
                .upper(NormalForm.expand(decided(polynomial.toExpr(), c, side)), splits - 1);
    return branch.apply(true).flatMap(then -> branch.apply(false).map(then::join));
  }

  private Optional<Bound> direct(Polynomial polynomial) {
    Bound constant = new Bound(polynomial.constantTerm(), List.of());
    return polynomial.isConstant()
        ? Optional.of(constant)
        : Optional.ofNullable(bounds.get(polynomial.direction()))
            .map(bound -> constant.plus(bound, polynomial.content()));
  }

  /** Bounds each monomial alone, or cancels one against a known polynomial and bounds the rest. */
  private Optional<Bound> combined(Polynomial polynomial, int depth) {
    Optional<Bound> best = termwise(polynomial);
    if (depth == 0 || polynomial.isConstant() || !isCovered(polynomial)) {
      return best;
    }
    Map.Entry<Monomial, BigInteger> first =
        NormalForm.sorted(polynomial).terms().entrySet().iterator().next();
    for (Map.Entry<Polynomial, Bound> known : bounds.entrySet()) {
      BigInteger own = known.getKey().terms().getOrDefault(first.getKey(), BigInteger.ZERO);
      if (own.signum() == first.getValue().signum()) {
        BigInteger times = first.getValue().abs();
        Polynomial rest = polynomial.times(own.abs()).minus(known.getKey().times(times));
        boolean shorter = width(rest) < width(polynomial);
        Optional<Bound> found =
            direct(rest)
                .or(() -> combined(rest, shorter ? depth - 1 : 0))
                .map(bound -> bound.plus(known.getValue(), times))
                .map(bound -> new Bound(Integers.divide(bound.value, own.abs()), bound.reasons));
        if (found.isPresent()
            && (best.isEmpty() || found.get().value.compareTo(best.get().value) < 0)) {
          best = found;
        }
      }
    }
    return best;
  }

  private static int width(Polynomial polynomial) {
    return polynomial.terms().size() - Math.abs(polynomial.constantTerm().signum());
  }

  /** Whether each monomial occurs with its sign in some known polynomial. */
  private boolean isCovered(Polynomial polynomial) {
    return polynomial.terms().entrySet().stream()
        .filter(term -> term.getKey().degree() > 0)
        .allMatch(
            term ->
                bounds.keySet().stream()
                    .anyMatch(known -> sign(known, term.getKey()) == term.getValue().signum()));
  }

  private static int sign(Polynomial polynomial, Monomial monomial) {
    return polynomial.terms().getOrDefault(monomial, BigInteger.ZERO).signum();
  }

  private Optional<Bound> termwise(Polynomial polynomial) {
    Bound sum = new Bound(BigInteger.ZERO, List.of());
    for (Map.Entry<Monomial, BigInteger> term : polynomial.terms().entrySet()) {
      Optional<Bound> bound = direct(new Polynomial(Map.ofEntries(term)));
      if (bound.isEmpty()) {
        return bound;
      }
      sum = sum.plus(bound.get(), BigInteger.ONE);
    }
    return Optional.of(sum);
  }

  private static Optional<Expr> condition(Expr expr) {
    return expr.is(Op.ITE)
        ? Optional.of(expr.children().get(0))
        : expr.children().stream()
            .map(KnownBounds::condition)
            .flatMap(Optional::stream)
            .findFirst();
  }

  private static Expr side(Expr condition, boolean side) {
    return side ? condition : NormalForm.negate(condition);
  }

  private static Expr decided(Expr expr, Expr condition, boolean side) {
    return NormalForm.simplify(Exprs.replace(expr, condition, Expr.bool(side)));
  }
}
