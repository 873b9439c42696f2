package org.rlexport.internal.smtlib;

import java.util.List;
import org.rlexport.internal.model.Definition;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Type;
import org.rlexport.internal.model.Var;

/**
 * Stands in for a predicate, which has no meaning yet, by a definition that is marked by its body.
 */
final class Placeholders {
  private static final Var UNKNOWN = new Var("?", Type.BOOL, Var.Role.BOUND);
  private static final Expr MARK = new Expr.Quant(false, List.of(UNKNOWN), UNKNOWN);

  private Placeholders() {}

  static Definition predicate(String name, List<Var> parameters) {
    return new Definition(name, parameters, MARK);
  }

  /** Whether this applies a predicate. */
  static boolean isPredicate(Expr expr) {
    return expr instanceof Expr.Call call && call.definition().body().equals(MARK);
  }
}
