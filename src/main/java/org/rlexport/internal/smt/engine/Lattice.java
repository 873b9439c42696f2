package org.rlexport.internal.smt.engine;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.rlexport.internal.smt.simplex.Rational;
import org.rlexport.internal.smt.simplex.Row;

/**
 * Sums over integer coordinates, under changes of coordinates that keep the integer points. Fixing
 * the sums one by one brings them to Hermite's form.
 */
final class Lattice {
  private static final Rational HALF = Rational.ONE.divide(Rational.of(2));

  private final Budget budget;
  private final List<Row> rows;
  private final Map<Integer, Set<Integer>> users = new HashMap<>();
  private final Map<Integer, Row> meanings = new HashMap<>();

  Lattice(List<Row> sums, Budget budget) {
    this.budget = budget;
    this.rows = new ArrayList<>(sums);
    for (int i = 0; i < rows.size(); i++) {
      index(i, rows.get(i));
    }
  }

  private void index(int user, Row row) {
    budget.spend(3L * row.size());
    for (int i = 0; i < row.size(); i++) {
      users.computeIfAbsent(row.variable(i), key -> new LinkedHashSet<>()).add(user);
    }
  }

  /** A sum in the coordinates that are not fixed yet. */
  Row row(int index) {
    return rows.get(index);
  }

  /** A sum of the current coordinates in terms of the first ones. */
  Row meaning(Row row) {
    Row sum = Row.EMPTY;
    for (int i = 0; i < row.size(); i++) {
      Row part = meanings.get(row.variable(i));
      sum = sum.plus(part == null ? Row.of(row.variable(i)) : part, row.coefficient(i));
      budget.spend(sum.weight());
    }
    return sum;
  }

  /** Makes a sum a multiple of one coordinate, drops that everywhere, and gives its meaning. */
  Row fix(int index) {
    while (rows.get(index).size() > 1) {
      reduce(rows.get(index));
    }
    if (rows.get(index).size() == 0) {
      return Row.EMPTY;
    }
    int coordinate = rows.get(index).variable(0);
    subtract(coordinate, Row.of(coordinate));
    return meaning(Row.of(coordinate));
  }

  /** One step of Euclid's algorithm on all the coefficients at once. */
  private void reduce(Row row) {
    int least = 0;
    for (int i = 1; i < row.size(); i++) {
      int order = row.coefficient(i).abs().compareTo(row.coefficient(least).abs());
      if (order < 0 || (order == 0 && uses(row.variable(i)) < uses(row.variable(least)))) {
        least = i;
      }
    }
    Map<Integer, Rational> quotients = new HashMap<>();
    for (int i = 0; i < row.size(); i++) {
      if (i != least) {
        Rational ratio = row.coefficient(i).divide(row.coefficient(least));
        quotients.put(row.variable(i), ratio.plus(HALF).floor());
      }
    }
    Row shift = Row.of(quotients);
    int pivot = row.variable(least);
    meanings.put(pivot, meaning(shift.plus(Row.of(pivot), Rational.ONE)));
    subtract(pivot, shift);
  }

  private int uses(int coordinate) {
    return users.getOrDefault(coordinate, Set.of()).size();
  }

  /** Takes from each sum the shift, times the sum's coefficient of the coordinate. */
  private void subtract(int coordinate, Row shift) {
    for (int user : List.copyOf(users.getOrDefault(coordinate, Set.of()))) {
      Rational coefficient = rows.get(user).get(coordinate);
      if (!coefficient.isZero()) {
        rows.set(user, rows.get(user).plus(shift, coefficient.negate()));
        budget.spend(rows.get(user).weight());
        index(user, shift);
      }
    }
  }
}
