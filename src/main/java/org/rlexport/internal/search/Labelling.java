package org.rlexport.internal.search;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.rlexport.internal.model.Coercions;
import org.rlexport.internal.model.Evaluator;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Op;
import org.rlexport.internal.model.Type;
import org.rlexport.internal.model.Var;

/** Words what was found as a user would. */
final class Labelling {
  private final Map<Expr, Expr> done = new HashMap<>();

  /** An equal expression in which a test of an enumeration names its values. */
  Expr of(Expr expr) {
    if (expr.children().isEmpty()) {
      return expr;
    }
    Expr result = done.get(expr);
    if (result == null) {
      result =
          named(expr)
              .orElseGet(
                  () -> Exprs.withChildren(expr, expr.children().stream().map(this::of).toList()));
      done.put(expr, result);
    }
    return result;
  }

  private static Optional<Expr> named(Expr expr) {
    if (expr instanceof Expr.App test && test.op().isComparison()) {
      for (Expr term : test.args()) {
        if ((term instanceof Var || term.is(Op.UNBOX))
            && Coercions.typeOf(term) instanceof Type.Enumeration values
            && test.args().stream().anyMatch(Expr.Num.class::isInstance)) {
          List<Expr> yes = new ArrayList<>();
          List<Expr> no = new ArrayList<>();
          for (Expr.Label label : values.labels()) {
            boolean holds = Evaluator.ground(Exprs.replace(test, term, label)).equals(Expr.TRUE);
            (holds ? yes : no).add(Exprs.app(holds ? Op.EQ : Op.NE, term, label));
          }
          return Optional.of(yes.size() <= no.size() ? Exprs.any(yes) : Exprs.all(no));
        }
      }
    }
    return Optional.empty();
  }
}
