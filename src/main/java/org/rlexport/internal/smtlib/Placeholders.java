package org.rlexport.internal.smtlib;

import java.util.List;
import org.rlexport.internal.model.Definition;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Op;
import org.rlexport.internal.model.Type;
import org.rlexport.internal.model.Var;

/**
 * Stands in for what has no meaning yet: a predicate, or a division whose divisor is not known. A
 * stand-in is a call of a definition that reads {@link #MARK}, so it survives substitution.
 */
final class Placeholders {
  private static final Var MARK = new Var("?", Type.BOOL, Var.Role.FRESH);

  private Placeholders() {}

  static Definition function(String name, List<Var> parameters, boolean bool) {
    return new Definition(
        name, parameters, bool ? MARK : Exprs.app(Op.ITE, MARK, Exprs.ONE, Exprs.ZERO));
  }

  /** Whether this applies a predicate. */
  static boolean isPredicate(Expr expr) {
    return expr instanceof Expr.Call call && call.definition().body().equals(MARK);
  }
}
