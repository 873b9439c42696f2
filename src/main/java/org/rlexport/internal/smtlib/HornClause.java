package org.rlexport.internal.smtlib;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.rlexport.internal.model.Definition;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Span;

/**
 * A linear Horn clause: the body and the constraints imply the head. With no body it is a fact, and
 * with no head a query.
 */
record HornClause(
    String name, @Nullable Atom body, List<Expr> constraints, @Nullable Atom head, Span span) {
  /** A predicate applied to arguments. */
  record Atom(Definition predicate, List<Expr> arguments) {}
}
