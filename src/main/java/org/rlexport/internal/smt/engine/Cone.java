package org.rlexport.internal.smt.engine;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.rlexport.internal.smt.simplex.Rational;
import org.rlexport.internal.smt.simplex.Row;
import org.rlexport.internal.smt.simplex.Simplex;
import org.rlexport.internal.smt.simplex.Weighted;

/** The directions in which the values can move for ever within the bounds of some columns. */
final class Cone {
  private final SolverState context;
  private final Simplex<Integer> directions;
  private final Map<Integer, Integer> twins = new HashMap<>();
  private final BitSet bounded = new BitSet();

  /** Each of the columns has a bound. */
  Cone(SolverState context, List<Integer> columns) {
    this.context = context;
    this.directions = new Simplex<>(context.budget::spend);
    for (int column : columns) {
      bounded.set(column, has(column, true) && has(column, false));
    }
    while (true) {
      directions.undo(0);
      columns.forEach(this::constrain);
      context.budget.spend(5L * columns.size());
      List<Weighted<Integer>> conflict = directions.check();
      if (conflict == null) {
        return;
      }
      conflict.forEach(part -> bounded.set(part.tag()));
    }
  }

  private boolean has(int column, boolean upper) {
    return context.simplex.limit(column, upper) != null;
  }

  /** Asks a column to stay as it is if it is bounded, and otherwise to leave its bound behind. */
  private void constrain(int column) {
    if (bounded.get(column)) {
      directions.setLower(twin(column), Rational.ZERO, column);
      directions.setUpper(twin(column), Rational.ZERO, column);
    } else {
      boolean upper = has(column, true);
      directions.bound(twin(column), upper, Rational.of(upper ? -1 : 1), column);
    }
  }

  private int twin(int column) {
    Integer twin = twins.get(column);
    if (twin == null) {
      Row row = context.columns.row(column);
      twin = row.size() == 1 ? directions.addVariable() : directions.addRow(twin(row));
      twins.put(column, twin);
    }
    return twin;
  }

  private Row twin(Row row) {
    Map<Integer, Rational> terms = new HashMap<>();
    for (int i = 0; i < row.size(); i++) {
      terms.put(twin(row.variable(i)), row.coefficient(i));
    }
    return Row.of(terms);
  }

  /** Whether the bounds, taken together, hold the column in from both sides. */
  boolean isBounded(int column) {
    return bounded.get(column);
  }

  /** How fast a sum changes along a direction that leaves every other column's bound behind. */
  Rational slope(Row sum) {
    return directions.value(twin(sum));
  }
}
