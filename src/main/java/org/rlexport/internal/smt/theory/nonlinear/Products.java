package org.rlexport.internal.smt.theory.nonlinear;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.rlexport.internal.smt.simplex.Rational;

/**
 * Refutes a case by a sum of its inequalities, squares and products of these that the equations
 * reduce to a negative number. A linear program picks the few that are needed.
 */
final class Products {
  private static final int MAX_FACTORS = 48;
  private static final int MAX_PRODUCT_SIZE = 200;
  private static final int MAX_TRIPLES = 3000;
  private static final int BATCH = 12;

  private final Case here;
  private final Findings findings;
  private final List<Poly> supposed;
  private final List<Nonnegative> given = new ArrayList<>();

  /** Takes the case's inequalities, and the supposition that some more are not negative. */
  Products(Case here, List<Poly> supposed, Findings findings) {
    this.here = here;
    this.supposed = supposed;
    this.findings = findings;
    Map<Poly, Nonnegative> strongest = new LinkedHashMap<>();
    for (Poly poly : Stream.concat(here.inequalities().stream(), supposed.stream()).toList()) {
      Nonnegative bound = Nonnegative.given(here, poly);
      if (!isTrivial(bound)) {
        strongest.merge(bound.normal().scaled().withoutConstant(), bound, Products::stronger);
      }
    }
    given.addAll(strongest.values());
  }

  private static Nonnegative stronger(Nonnegative a, Nonnegative b) {
    return a.normal().scaled().constant().compareTo(b.normal().scaled().constant()) <= 0 ? a : b;
  }

  private static boolean isTrivial(Nonnegative bound) {
    return bound.normal().isConstant() && bound.normal().constant().signum() >= 0;
  }

  /** Tries the inequalities alone, rewritten by the equations. */
  void rewrite() {
    refute(List.of());
  }

  /** Tries squares and products of two; those that bring no new monomial come first. */
  void multiplyPairs() {
    if (!here.products().isEmpty()) {
      List<Nonnegative> squares = squares();
      List<Nonnegative> pool = pairs(factors(), squares);
      Set<PowerProduct> known = new HashSet<>();
      given.forEach(bound -> known.addAll(bound.normal().words()));
      List<Nonnegative> plain = pool.stream().filter(bound -> staysWithin(bound, known)).toList();
      if (!refute(plain) && plain.size() < pool.size()) {
        refute(pool);
      }
    }
  }

  /** Tries products of up to three, where the case has monomials of that degree. */
  void multiplyTriples() {
    int degree = degree();
    if (degree < 3) {
      return;
    }
    List<Nonnegative> factors = factors();
    List<Nonnegative> pool = pairs(factors, squares());
    List<Nonnegative> small = factors.stream().filter(bound -> bound.poly().degree() == 1).toList();
    int limit = pool.size() + MAX_TRIPLES;
    for (int k = 0; k < small.size() && pool.size() < limit; k++) {
      for (int j = 0; j <= k; j++) {
        Nonnegative pair = small.get(j).times(here, small.get(k));
        small.subList(0, j + 1).forEach(third -> pool.add(pair.times(here, third)));
      }
    }
    refute(pool);
  }

  /** Tries each linear bound times each part of a monomial whose unknowns have known signs. */
  void multiplyByMonomials() {
    if (degree() < 4) {
      return;
    }
    Map<PowerProduct, Nonnegative> magnitudes = new LinkedHashMap<>();
    for (PowerProduct unknown : here.factors()) {
      Stream.of(Poly.of(unknown), Poly.of(unknown).negate())
          .filter(
              signed ->
                  supposed.contains(signed)
                      || supposed.contains(signed.plus(-1))
                      || here.implies(signed))
          .findFirst()
          .ifPresent(signed -> magnitudes.put(unknown, Nonnegative.given(here, signed)));
    }
    Set<PowerProduct> signed = Set.copyOf(magnitudes.keySet());
    here.products().stream()
        .filter(word -> signed.containsAll(word.unknowns()))
        .forEach(word -> magnitude(word, magnitudes));
    List<Nonnegative> pool = new ArrayList<>(magnitudes.values());
    for (Nonnegative bound : factors()) {
      if (bound.poly().degree() == 1) {
        multiply(bound, List.copyOf(magnitudes.values()), degree(), pool);
      }
    }
    refute(pool);
  }

  /** The absolute value of a word as a product, entered with those of all its divisors. */
  private Nonnegative magnitude(PowerProduct word, Map<PowerProduct, Nonnegative> magnitudes) {
    Nonnegative known = magnitudes.get(word);
    if (known == null) {
      List<PowerProduct> unknowns = word.unknowns();
      unknowns.forEach(unknown -> magnitude(word.without(unknown), magnitudes));
      known =
          magnitude(word.without(unknowns.get(0)), magnitudes)
              .times(here, magnitude(unknowns.get(0), magnitudes));
      magnitudes.put(word, known);
    }
    return known;
  }

  private static boolean staysWithin(Nonnegative bound, Set<PowerProduct> known) {
    return bound.normal().words().stream()
        .allMatch(word -> word.degree() < 2 || known.contains(word));
  }

  private int degree() {
    return here.products().stream().mapToInt(PowerProduct::degree).max().orElse(1);
  }

  private List<Nonnegative> squares() {
    return Squares.candidates(here).stream().map(root -> Nonnegative.square(here, root)).toList();
  }

  /** The bounds worth multiplying: first those on unknowns that occur in products. */
  private List<Nonnegative> factors() {
    Set<PowerProduct> multiplied = new HashSet<>(here.factors());
    Predicate<Poly> touches =
        poly ->
            poly.words().stream()
                .flatMap(word -> word.unknowns().stream())
                .anyMatch(multiplied::contains);
    return given.stream()
        .sorted(
            Comparator.comparing(
                bound -> !touches.test(bound.poly()) && !touches.test(bound.normal())))
        .limit(MAX_FACTORS)
        .toList();
  }

  private List<Nonnegative> pairs(List<Nonnegative> factors, List<Nonnegative> squares) {
    int degree = degree();
    List<Nonnegative> pool = new ArrayList<>(squares);
    for (int i = 0; i < factors.size(); i++) {
      multiply(factors.get(i), factors.subList(0, i + 1), degree + 1, pool);
      multiply(factors.get(i), squares, degree, pool);
    }
    return pool;
  }

  private void multiply(
      Nonnegative bound, List<Nonnegative> others, int degree, List<Nonnegative> pool) {
    for (Nonnegative other : others) {
      if (leastDegree(bound) + leastDegree(other) <= degree
          && bound.normal().size() * other.normal().size() <= MAX_PRODUCT_SIZE) {
        pool.add(bound.times(here, other));
      }
    }
  }

  private static int leastDegree(Nonnegative bound) {
    return Math.min(bound.poly().degree(), bound.normal().degree());
  }

  /** Adds the products that the current solution violates, a few at a time, until there is none. */
  private boolean refute(List<Nonnegative> products) {
    List<Nonnegative> waiting = cancellable(products);
    Program program = new Program(here.budget());
    List<Nonnegative> batch = given;
    while (true) {
      Map<Nonnegative, Rational> conflict = program.require(batch);
      if (!conflict.isEmpty()) {
        justify(conflict);
        return true;
      }
      batch = waiting.stream().filter(program::violates).limit(BATCH).toList();
      if (batch.isEmpty()) {
        return false;
      }
    }
  }

  /** The products, smallest first, without those that hold a monomial which nothing can cancel. */
  private List<Nonnegative> cancellable(List<Nonnegative> products) {
    List<Nonnegative> kept = new ArrayList<>(products);
    boolean shrunk = true;
    while (shrunk && !kept.isEmpty()) {
      Map<PowerProduct, Integer> signs = new HashMap<>();
      for (Nonnegative bound : Stream.concat(given.stream(), kept.stream()).toList()) {
        here.budget().spend(1 + bound.normal().size() / 4);
        bound
            .normal()
            .forEach((word, c) -> signs.merge(word, c.signum(), (a, b) -> a.equals(b) ? a : 0));
      }
      signs.put(PowerProduct.UNIT, 0);
      shrunk =
          kept.removeIf(
              bound ->
                  bound.normal().words().stream()
                      .anyMatch(word -> signs.getOrDefault(word, 0) != 0));
    }
    kept.sort(
        Comparator.<Nonnegative>comparingInt(bound -> bound.normal().degree())
            .thenComparingInt(bound -> bound.normal().size()));
    return kept;
  }

  private void justify(Map<Nonnegative, Rational> conflict) {
    Poly.Sum sum = new Poly.Sum();
    conflict.forEach(
        (bound, weight) -> {
          bound.justify().accept(findings);
          sum.add(PowerProduct.UNIT, weight, bound.poly());
        });
    findings.addAll(here.rewriting(sum.toPoly()));
  }
}
