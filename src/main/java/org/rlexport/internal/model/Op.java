package org.rlexport.internal.model;

/**
 * The operators. {@code AND} and {@code OR} take two or more operands and nest to the right in the
 * provers. Comparisons take integers; Booleans are compared by {@code IFF}. {@code ITE} yields
 * either sort. {@link Evaluator} fixes the meaning of each.
 */
public enum Op {
  NEG,
  ADD,
  SUB,
  MUL,
  DIV,
  MOD,
  POW,
  GCD,
  ABS,
  MIN,
  MAX,
  ITE,
  EQ,
  NE,
  LT,
  LE,
  GT,
  GE,
  NOT,
  AND,
  OR,
  IMPLIES,
  IFF;

  /** Whether this compares two integers. */
  public boolean isComparison() {
    return compareTo(EQ) >= 0 && compareTo(GE) <= 0;
  }

  /** Whether this makes a Boolean from Booleans. */
  public boolean isConnective() {
    return compareTo(NOT) >= 0;
  }
}
