package org.rlexport.internal.obligation;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.rlexport.internal.model.Definition;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Op;
import org.rlexport.internal.model.Origin;

/** The obligations that the measure of a recursive definition falls at each of its own calls. */
public final class Termination {
  private final Definition definition;
  private final Set<Obligation> found = new LinkedHashSet<>();

  private Termination(Definition definition) {
    this.definition = definition;
  }

  /**
   * For each call: the limits of the parameters and the conditions around it imply that it falls.
   */
  public static List<Obligation> of(Definition definition) {
    Termination termination = new Termination(definition);
    termination.visit(definition.body(), Premises.NONE.typing(definition.parameters()));
    return List.copyOf(termination.found);
  }

  /** The operands before one in {@code &&}, {@code ||} or {@code ==>} are conditions too. */
  private void visit(Expr expr, Premises around) {
    if (expr instanceof Expr.Call call && call.definition().equals(definition)) {
      Origin origin = new Origin(definition.span(), "'" + definition + "'");
      found.add(
          around.imply(definition.falls(call), Obligation.Purpose.MEASURE, origin, null, null));
    }
    List<Expr> parts = expr.children();
    Premises known = around;
    for (int i = 0; i < parts.size(); i++) {
      visit(parts.get(i), known);
      if (expr.is(Op.ITE)) {
        known = around.and(i == 0 ? parts.get(0) : Exprs.not(parts.get(0)));
      } else if (expr.is(Op.AND) || expr.is(Op.IMPLIES) || expr.is(Op.OR)) {
        known = known.and(expr.is(Op.OR) ? Exprs.not(parts.get(i)) : parts.get(i));
      }
    }
  }
}
