package org.rlexport.internal.plan;

import org.rlexport.internal.model.Expr;

/** A formula or its negation. The formula is any Boolean expression, a {@code NOT} included. */
public record Literal(Expr formula, boolean positive) {
  public Literal negated() {
    return new Literal(formula, !positive);
  }

  @Override
  public String toString() {
    return (positive ? "+" : "-") + "(" + formula + ")";
  }
}
