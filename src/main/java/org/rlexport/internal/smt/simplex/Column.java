package org.rlexport.internal.smt.simplex;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.rlexport.internal.smt.simplex.Simplex.Limit;

/** One variable of a simplex: its value, its bounds and its place in the tableau. */
final class Column<T> {
  final int index;

  /** Empty for a variable that is no sum. */
  final Row definition;

  Rational value = Rational.ZERO;
  @Nullable Limit<T> lower;
  @Nullable Limit<T> upper;
  boolean inTableau;

  /** Empty unless the variable is basic. It sums to 0 and has this variable at -1. */
  Row row = Row.EMPTY;

  /** Covers the basic variables whose rows mention this one; may hold stale entries. */
  int[] users = new int[4];

  int userCount;
  long visit;

  Column(int index, Row definition) {
    this.index = index;
    this.definition = definition;
    this.inTableau = definition.size() == 0;
  }

  boolean isBasic() {
    return row.size() > 0;
  }

  @Nullable Limit<T> limit(boolean isUpper) {
    return isUpper ? upper : lower;
  }

  void setLimit(boolean isUpper, @Nullable Limit<T> limit) {
    if (isUpper) {
      upper = limit;
    } else {
      lower = limit;
    }
  }

  void addUser(int user) {
    if (userCount == users.length) {
      users = Arrays.copyOf(users, 2 * userCount);
    }
    users[userCount++] = user;
  }
}
