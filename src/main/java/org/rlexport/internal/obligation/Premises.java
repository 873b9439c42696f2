package org.rlexport.internal.obligation;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rlexport.internal.model.Edge;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Node;
import org.rlexport.internal.model.Origin;
import org.rlexport.internal.model.Var;

/** Given formulas, of which the first are the limits of some variables. */
record Premises(List<Var> typed, List<Expr> formulas) {
  static final Premises NONE = new Premises(List.of(), List.of());

  Premises typing(List<Var> variables) {
    return and(new Premises(Exprs.limited(variables), Exprs.bounds(variables)));
  }

  Premises and(Expr formula) {
    return and(new Premises(List.of(), List.of(formula)));
  }

  Premises and(Premises more) {
    return new Premises(
        Stream.concat(typed.stream(), more.typed.stream()).toList(),
        Stream.concat(formulas.stream(), more.formulas.stream()).toList());
  }

  Obligation imply(
      Expr goal,
      Obligation.Purpose purpose,
      Origin origin,
      @Nullable Node node,
      @Nullable Edge edge) {
    return new Obligation(
        new Sequent(formulas, goal, origin.using()), purpose, origin, node, edge, typed);
  }
}
