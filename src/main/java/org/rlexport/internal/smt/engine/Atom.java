package org.rlexport.internal.smt.engine;

/**
 * A comparison as two bounds of one column. An equation's literal asserts both; otherwise each of
 * the comparison's two literals asserts one.
 */
record Atom(Bound lower, Bound upper) {
  int column() {
    return lower.column();
  }

  boolean isEquation() {
    return lower.literal() == upper.literal();
  }
}
