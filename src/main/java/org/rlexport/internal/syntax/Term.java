package org.rlexport.internal.syntax;

import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Failure;
import org.rlexport.internal.model.Span;

/** An expression that has been read, with its place and whether a quantifier occurs in it. */
record Term(Expr expr, Span span, boolean quantified) {
  /** The expression, which must be a Boolean. */
  Expr formula() {
    return ofSort(true);
  }

  /** The expression, which must be an integer. */
  Expr integer() {
    return ofSort(false);
  }

  Expr ofSort(boolean bool) {
    if (expr.isBool() != bool) {
      throw Failure.invalid(span, "expected " + sort(bool) + " but this is " + sort(!bool));
    }
    return expr;
  }

  /** The expression, which must be of the given sort and hold no quantifier. */
  Expr value(boolean bool, String role) {
    if (quantified) {
      throw Failure.invalid(span, "a quantifier cannot stand in " + role);
    }
    return ofSort(bool);
  }

  private static String sort(boolean bool) {
    return bool ? "a Boolean" : "an integer";
  }
}
