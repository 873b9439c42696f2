package org.rlexport.internal.syntax;

import java.util.function.Function;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Failure;
import org.rlexport.internal.model.Span;
import org.rlexport.internal.model.Type;
import org.rlexport.internal.model.Typed;

/** An expression that has been read, with its place and whether a quantifier occurs in it. */
record Operand(Typed content, Span span, boolean quantified) {
  /** Stands for an expression whose error has been recorded. */
  static final Operand BROKEN =
      new Operand(new Typed(Type.DATA.zero(), Type.DATA), Span.NONE, false);

  boolean isBroken() {
    return content.type().equals(Type.DATA);
  }

  Typed typed() {
    if (isBroken()) {
      throw new Errors.Consequence();
    }
    return content;
  }

  /** The result of a typing rule on this, whose error stands here. */
  <T> T map(Function<Typed, T> rule) {
    return Places.at(span, () -> rule.apply(typed()));
  }

  /** The expression, which must be a Boolean. */
  Expr formula() {
    return map(typed -> typed.as(Type.BOOL));
  }

  /** The expression, which must be an integer. */
  Expr integer() {
    return map(typed -> typed.as(Type.INT));
  }

  /** This, which must hold no quantifier. */
  Operand value(String role) {
    if (quantified) {
      throw Failure.invalid(span, "a quantifier cannot stand in " + role);
    }
    return this;
  }

  /** The expression, which must be like the given type and hold no quantifier. */
  Expr value(Type type, String role) {
    if (type.equals(Type.DATA)) {
      throw new Errors.Consequence();
    }
    return value(role).map(typed -> typed.as(type));
  }
}
