package org.rlexport.internal.syntax;

import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Failure;
import org.rlexport.internal.model.Sort;
import org.rlexport.internal.model.Span;

/** An expression that has been read, with its place and whether a quantifier occurs in it. */
record Operand(Expr expr, Span span, boolean quantified) {
  /** The expression, which must be a Boolean. */
  Expr formula() {
    return ofSort(Sort.BOOL);
  }

  /** The expression, which must be an integer. */
  Expr integer() {
    return ofSort(Sort.INT);
  }

  Expr ofSort(Sort sort) {
    if (expr.sort() != sort) {
      throw Failure.invalid(span, "expected " + sort + " but this is " + expr.sort());
    }
    return expr;
  }

  /** The expression, which must be of the given sort and hold no quantifier. */
  Expr value(Sort sort, String role) {
    if (quantified) {
      throw Failure.invalid(span, "a quantifier cannot stand in " + role);
    }
    return ofSort(sort);
  }
}
