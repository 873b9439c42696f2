package org.rlexport.internal.smtlib;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Span;

/**
 * A simplified Horn clause: the bodies and the constraints imply the head. With no head it is a
 * query.
 */
record HornClause(
    String name,
    List<Expr.Call> bodies,
    List<Expr> constraints,
    Expr.@Nullable Call head,
    Span span) {
  /** The one predicate in the body of a linear clause, if it has any. */
  Expr.@Nullable Call body() {
    return bodies.isEmpty() ? null : bodies.get(0);
  }
}
