package org.rlexport.internal.smt.quantifier;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.rlexport.internal.algebra.Polynomial;
import org.rlexport.internal.algebra.Polynomial.Monomial;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Op;
import org.rlexport.internal.model.Substitution;
import org.rlexport.internal.model.Var;
import org.rlexport.internal.plan.Literal;

/** Terms for some of a target's variables, and the ways to find more. */
public final class Binding {
  private final InstanceGoal target;
  private final Map<Var, Expr> terms = new HashMap<>();

  public Binding(InstanceGoal target) {
    this.target = target;
  }

  /** Binds the variable, unless it has a term already. */
  public void put(Var variable, Expr term) {
    terms.putIfAbsent(variable, term);
  }

  /** A term for each variable, with the fallback's where none was found. */
  public List<Expr> values(Function<Var, Expr> fallback) {
    return target.variables().stream().map(v -> terms.computeIfAbsent(v, fallback)).toList();
  }

  /** Binds each open variable to a candidate of its name and sort, no two to the same. */
  Binding byName(List<Var> candidates) {
    Map<String, List<Var>> named = new HashMap<>();
    candidates.forEach(v -> named.computeIfAbsent(key(v), name -> new ArrayList<>()).add(v));
    for (Var variable : target.variables()) {
      List<Var> same = named.get(key(variable));
      if (same != null && !same.isEmpty() && !terms.containsKey(variable)) {
        put(variable, same.remove(0));
      }
    }
    return this;
  }

  private static String key(Var variable) {
    return variable.sort() + variable.name();
  }

  /** Extends the binding so that the pattern becomes the term, if it can; else changes nothing. */
  boolean match(Expr pattern, Expr term) {
    Map<Var, Expr> found = new HashMap<>();
    boolean matches = match(pattern, term, found) && !found.isEmpty();
    if (matches) {
      terms.putAll(found);
    }
    return matches;
  }

  private boolean match(Expr pattern, Expr term, Map<Var, Expr> found) {
    if (pattern instanceof Var variable && target.binds(variable)) {
      Expr earlier = terms.get(variable);
      return variable.sort() == term.sort()
          && !Exprs.hasQuantifier(term)
          && term.equals(earlier == null ? found.computeIfAbsent(variable, v -> term) : earlier);
    } else if (target.variablesOf(pattern).isEmpty()) {
      return pattern.equals(term);
    }
    boolean matches =
        InstanceGoal.head(pattern).equals(InstanceGoal.head(term))
            && pattern.children().size() == term.children().size();
    for (int i = 0; matches && i < pattern.children().size(); i++) {
      matches = match(pattern.children().get(i), term.children().get(i), found);
    }
    return matches;
  }

  /** Binds the variables that the target's equations determine. */
  public Binding solved() {
    for (int known = -1; known < terms.size(); ) {
      known = terms.size();
      target.conjuncts().forEach(this::solve);
    }
    return this;
  }

  private Set<Var> open(Expr expr) {
    Set<Var> open = new LinkedHashSet<>(target.variablesOf(expr));
    open.removeIf(terms::containsKey);
    return open;
  }

  private void solve(Literal conjunct) {
    if (open(conjunct.formula()).isEmpty()) {
      return;
    } else if (conjunct.formula() instanceof Var variable) {
      put(variable, Expr.bool(conjunct.positive()));
    }
    if (!(conjunct.formula() instanceof Expr.App app)
        || (app.op() != Op.IFF
            && !(app.is(Op.SAME) && conjunct.positive())
            && app.op() != (conjunct.positive() ? Op.EQ : Op.NE))) {
      return;
    }
    for (int side = 0; side < 2; side++) {
      if (open(app.arg(side)).isEmpty()) {
        Expr known = new Substitution(terms).apply(app.arg(side));
        boolean opposite = app.op() == Op.IFF && !conjunct.positive();
        if (match(app.arg(1 - side), opposite ? Exprs.not(known) : known)) {
          return;
        }
      }
    }
    if (app.op().isComparison()) {
      isolate(app, BigInteger.ZERO, true);
    }
  }

  /** Gives the remaining variables the tightest values that some inequality allows. */
  Binding atBounds() {
    for (Literal conjunct : target.conjuncts()) {
      if (conjunct.formula() instanceof Expr.App app && app.op().isComparison()) {
        int gap =
            switch (app.op()) {
              case LT -> conjunct.positive() ? -1 : 0;
              case GT, NE -> conjunct.positive() ? 1 : 0;
              case GE -> conjunct.positive() ? 0 : -1;
              default -> conjunct.positive() ? 0 : 1;
            };
        if (isolate(app, BigInteger.valueOf(gap), false)) {
          solved();
        }
      }
    }
    return this;
  }

  /** Binds a comparison's only open variable so that left minus right is the gap. */
  private boolean isolate(Expr.App comparison, BigInteger gap, boolean mayDivide) {
    Set<Var> open = open(comparison);
    if (open.size() != 1) {
      return false;
    }
    Var variable = open.iterator().next();
    Var unknown = variable.as(Var.Role.FRESH, -1);
    terms.put(variable, unknown);
    Expr difference = new Substitution(terms).apply(new Expr.App(Op.SUB, comparison.args()));
    terms.remove(variable);
    Expr root = root(target.expand(difference).minus(Polynomial.constant(gap)), unknown, mayDivide);
    if (root != null) {
      put(variable, root);
    }
    return root != null;
  }

  /** The quotient at which a polynomial of degree one in the unknown is zero, if it ever is. */
  static @Nullable Expr root(Polynomial polynomial, Var unknown, boolean mayDivide) {
    Map<Monomial, BigInteger> slope = new LinkedHashMap<>();
    Map<Monomial, BigInteger> rest = new LinkedHashMap<>();
    for (Map.Entry<Monomial, BigInteger> term : polynomial.terms().entrySet()) {
      Map<Expr, Integer> others = new LinkedHashMap<>(term.getKey().powers());
      boolean linear = others.remove(unknown, 1);
      Monomial cofactor = new Monomial(others);
      if (Exprs.freeVariables(cofactor.toExpr()).contains(unknown)) {
        return null;
      }
      (linear ? slope : rest).put(cofactor, linear ? term.getValue() : term.getValue().negate());
    }
    if (slope.isEmpty()) {
      return null;
    }
    BigInteger sign = BigInteger.valueOf(slope.values().iterator().next().signum());
    Polynomial divisor = new Polynomial(slope).times(sign);
    Expr dividend = new Polynomial(rest).times(sign).toExpr();
    if (divisor.equals(Polynomial.ONE)) {
      return dividend;
    }
    return mayDivide ? Exprs.app(Op.DIV, dividend, divisor.toExpr()) : null;
  }
}
