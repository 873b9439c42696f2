package org.rlexport.internal.smt.theory.nonlinear;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.rlexport.internal.smt.engine.Budget;
import org.rlexport.internal.smt.simplex.Rational;
import org.rlexport.internal.smt.simplex.Simplex;

/** A linear program over the normal forms of bounds, in which each monomial is an unknown. */
final class Program {
  private final Budget budget;
  private final Simplex<Nonnegative> simplex;
  private final Map<PowerProduct, Integer> columns = new HashMap<>();

  Program(Budget budget) {
    this.budget = budget;
    this.simplex = new Simplex<>(budget::spend);
  }

  /** Adds bounds. Gives the weights of a negative sum of bounds, or none if there is a solution. */
  Map<Nonnegative, Rational> require(List<Nonnegative> bounds) {
    for (Nonnegative bound : bounds) {
      Poly normal = bound.normal();
      if (normal.isConstant() && normal.constant().signum() < 0) {
        return Map.of(bound, Rational.ONE);
      }
      Map<Integer, Rational> row = new LinkedHashMap<>();
      normal
          .withoutConstant()
          .forEach(
              (word, c) -> row.put(columns.computeIfAbsent(word, key -> simplex.addVariable()), c));
      simplex.setLower(simplex.addRow(row), normal.constant().negate(), bound);
    }
    Map<Nonnegative, Rational> weights = new LinkedHashMap<>();
    var conflict = simplex.check();
    if (conflict != null) {
      conflict.forEach(part -> weights.put(part.tag(), part.weight().abs()));
    }
    return weights;
  }

  /** Whether the bound fails in the solution, where a monomial not seen yet is 0. */
  boolean violates(Nonnegative bound) {
    Poly normal = bound.normal();
    budget.spend(1 + normal.size() / 2);
    Rational sum = normal.constant();
    for (PowerProduct word : normal.words()) {
      Integer column = columns.get(word);
      if (column != null) {
        sum = sum.plus(simplex.value(column).times(normal.coefficient(word)));
      }
    }
    return sum.signum() < 0;
  }
}
