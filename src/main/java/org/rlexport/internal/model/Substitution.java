package org.rlexport.internal.model;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Replaces variables all at once, avoiding capture. It never simplifies, and it keeps sharing. */
public final class Substitution {
  private final Map<Var, ? extends Expr> values;
  private final Map<Expr, Expr> done = new HashMap<>();

  public Substitution(Map<Var, ? extends Expr> values) {
    this.values = values;
  }

  public static Substitution of(List<Var> variables, List<? extends Expr> values) {
    Map<Var, Expr> pairs = new HashMap<>();
    for (int i = 0; i < variables.size(); i++) {
      pairs.put(variables.get(i), values.get(i));
    }
    return new Substitution(pairs);
  }

  public List<Expr> apply(List<? extends Expr> exprs) {
    List<Expr> results = new ArrayList<>(exprs.size());
    for (Expr expr : exprs) {
      results.add(apply(expr));
    }
    return results;
  }

  public Expr apply(Expr expr) {
    if (expr instanceof Var variable) {
      Expr value = values.get(variable);
      return value == null ? variable : value;
    } else if (values.isEmpty() || expr.children().isEmpty()) {
      return expr;
    }
    Expr result = done.get(expr);
    if (result == null) {
      result =
          expr instanceof Expr.Quant quant
              ? under(quant)
              : Exprs.withChildren(expr, apply(expr.children()));
      done.put(expr, result);
    }
    return result;
  }

  private Expr under(Expr.Quant quant) {
    Map<Var, Expr> inner = new HashMap<>();
    Set<Var> taken = new HashSet<>();
    for (Var free : Exprs.freeVariables(quant)) {
      Expr value = apply(free);
      inner.put(free, value);
      taken.addAll(Exprs.freeVariables(value));
    }
    Set<Var> own = new HashSet<>(quant.variables());
    List<Var> binders = new ArrayList<>();
    for (Var bound : quant.variables()) {
      Var renamed = bound;
      while (taken.contains(renamed) || (!renamed.equals(bound) && own.contains(renamed))) {
        renamed = renamed.as(Var.Role.BOUND, renamed.serial() + 1);
      }
      taken.add(renamed);
      inner.put(bound, renamed);
      binders.add(renamed);
    }
    return new Expr.Quant(quant.universal(), binders, new Substitution(inner).apply(quant.body()));
  }
}
