package org.rlexport.internal.smt.quantifier;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Op;
import org.rlexport.internal.model.Sort;
import org.rlexport.internal.model.Substitution;
import org.rlexport.internal.model.Var;

/** The parts of a formula that say where to instantiate its variables. */
public final class Triggers {
  private static final int MAX_CALLS = 200;

  /** The variables, renamed apart from everything in a branch. */
  final List<Var> variables = new ArrayList<>();

  /** The reads and recursive calls that mention a variable, outer ones first. */
  final List<Expr> patterns = new ArrayList<>();

  /** The comparisons that mention one. */
  final List<Expr.App> atoms = new ArrayList<>();

  /** The sides of each {@code SAME} that does. */
  final List<List<Expr>> identities = new ArrayList<>();

  /** Those of inner quantifiers too, which match anything. */
  private final Set<Var> bound = new HashSet<>();

  private final Map<Expr, Set<Var>> mentioned = new HashMap<>();
  private final Set<Expr> visited = new HashSet<>();
  private int calls;

  public Triggers(List<Var> own, Expr matrix) {
    variables.addAll(renamed(own));
    collect(Substitution.of(own, variables).apply(matrix));
  }

  private List<Var> renamed(List<Var> own) {
    List<Var> renamed = new ArrayList<>();
    for (Var variable : own) {
      Var apart = variable.as(Var.Role.FRESH, -2 - bound.size());
      bound.add(apart);
      renamed.add(apart);
    }
    return renamed;
  }

  private void collect(Expr part) {
    if (!visited.add(part) || Collections.disjoint(variablesOf(part), variables)) {
      return;
    } else if (part instanceof Expr.Quant inner) {
      collect(inner.instance(renamed(inner.variables())));
      return;
    } else if (part instanceof Expr.Call call && !call.definition().isRecursive()) {
      if (calls++ < MAX_CALLS) {
        collect(call.unfold());
      }
      return;
    } else if (part instanceof Expr.Call || part.is(Op.UNBOX)) {
      patterns.add(part);
    } else if (part instanceof Expr.App app && app.op().isComparison()) {
      atoms.add(app);
    } else if (part.is(Op.SAME)) {
      identities.add(part.children());
    }
    part.children().forEach(this::collect);
  }

  /** Whether a read or a recursive call mentions a variable. */
  public boolean hasPatterns() {
    return !patterns.isEmpty();
  }

  /** The variables, with those of inner quantifiers, that are free in a part. */
  Set<Var> variablesOf(Expr part) {
    return mentioned.computeIfAbsent(
        part,
        key -> {
          Set<Var> free = Exprs.freeVariables(key);
          free.retainAll(bound);
          return free;
        });
  }

  /** Whether matching a pattern gives every variable a term. */
  boolean isComplete(Expr pattern) {
    Set<Var> found = new HashSet<>();
    determined(pattern, found);
    return found.containsAll(variables);
  }

  private void determined(Expr part, Set<Var> found) {
    if (part instanceof Expr.Call || part.is(Op.UNBOX) || part.sort() == Sort.DATA) {
      part.children().forEach(child -> determined(child, found));
    }
    if (part instanceof Var || (part.sort() == Sort.INT && variablesOf(part).size() == 1)) {
      found.addAll(variablesOf(part));
    }
  }

  /** Whether the recursive calls mention every variable, so that reads are a poor guide. */
  boolean isLedByCalls() {
    return Exprs.freeVariables(patterns.stream().filter(Expr.Call.class::isInstance).toList())
        .containsAll(variables);
  }
}
