package org.rlexport.internal.smt.simplex;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Finds rational values within bounds that come and go, or a combination of the bounds that shows
 * there are none. A sum with no bound leaves the tableau, so old cases do not slow down new ones.
 *
 * @param <T> what names a bound in a contradiction
 */
public final class Simplex<T> {
  /** Pivots in one check before the choice follows Bland's rule, which cannot cycle. */
  private static final int FREE_PIVOTS = 200;

  /** A tableau with more entries, some 150 MB, counts as more work than any budget allows. */
  private static final long MOST_ENTRIES = 4_000_000;

  private static final long ENDLESS = 1L << 40;

  /** A bound in force, and the looser one that it replaced. */
  public record Limit<T>(Rational value, T tag, @Nullable Limit<T> looser) {}

  private record Change<T>(Column<T> column, boolean upper, @Nullable Limit<T> before) {}

  private final LongConsumer work;
  private final List<Column<T>> columns = new ArrayList<>();
  private final List<Change<T>> changes = new ArrayList<>();
  private final BitSet suspects = new BitSet();
  private @Nullable List<Weighted<T>> clash;
  private int clashMark;
  private long visits;
  private long entries;

  /** The work done is reported to {@code work}, which may throw to end it. */
  public Simplex(LongConsumer work) {
    this.work = work;
  }

  public int addVariable() {
    return addRow(Row.EMPTY);
  }

  /** A new variable that equals a sum, not empty, of those from {@link #addVariable}. */
  public int addRow(Map<Integer, Rational> sum) {
    return addRow(Row.of(sum));
  }

  public int addRow(Row sum) {
    columns.add(new Column<>(columns.size(), sum));
    return columns.size() - 1;
  }

  public Rational value(int variable) {
    Column<T> column = columns.get(variable);
    return column.inTableau ? column.value : value(column.definition);
  }

  public Rational value(Row sum) {
    Rational total = Rational.ZERO;
    for (int i = 0; i < sum.size(); i++) {
      total = total.plus(sum.coefficient(i).times(value(sum.variable(i))));
    }
    return total;
  }

  public @Nullable Limit<T> limit(int variable, boolean upper) {
    return columns.get(variable).limit(upper);
  }

  /** Whether the variable's bounds allow this value. */
  public boolean admits(int variable, Rational value) {
    return broken(columns.get(variable), value) == null;
  }

  /** Gives variables new values, which must respect every bound. Sums follow by themselves. */
  public void assign(Map<Integer, Rational> values) {
    values.forEach((variable, value) -> columns.get(variable).value = value);
    for (Column<T> column : columns) {
      work.accept(1 + (column.inTableau ? column.definition.size() : 0));
      if (column.inTableau && column.definition.size() > 0) {
        column.value = value(column.definition);
      }
    }
  }

  public void setLower(int variable, Rational value, T tag) {
    bound(variable, false, value, tag);
  }

  public void setUpper(int variable, Rational value, T tag) {
    bound(variable, true, value, tag);
  }

  /** Adds a bound, and tells whether it is tighter than the one before. */
  public boolean bound(int variable, boolean upper, Rational value, T tag) {
    Column<T> column = columns.get(variable);
    Limit<T> before = column.limit(upper);
    if (clash != null || (before != null && !beyond(before.value, value, upper))) {
      return false;
    }
    changes.add(new Change<>(column, upper, before));
    column.setLimit(upper, new Limit<>(value, tag, before));
    Limit<T> opposite = column.limit(!upper);
    if (opposite != null && beyond(opposite.value, value, upper)) {
      clash =
          List.of(new Weighted<>(tag, Rational.ONE), new Weighted<>(opposite.tag, Rational.ONE));
      clashMark = changes.size();
    }
    suspects.set(variable);
    return true;
  }

  private static boolean beyond(Rational value, Rational limit, boolean upper) {
    int order = value.compareTo(limit);
    return upper ? order > 0 : order < 0;
  }

  /** A point to which {@link #undo} takes the bounds back. */
  public int mark() {
    return changes.size();
  }

  public void undo(int mark) {
    while (changes.size() > mark) {
      Change<T> change = changes.remove(changes.size() - 1);
      change.column.setLimit(change.upper, change.before);
    }
    if (mark < clashMark) {
      clash = null;
    }
  }

  /**
   * Moves the values within the bounds and gives null, or gives bounds whose multiples, each read
   * as {@code x - lower >= 0} or {@code upper - x >= 0}, sum to a negative constant.
   */
  public @Nullable List<Weighted<T>> check() {
    if (clash != null) {
      return clash;
    }
    for (int i = suspects.nextSetBit(0); i >= 0; i = suspects.nextSetBit(i + 1)) {
      Column<T> column = columns.get(i);
      Limit<T> broken = column.isBasic() ? null : broken(column, column.value);
      if (broken != null && column.inTableau) {
        move(column, broken.value.minus(column.value));
      }
    }
    int pivots = 0;
    for (int i = suspects.nextSetBit(0); i >= 0; i = suspects.nextSetBit(0)) {
      Column<T> column = columns.get(i);
      if (!column.inTableau && (column.lower != null || column.upper != null)) {
        enter(column);
      }
      Limit<T> broken = broken(column, column.value);
      if (broken != null) {
        boolean raise = broken.value.compareTo(column.value) > 0;
        Column<T> entering = entering(column, raise, pivots++ > FREE_PIVOTS + columns.size());
        if (entering == null) {
          return explain(column.row, raise, broken.value.minus(column.value).abs());
        }
        pivot(column, entering, broken.value);
      }
      suspects.clear(i);
    }
    return null;
  }

  private @Nullable Limit<T> broken(Column<T> column, Rational value) {
    if (column.lower != null && beyond(value, column.lower.value, false)) {
      return column.lower;
    }
    return column.upper != null && beyond(value, column.upper.value, true) ? column.upper : null;
  }

  private void enter(Column<T> column) {
    Row sum = column.definition;
    Row row = sum.plus(Row.of(column.index), Rational.ONE.negate());
    for (int i = 0; i < sum.size(); i++) {
      Column<T> part = columns.get(sum.variable(i));
      if (part.isBasic()) {
        row = row.plus(part.row, sum.coefficient(i));
        work.accept(part.row.weight() + row.size() / 8);
      }
    }
    column.value = value(sum);
    column.inTableau = true;
    setRow(column, row);
  }

  private void setRow(Column<T> basic, Row row) {
    Row old = basic.row;
    int j = 0;
    for (int i = 0; i < row.size(); i++) {
      int variable = row.variable(i);
      while (j < old.size() && old.variable(j) < variable) {
        j++;
      }
      if (variable != basic.index && (j == old.size() || old.variable(j) != variable)) {
        columns.get(variable).addUser(basic.index);
      }
    }
    store(basic, row);
  }

  private void store(Column<T> column, Row row) {
    entries += row.size() - column.row.size();
    column.row = row;
    if (entries > MOST_ENTRIES) {
      work.accept(ENDLESS);
    }
  }

  /** Makes a column's list of users exact, and drops the sums among them that have no bound. */
  private void tidy(Column<T> column) {
    visits++;
    work.accept(column.userCount);
    int kept = 0;
    for (int i = 0; i < column.userCount; i++) {
      Column<T> user = columns.get(column.users[i]);
      if (user.visit != visits && !user.row.get(column.index).isZero()) {
        user.visit = visits;
        if (user.definition.size() > 0 && user.lower == null && user.upper == null) {
          user.inTableau = false;
          store(user, Row.EMPTY);
        } else {
          column.users[kept++] = user.index;
        }
      }
    }
    column.userCount = kept;
  }

  private void move(Column<T> column, Rational change) {
    tidy(column);
    column.value = column.value.plus(change);
    for (int i = 0; i < column.userCount; i++) {
      Column<T> user = columns.get(column.users[i]);
      user.value = user.value.plus(user.row.get(column.index).times(change));
      suspects.set(user.index);
    }
  }

  private @Nullable Column<T> entering(Column<T> basic, boolean raise, boolean first) {
    Column<T> best = null;
    Row row = basic.row;
    work.accept(row.size());
    for (int i = 0; i < row.size() && (best == null || !first); i++) {
      Column<T> column = columns.get(row.variable(i));
      Limit<T> limit = column.limit(raise == (row.coefficient(i).signum() > 0));
      boolean free = limit == null || !limit.value.equals(column.value);
      if (free && column.index != basic.index && (best == null || cost(column) < cost(best))) {
        best = column;
      }
    }
    return best;
  }

  private static int cost(Column<?> column) {
    return column.userCount + (column.lower == null && column.upper == null ? 0 : 2);
  }

  /** The bounds that block a row, each as old as the gap that they leave allows. */
  private List<Weighted<T>> explain(Row row, boolean raise, Rational gap) {
    List<Weighted<T>> bounds = new ArrayList<>();
    Rational slack = gap;
    for (int i = 0; i < row.size(); i++) {
      Rational weight = row.coefficient(i).abs();
      Limit<T> limit =
          Objects.requireNonNull(
              limit(row.variable(i), raise == (row.coefficient(i).signum() > 0)));
      for (Limit<T> looser = limit.looser; looser != null; looser = looser.looser) {
        Rational left = slack.minus(looser.value.minus(limit.value).abs().times(weight));
        if (left.signum() <= 0) {
          break;
        }
        slack = left;
        limit = looser;
      }
      bounds.add(new Weighted<>(limit.tag, weight));
    }
    return bounds;
  }

  private void pivot(Column<T> leaving, Column<T> entering, Rational target) {
    Rational coefficient = leaving.row.get(entering.index);
    move(entering, target.minus(leaving.value).divide(coefficient));
    Row solved = leaving.row.times(Rational.ONE.negate().divide(coefficient));
    long weight = solved.weight();
    store(leaving, Row.EMPTY);
    for (int i = 0; i < entering.userCount; i++) {
      Column<T> user = columns.get(entering.users[i]);
      if (user.isBasic()) {
        setRow(user, user.row.plus(solved, user.row.get(entering.index)));
        work.accept(weight + user.row.size() / 4);
      }
    }
    entering.userCount = 0;
    setRow(entering, solved);
    suspects.set(entering.index);
  }
}
