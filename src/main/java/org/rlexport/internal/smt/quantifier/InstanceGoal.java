package org.rlexport.internal.smt.quantifier;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.LongConsumer;
import org.rlexport.internal.algebra.Polynomial;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Op;
import org.rlexport.internal.model.Var;
import org.rlexport.internal.plan.Literal;

/** What a useful instance must make true: an existential's matrix, or a universal's negation. */
public final class InstanceGoal {
  /** The most guesses that come from matching calls and opaque terms. */
  private static final int MATCHES = 8;

  private final Expr.Quant quant;
  private final LongConsumer work;
  private final Set<Var> bound;
  private final List<Literal> conjuncts = new ArrayList<>();
  private final Map<Expr, Set<Var>> mentioned = new HashMap<>();

  public InstanceGoal(Expr.Quant quant, LongConsumer work) {
    this.work = work;
    this.quant = quant;
    this.bound = new HashSet<>(quant.variables());
    split(quant.matrix(), !quant.universal());
  }

  private void split(Expr formula, boolean positive) {
    Op op = formula instanceof Expr.App app ? app.op() : null;
    List<Expr> operands = formula.children();
    if (op == Op.NOT) {
      split(operands.get(0), !positive);
    } else if (op == (positive ? Op.AND : Op.OR)) {
      operands.forEach(operand -> split(operand, positive));
    } else if (op == Op.IMPLIES && !positive) {
      split(operands.get(0), true);
      split(operands.get(1), false);
    } else {
      conjuncts.add(new Literal(formula, positive));
    }
  }

  List<Var> variables() {
    return quant.variables();
  }

  boolean binds(Var variable) {
    return bound.contains(variable);
  }

  Polynomial expand(Expr term) {
    return Polynomial.of(term, work);
  }

  List<Literal> conjuncts() {
    return conjuncts;
  }

  /** The target's variables that are free in a part of it. */
  Set<Var> variablesOf(Expr part) {
    return mentioned.computeIfAbsent(
        part,
        key -> {
          Set<Var> free = Exprs.freeVariables(key);
          free.removeIf(variable -> !binds(variable));
          return free;
        });
  }

  /** What two expressions must share for one to match the other. */
  static Object head(Expr expr) {
    if (expr instanceof Expr.App app) {
      return app.op();
    }
    return expr instanceof Expr.Call call ? call.definition() : expr;
  }

  /**
   * Likely instances, the likeliest first.
   *
   * @param free the sequent's variables
   * @param witnesses the names given to the witnesses of each existential in the branch
   * @param terms the subexpressions of the branch's literals
   */
  public Set<List<Expr>> guesses(List<Var> free, List<List<Var>> witnesses, Set<Expr> terms) {
    List<Binding> bindings = new ArrayList<>();
    bindings.add(new Binding(this).byName(free));
    bindings.add(new Binding(this));
    bindings.addAll(matches(terms));
    for (List<Var> group : witnesses.subList(0, Math.min(MATCHES, witnesses.size()))) {
      bindings.add(alike(group));
    }
    Set<List<Expr>> guesses = new LinkedHashSet<>();
    for (Binding binding : bindings) {
      binding.solved().byName(free).solved().atBounds();
      guesses.add(binding.values(Var::zero));
    }
    return guesses;
  }

  /** Binds the variables to another quantifier's witnesses: by name, or else by position. */
  private Binding alike(List<Var> group) {
    Binding binding = new Binding(this).byName(group);
    for (int i = 0; group.size() == variables().size() && i < group.size(); i++) {
      if (group.get(i).sort() == variables().get(i).sort()) {
        binding.put(variables().get(i), group.get(i));
      }
    }
    return binding;
  }

  private List<Binding> matches(Set<Expr> terms) {
    List<Binding> found = new ArrayList<>();
    for (Expr pattern : Exprs.subexpressions(List.of(quant.body()))) {
      if (isTrigger(pattern) && !variablesOf(pattern).isEmpty()) {
        for (Expr term : terms) {
          if (found.size() < MATCHES && head(term).equals(head(pattern))) {
            Binding binding = new Binding(this);
            if (binding.match(pattern, term)) {
              found.add(binding);
            }
          }
        }
      }
    }
    return found;
  }

  /** Whether the part is a call, or arithmetic that projection cannot see through. */
  private static boolean isTrigger(Expr part) {
    if (!(part instanceof Expr.App app)) {
      return part instanceof Expr.Call;
    }
    return switch (app.op()) {
      case GCD, POW -> true;
      case DIV, MOD -> !(app.arg(1) instanceof Expr.Num);
      case MUL -> app.args().stream().noneMatch(Expr.Num.class::isInstance);
      default -> false;
    };
  }
}
