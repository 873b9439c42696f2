package org.rlexport.internal.z3;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Op;
import org.rlexport.internal.model.Var;

/** Removes quantifiers, innermost first, by solving equations and by model-based projection. */
public final class QuantifierElimination {
  private static final int LIMIT = 2_000_000;
  private static final int MAX_CASES = 200;

  private final Session session;
  private final Map<Expr, Expr> done = new HashMap<>();

  public QuantifierElimination(Session session) {
    this.session = session;
  }

  /**
   * An equivalent quantifier-free formula.
   *
   * @throws GaveUp if none is found within the limits
   */
  public Expr apply(Expr expr) {
    Expr result = done.get(expr);
    if (result == null) {
      if (expr instanceof Expr.Quant quant) {
        Expr matrix = apply(quant.matrix());
        result =
            quant.universal()
                ? Exprs.not(exists(quant.variables(), Exprs.not(matrix)))
                : exists(quant.variables(), matrix);
      } else if (expr instanceof Expr.Call call && call.definition().isQuantified()) {
        result = apply(call.unfold());
      } else {
        result = Exprs.withChildren(expr, expr.children().stream().map(this::apply).toList());
      }
      done.put(expr, result);
    }
    return result;
  }

  /** What does not mention the variables is kept as it was written. */
  private Expr exists(List<Var> variables, Expr body) {
    List<Expr> cases = Exprs.operands(Op.OR, body);
    if (cases.size() > 1) {
      return Exprs.or(cases.stream().map(part -> exists(variables, part)).toList());
    }
    List<Expr> kept = new ArrayList<>();
    List<Expr> open = new ArrayList<>();
    for (Expr part : Exprs.operands(Op.AND, body)) {
      (Collections.disjoint(Exprs.freeVariables(part), variables) ? kept : open).add(part);
    }
    if (!open.isEmpty()) {
      kept.add(project(variables, Exprs.all(open)));
    }
    return Exprs.and(kept);
  }

  private Expr project(List<Var> variables, Expr body) {
    Api z3 = session.z3;
    long vector = z3.mkAstVector();
    z3.astVectorIncRef(vector);
    variables.forEach(v -> z3.astVectorPush(vector, session.encoder.term(v)));
    long solved = z3.qeLite(vector, session.encoder.term(body));
    z3.astVectorDecRef(vector);
    Expr simple = Decoder.decode(session, solved, List.of());
    List<Var> left = variables.stream().filter(Exprs.freeVariables(simple)::contains).toList();
    return left.isEmpty() ? simple : enumerate(left, solved);
  }

  private Expr enumerate(List<Var> variables, long body) {
    Api z3 = session.z3;
    long[] cases = new long[MAX_CASES];
    long budget = session.spent() + LIMIT;
    try (Query query = new Query(session, LIMIT)) {
      query.add(body);
      for (int count = 0; count < MAX_CASES && session.spent() < budget; count++) {
        Query.Status status = query.check(List.of());
        if (status == Query.Status.UNSAT) {
          return count == 0
              ? Expr.FALSE
              : Decoder.decode(session, z3.mkOr(count, cases), List.of());
        } else if (status == Query.Status.UNKNOWN) {
          break;
        }
        cases[count] = query.project(session.encoder.terms(variables), body);
        Expr projected = Decoder.decode(session, cases[count], List.of());
        if (!Collections.disjoint(Exprs.freeVariables(projected), variables)) {
          break;
        }
        query.add(z3.mkNot(cases[count]));
      }
    }
    throw new GaveUp("a quantifier could not be eliminated");
  }
}
