package org.rlexport.internal.search.guess;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.rlexport.internal.algebra.Polynomial;
import org.rlexport.internal.algebra.Polynomial.Monomial;
import org.rlexport.internal.model.Evaluator;
import org.rlexport.internal.model.Var;

/**
 * Finds the polynomials that vanish on sample points, lowest degree first (Buchberger and Möller).
 * It computes modulo a prime and recovers small fractions, so what it returns are guesses.
 */
final class VanishingIdeal {
  private static final long PRIME = Integer.MAX_VALUE;
  private static final long MAX_PART = 30_000;
  private static final int MAX_DEGREE = 6;
  private static final int MAX_MONOMIALS = 160;

  /** A monomial's values, reduced by earlier rows, followed by the combination that gives them. */
  private static final class Row {
    final int pivot;
    final long[] entries;

    Row(int pivot, long[] entries) {
      this.pivot = pivot;
      this.entries = entries;
    }
  }

  private final List<Var> variables;
  private final int count;
  private final Map<Monomial, long[]> columns = new HashMap<>();
  private final List<Monomial> independent = new ArrayList<>();
  private final List<Monomial> dependent = new ArrayList<>();
  private final List<Row> rows = new ArrayList<>();
  private final List<Polynomial> found = new ArrayList<>();

  private VanishingIdeal(List<Var> variables, List<Evaluator> points) {
    this.variables = variables;
    count = points.size();
    BigInteger prime = BigInteger.valueOf(PRIME);
    columns.put(Monomial.UNIT, points.stream().mapToLong(point -> 1).toArray());
    for (Var variable : variables) {
      columns.put(
          single(variable),
          points.stream().mapToLong(p -> p.integer(variable).mod(prime).longValue()).toArray());
    }
  }

  static List<Polynomial> vanishing(List<Var> variables, List<Evaluator> points) {
    VanishingIdeal interpolation = new VanishingIdeal(variables, points);
    List<Monomial> layer = List.of(Monomial.UNIT);
    for (int degree = 0; degree <= MAX_DEGREE && !layer.isEmpty(); degree++) {
      layer = interpolation.nextLayer(interpolation.independentOf(layer));
    }
    return interpolation.found;
  }

  private List<Monomial> independentOf(List<Monomial> layer) {
    int start = independent.size();
    for (Monomial monomial : layer) {
      boolean enoughPoints = independent.size() < Math.min(MAX_MONOMIALS, count * 2 / 3);
      if (enoughPoints && dependent.stream().noneMatch(known -> divides(known, monomial))) {
        examine(monomial);
      }
    }
    return List.copyOf(independent.subList(start, independent.size()));
  }

  private List<Monomial> nextLayer(List<Monomial> layer) {
    Set<Monomial> next = new LinkedHashSet<>();
    for (Monomial monomial : layer) {
      for (Var variable : variables) {
        Monomial product = monomial.times(single(variable));
        if (next.size() < MAX_MONOMIALS && next.add(product)) {
          long[] a = column(monomial);
          long[] b = column(single(variable));
          columns.put(
              product, IntStream.range(0, count).mapToLong(i -> a[i] * b[i] % PRIME).toArray());
        }
      }
    }
    return List.copyOf(next);
  }

  private void examine(Monomial monomial) {
    long[] entries = Arrays.copyOf(column(monomial), count + independent.size() + 1);
    entries[entries.length - 1] = 1;
    for (Row row : rows) {
      long factor = PRIME - entries[row.pivot];
      for (int i = 0; i < row.entries.length && factor != PRIME; i++) {
        entries[i] = (entries[i] + factor * row.entries[i]) % PRIME;
      }
    }
    int pivot = IntStream.range(0, count).filter(i -> entries[i] != 0).findFirst().orElse(-1);
    if (pivot < 0) {
      dependent.add(monomial);
      recover(monomial, Arrays.copyOfRange(entries, count, entries.length - 1))
          .ifPresent(found::add);
    } else {
      long inverse =
          BigInteger.valueOf(entries[pivot]).modInverse(BigInteger.valueOf(PRIME)).longValue();
      rows.add(
          new Row(pivot, Arrays.stream(entries).map(entry -> entry * inverse % PRIME).toArray()));
      independent.add(monomial);
    }
  }

  /** The integer polynomial whose other coefficients, over the leading one, have these residues. */
  private Optional<Polynomial> recover(Monomial leading, long[] residues) {
    long scale = 1;
    for (long residue : residues) {
      scale *= denominator(residue * scale % PRIME);
      if (scale > MAX_PART) {
        return Optional.empty();
      }
    }
    Map<Monomial, BigInteger> terms =
        new LinkedHashMap<>(Map.of(leading, BigInteger.valueOf(scale)));
    for (int i = 0; i < residues.length; i++) {
      long value = residues[i] * scale % PRIME;
      terms.put(independent.get(i), BigInteger.valueOf(value > PRIME / 2 ? value - PRIME : value));
    }
    return Optional.of(new Polynomial(terms));
  }

  /** The denominator of the small fraction with that residue, by Euclid's algorithm. */
  private static long denominator(long residue) {
    long[] before = {PRIME, 0};
    long[] now = {residue, 1};
    while (now[0] > MAX_PART) {
      long quotient = before[0] / now[0];
      long[] next = {before[0] - quotient * now[0], before[1] - quotient * now[1]};
      before = now;
      now = next;
    }
    return Math.abs(now[1]);
  }

  private long[] column(Monomial monomial) {
    return Objects.requireNonNull(columns.get(monomial));
  }

  private static Monomial single(Var variable) {
    return new Monomial(Map.of(variable, 1));
  }

  private static boolean divides(Monomial a, Monomial b) {
    return a.powers().entrySet().stream()
        .allMatch(p -> p.getValue() <= b.powers().getOrDefault(p.getKey(), 0));
  }
}
