package org.rlexport.internal.smtlib;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Failure;
import org.rlexport.internal.model.Op;
import org.rlexport.internal.model.Span;
import org.rlexport.internal.model.Var;

/** Finds the clauses in an assertion, by taking apart the ways in which it can be false. */
final class ClauseSplitter {
  static final String INSIDE = "this is not a Horn clause: a predicate stands inside a constraint";

  private static final int MOST_CLAUSES = 1000;
  private static final int MOST_OPTIONAL = 32;

  /** A formula that is taken to be true or false. */
  private record Literal(Expr formula, boolean value) {}

  private final TermStore terms;
  private final String name;
  private final Span span;
  private final List<HornClause> clauses = new ArrayList<>();
  private int branches = 1;

  ClauseSplitter(TermStore terms, String name, Span span) {
    this.terms = terms;
    this.name = name;
    this.span = span;
  }

  /** A disjunction that mentions one of the given variables is split too, while that is cheap. */
  List<HornClause> split(Expr assertion, Set<Var> targets) {
    terms.at(span);
    branch(List.of(new Literal(assertion, false)), targets);
    return clauses;
  }

  private void branch(List<Literal> given, Set<Var> targets) {
    Set<Literal> seen = new HashSet<>();
    List<Literal> literals = new ArrayList<>();
    given.forEach(literal -> flatten(literal, seen, literals));
    for (int i = 0; i < literals.size(); i++) {
      List<Literal> cases =
          isWorthSplitting(literals.get(i), targets) ? cases(literals.get(i)) : List.of();
      branches += Math.max(0, cases.size() - 1);
      if (branches > MOST_CLAUSES) {
        throw tooMany(span, MOST_CLAUSES);
      }
      for (Literal option : cases) {
        literals.set(i, option);
        branch(literals, targets);
      }
      if (!cases.isEmpty()) {
        return;
      }
    }
    clauses.add(clause(literals));
  }

  private boolean isWorthSplitting(Literal literal, Set<Var> targets) {
    return terms.hasPredicate(literal.formula())
        || (!targets.isEmpty()
            && branches + literal.formula().children().size() <= MOST_OPTIONAL
            && !Collections.disjoint(Exprs.freeVariables(literal.formula()), targets));
  }

  /** Collects the conjuncts; an existential quantifier among them gives variables of the clause. */
  private void flatten(Literal literal, Set<Literal> seen, List<Literal> conjuncts) {
    terms.spend(1);
    if (!seen.add(literal)) {
      return;
    }
    boolean value = literal.value();
    if (literal.formula() instanceof Expr.App app && app.op() == Op.NOT) {
      flatten(new Literal(app.arg(0), !value), seen, conjuncts);
    } else if (literal.formula() instanceof Expr.App app && app.op() == (value ? Op.AND : Op.OR)) {
      app.args().forEach(arg -> flatten(new Literal(arg, value), seen, conjuncts));
    } else if (literal.formula() instanceof Expr.Quant quant && quant.universal() != value) {
      Map<Var, Var> fresh = new HashMap<>();
      quant.variables().forEach(v -> fresh.put(v, terms.variable(v.name(), v.type())));
      flatten(new Literal(terms.substitution(fresh).apply(quant.body()), value), seen, conjuncts);
    } else {
      conjuncts.add(literal);
    }
  }

  /** The alternatives of a flattened literal, or none if it is no disjunction. */
  private List<Literal> cases(Literal literal) {
    if (!(literal.formula() instanceof Expr.App app)) {
      return List.of();
    } else if (app.op() == Op.AND || app.op() == Op.OR) {
      return app.args().stream().map(arg -> new Literal(arg, literal.value())).toList();
    } else if (app.op() == Op.ITE) {
      return List.of(
          both(app.arg(0), new Literal(app.arg(1), literal.value())),
          both(terms.app(Op.NOT, app.arg(0)), new Literal(app.arg(2), literal.value())));
    }
    return List.of();
  }

  private Literal both(Expr condition, Literal literal) {
    return new Literal(terms.app(Op.AND, condition, formula(literal)), true);
  }

  private Expr formula(Literal literal) {
    return literal.value() ? literal.formula() : terms.app(Op.NOT, literal.formula());
  }

  private HornClause clause(List<Literal> literals) {
    List<Expr.Call> bodies = new ArrayList<>();
    List<Expr.Call> heads = new ArrayList<>();
    List<Expr> constraints = new ArrayList<>();
    for (Literal literal : literals) {
      if (Placeholders.isPredicate(literal.formula())) {
        (literal.value() ? bodies : heads).add((Expr.Call) literal.formula());
      } else if (terms.hasPredicate(literal.formula())) {
        throw Failure.invalid(span, INSIDE);
      } else {
        constraints.add(formula(literal));
      }
    }
    if (heads.size() > 1) {
      throw twoHeads(span, heads.get(0).definition().name(), heads.get(1).definition().name());
    }
    return new HornClause(name, bodies, constraints, heads.isEmpty() ? null : heads.get(0), span);
  }

  static Failure twoHeads(Span span, String first, String second) {
    return Failure.invalid(
        span,
        "this is not a Horn clause: it has both '" + first + "' and '" + second + "' as heads");
  }

  static Failure tooMany(Span span, int limit) {
    return Failure.invalid(
        span, "this assertion comes to more than the limit of " + limit + " clauses");
  }
}
