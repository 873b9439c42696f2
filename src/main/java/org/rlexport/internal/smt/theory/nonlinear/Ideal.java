package org.rlexport.internal.smt.theory.nonlinear;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rlexport.internal.smt.engine.Budget;
import org.rlexport.internal.smt.simplex.Rational;

/**
 * The consequences of some polynomials being zero, with the cofactors that show each. Unknowns that
 * a polynomial defines over the integers are substituted away; the rest is completed towards a
 * Gröbner basis, for a bounded number of steps.
 */
final class Ideal {
  private static final int MAX_PAIRS = 80;
  private static final int MAX_SIZE = 200;
  private static final int MAX_BITS = 2000;
  private static final int EXTRA_DEGREE = 2;

  /** A member, as the sum of multiples of earlier rows. The generators come first, with none. */
  private record Row(Poly poly, Map<Integer, Poly.Sum> parts) {}

  /** A row that rewrites its word {@code lead}, whose coefficient is 1. */
  private record Rule(int row, PowerProduct lead, Poly poly) {}

  private record Pair(Rule first, Rule second, PowerProduct overlap) {}

  private final Budget budget;
  private final int generators;
  private final List<Row> rows = new ArrayList<>();
  private final List<Rule> substitutions = new ArrayList<>();
  private final List<Rule> basis = new ArrayList<>();
  private final List<Pair> pairs = new ArrayList<>();
  private final Map<PowerProduct, Poly> normalWords = new HashMap<>();
  private int absurd = -1;

  Ideal(List<Poly> polys, Budget budget) {
    this.budget = budget;
    this.generators = polys.size();
    polys.forEach(poly -> rows.add(new Row(poly, Map.of())));
    complete(substitute());
  }

  /** A member that has no integer root, if one came up. */
  Optional<Poly> absurdity() {
    return absurd < 0 ? Optional.empty() : Optional.of(rows.get(absurd).poly());
  }

  /** For each generator, its factor in {@link #absurdity}. */
  List<Poly> absurdityCofactors() {
    return expand(multiple(absurd, Poly.ONE));
  }

  /** The members that rewrite products. */
  List<Poly> basis() {
    return basis.stream().map(Rule::poly).toList();
  }

  /** The normal form, which is linear in its argument. */
  Poly normal(Poly poly) {
    if (substitutions.isEmpty() && basis.isEmpty()) {
      return poly;
    }
    Poly.Sum sum = new Poly.Sum();
    poly.forEach(
        (word, c) -> {
          Poly normal = normalWords.computeIfAbsent(word, w -> reduce(Poly.of(w), new TreeMap<>()));
          budget.spend(normal.size());
          sum.add(PowerProduct.UNIT, c, normal);
        });
    return sum.toPoly();
  }

  /** For each generator, its factor in the difference of a polynomial and its normal form. */
  List<Poly> cofactors(Poly poly) {
    Map<Integer, Poly.Sum> parts = new TreeMap<>();
    reduce(poly.negate(), parts);
    return expand(parts);
  }

  private List<Poly> expand(Map<Integer, Poly.Sum> parts) {
    for (int row = rows.size() - 1; row >= generators; row--) {
      Poly.Sum sum = parts.get(row);
      if (sum != null) {
        Poly factor = sum.toPoly();
        rows.get(row)
            .parts()
            .forEach((from, f) -> part(parts, from).add(times(factor, f.toPoly())));
      }
    }
    return IntStream.range(0, generators).mapToObj(row -> part(parts, row).toPoly()).toList();
  }

  /** Rewrites to normal form, and adds the multiples of rows that it added to the parts. */
  private Poly reduce(Poly poly, Map<Integer, Poly.Sum> parts) {
    Poly current = poly;
    for (Rule rule : substitutions) {
      budget.spend(1);
      for (Poly factor = current.cofactor(rule.lead());
          !factor.isZero();
          factor = current.cofactor(rule.lead())) {
        budget.spend(current.weight());
        Poly negated = factor.negate();
        part(parts, rule.row()).add(negated);
        current = current.plus(times(negated, rule.poly()));
      }
    }
    Poly.Sum rest = new Poly.Sum().add(current);
    for (var term = rest.below(null); term != null; term = rest.below(term.getKey())) {
      Rule rule = ruleFor(term.getKey());
      if (rule != null) {
        PowerProduct word = term.getKey().without(rule.lead());
        Rational factor = term.getValue().negate();
        budget.spend((long) rule.poly().size() * factor.weight());
        part(parts, rule.row()).add(word, factor);
        rest.add(word, factor, rule.poly());
      }
    }
    return rest.toPoly();
  }

  private @Nullable Rule ruleFor(PowerProduct word) {
    for (Rule rule : basis) {
      if (rule.lead().divides(word)) {
        return rule;
      }
    }
    return null;
  }

  /** Makes substitutions of the simplest rows first. Returns the rows that define no unknown. */
  private List<Integer> substitute() {
    List<Integer> open = new ArrayList<>(IntStream.range(0, generators).boxed().toList());
    open.forEach(this::checkRoots);
    Map<PowerProduct, Integer> inProducts = new HashMap<>();
    for (Row row : rows) {
      row.poly().words().stream()
          .filter(word -> word.degree() > 1)
          .flatMap(word -> word.unknowns().stream())
          .forEach(unknown -> inProducts.merge(unknown, 1, Integer::sum));
    }
    Comparator<PowerProduct> rarest =
        Comparator.<PowerProduct>comparingInt(word -> inProducts.getOrDefault(word, 0))
            .thenComparing(Comparator.naturalOrder());
    while (true) {
      open.removeIf(row -> poly(row).isZero());
      open.sort(
          Comparator.<Integer>comparingInt(row -> poly(row).degree())
              .thenComparingInt(row -> poly(row).size()));
      Integer next =
          open.stream().filter(row -> !defined(poly(row)).isEmpty()).findFirst().orElse(null);
      if (next == null) {
        break;
      }
      open.remove(next);
      PowerProduct unknown = Collections.min(defined(poly(next)), rarest);
      substitutions.add(rule(next, unknown));
      open.replaceAll(row -> poly(row).cofactor(unknown).isZero() ? row : reduced(row));
    }
    return open;
  }

  /** The unknowns that the polynomial gives as an integer polynomial of the others. */
  private List<PowerProduct> defined(Poly poly) {
    budget.spend(poly.size());
    Rational content = poly.content();
    return poly.words().stream()
        .filter(word -> word.degree() == 1 && poly.coefficient(word).abs().equals(content))
        .filter(word -> poly.cofactor(word).isConstant())
        .toList();
  }

  private void complete(List<Integer> open) {
    int limit = open.stream().mapToInt(row -> poly(row).degree()).max().orElse(0) + EXTRA_DEGREE;
    open.forEach(this::admit);
    for (int count = 0; count < MAX_PAIRS && !pairs.isEmpty(); count++) {
      Pair pair = Collections.min(pairs, Comparator.comparing(Pair::overlap));
      pairs.remove(pair);
      if (pair.overlap().degree() > limit) {
        return;
      }
      int row = difference(pair);
      Poly poly = poly(row);
      if (poly.size() <= MAX_SIZE
          && poly.primitive().coefficient(poly.lead()).numerator().bitLength() <= MAX_BITS) {
        admit(row);
      }
    }
  }

  /** Adds a rule for the row, and rewrites the rules that it makes reducible. */
  private void admit(int candidate) {
    int row = reduced(candidate);
    if (poly(row).isZero()) {
      return;
    }
    Rule rule = rule(row, poly(row).lead());
    List<Rule> stale = basis.stream().filter(old -> rule.lead().divides(old.lead())).toList();
    basis.removeAll(stale);
    pairs.removeIf(pair -> stale.contains(pair.first()) || stale.contains(pair.second()));
    for (Rule old : basis) {
      PowerProduct extra = old.lead().without(rule.lead());
      if (!extra.equals(old.lead())) {
        pairs.add(new Pair(old, rule, extra.times(rule.lead())));
      }
    }
    basis.add(rule);
    stale.forEach(old -> admit(old.row()));
  }

  /** The reduced difference of the two ways to rewrite an overlap. */
  private int difference(Pair pair) {
    Poly first = Poly.of(pair.overlap().without(pair.first().lead()));
    Poly second = Poly.of(pair.overlap().without(pair.second().lead())).negate();
    Map<Integer, Poly.Sum> parts = multiple(pair.first().row(), first);
    part(parts, pair.second().row()).add(second);
    Poly poly = times(first, pair.first().poly()).plus(times(second, pair.second().poly()));
    return add(reduce(poly, parts), parts);
  }

  private int reduced(int row) {
    Map<Integer, Poly.Sum> parts = multiple(row, Poly.ONE);
    return add(reduce(poly(row), parts), parts);
  }

  private Rule rule(int row, PowerProduct lead) {
    Rational factor = Rational.ONE.divide(poly(row).coefficient(lead));
    Poly monic = poly(row).times(factor);
    return new Rule(add(monic, multiple(row, Poly.of(factor))), lead, monic);
  }

  private int add(Poly poly, Map<Integer, Poly.Sum> parts) {
    rows.add(new Row(poly, parts));
    checkRoots(rows.size() - 1);
    return rows.size() - 1;
  }

  private void checkRoots(int row) {
    Poly poly = poly(row);
    boolean rootless = poly.isConstant() ? !poly.isZero() : !poly.scaled().constant().isInteger();
    if (rootless && absurd < 0) {
      absurd = row;
    }
  }

  private Poly poly(int row) {
    return rows.get(row).poly();
  }

  private Poly times(Poly a, Poly b) {
    budget.spend(a.weight() * b.weight());
    return a.times(b);
  }

  private static Map<Integer, Poly.Sum> multiple(int row, Poly factor) {
    Map<Integer, Poly.Sum> parts = new TreeMap<>();
    part(parts, row).add(factor);
    return parts;
  }

  private static Poly.Sum part(Map<Integer, Poly.Sum> parts, int row) {
    return parts.computeIfAbsent(row, key -> new Poly.Sum());
  }
}
