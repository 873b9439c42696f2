package org.rlexport.internal.z3;

import com.microsoft.z3.Z3Exception;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Var;

/** Solves linear Horn clauses with Spacer, under a resource limit. */
public final class Horn {
  /** Stands in a clause for the body of a fact. */
  public static final int NONE = -1;

  /**
   * Relation {@code from} at its own parameters, with the constraint, implies relation {@code to}
   * at the arguments.
   */
  public record Clause(int from, Expr constraint, int to, List<Expr> arguments) {}

  /** What Spacer says. */
  public sealed interface Result {}

  /** A formula over its parameters for each relation. It may hold quantifiers. */
  public record Solved(List<Expr> formulas) implements Result {}

  /** The positions of the clauses that derive the query, from a fact on. */
  public record Derived(List<Integer> clauses) implements Result {}

  /** The limit was reached, or Spacer cannot handle the clauses. */
  public record Undecided() implements Result {}

  private static final String RULE = "clause";

  private final Session session;
  private final Api z3;
  private final List<List<Var>> parameters;
  private final List<Long> relations = new ArrayList<>();
  private final long engine;

  /** Each relation is given by its parameters. The settings are Z3's fixed-point parameters. */
  public Horn(Session session, List<List<Var>> parameters, Map<String, ?> settings) {
    this.session = session;
    this.parameters = parameters;
    z3 = session.z3;
    engine = z3.mkFixedpoint();
    z3.fixedpointIncRef(engine);
    Map<String, Object> all = new HashMap<>(settings);
    all.put("engine", "spacer");
    // These would remove relations or their parameters, and leave quantifiers in their formulas.
    for (String transformation :
        List.of(
            "slice", "inline_linear", "inline_eager", "subsumption_checker", "compress_unbound")) {
      all.put("xform." + transformation, false);
    }
    z3.fixedpointSetParams(engine, session.parameters(all));
    parameters.forEach(this::declare);
  }

  private void declare(List<Var> signature) {
    long[] sorts = signature.stream().mapToLong(session.encoder::sort).toArray();
    long name = session.symbol("relation" + relations.size());
    long relation = z3.mkFuncDecl(name, sorts.length, sorts, session.encoder.booleans());
    z3.fixedpointRegisterRelation(engine, relation);
    relations.add(relation);
  }

  /** Asks whether a relation without parameters is derivable. Call it once. */
  public Result solve(List<Clause> clauses, int query, int limit) {
    try {
      for (int i = 0; i < clauses.size(); i++) {
        GaveUp.ifPassed(session.deadline());
        z3.fixedpointAddRule(engine, rule(clauses.get(i)), session.symbol(RULE + i));
      }
      z3.updateParamValue("rlimit", Integer.toString(limit));
      int result = z3.fixedpointQuery(engine, applied(query, List.of()));
      return result == 0 ? new Undecided() : result > 0 ? derivation() : solution();
    } catch (Z3Exception limitOrUnsupported) {
      return new Undecided();
    } finally {
      z3.fixedpointDecRef(engine);
    }
  }

  private long rule(Clause clause) {
    List<Expr> parts = new ArrayList<>(clause.arguments());
    parts.add(clause.constraint());
    long body = session.encoder.term(clause.constraint());
    if (clause.from() != NONE) {
      List<Var> own = parameters.get(clause.from());
      parts.addAll(own);
      body = z3.mkAnd(2, new long[] {applied(clause.from(), own), body});
    }
    long rule = z3.mkImplies(body, applied(clause.to(), clause.arguments()));
    long[] bound = session.encoder.terms(List.copyOf(Exprs.freeVariables(parts)));
    return bound.length == 0
        ? rule
        : z3.mkForallConst(1, bound.length, bound, 0, new long[0], rule);
  }

  private long applied(int relation, List<? extends Expr> arguments) {
    long[] terms = session.encoder.terms(arguments);
    return z3.mkApp(relations.get(relation), terms.length, terms);
  }

  private Result derivation() {
    long names = z3.fixedpointGetRuleNamesAlongTrace(engine);
    List<Integer> path = new ArrayList<>();
    for (String name : z3.getSymbolString(names).split(";", -1)) {
      if (name.matches(RULE + "\\d+")) {
        path.add(Integer.parseInt(name.substring(RULE.length())));
      }
    }
    Collections.reverse(path);
    return new Derived(path);
  }

  private Result solution() {
    List<Expr> formulas = new ArrayList<>(Collections.nCopies(relations.size(), Expr.FALSE));
    for (List<Long> sides : Shape.equations(z3, z3.fixedpointGetAnswer(engine))) {
      define(sides.get(0), sides.get(1), formulas);
    }
    return new Solved(formulas);
  }

  private void define(long head, long formula, List<Expr> formulas) {
    int relation = relations.indexOf(z3.getAppDecl(head));
    if (relation >= 0) {
      List<Var> own = parameters.get(relation);
      List<Var> byIndex = new ArrayList<>(own);
      List<Long> arguments = Shape.of(z3, head).arguments();
      for (int i = 0; i < own.size(); i++) {
        byIndex.set(z3.getIndexValue(arguments.get(i)), own.get(i));
      }
      formulas.set(relation, Decoder.decode(session, formula, byIndex));
    }
  }
}
