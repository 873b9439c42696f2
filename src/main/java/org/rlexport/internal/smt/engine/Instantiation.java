package org.rlexport.internal.smt.engine;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.rlexport.internal.algebra.Polynomial;
import org.rlexport.internal.model.Evaluator;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Op;
import org.rlexport.internal.model.Sort;
import org.rlexport.internal.model.Substitution;
import org.rlexport.internal.model.Var;
import org.rlexport.internal.obligation.Sequent;
import org.rlexport.internal.plan.Literal;
import org.rlexport.internal.smt.quantifier.Binding;
import org.rlexport.internal.smt.quantifier.InstanceGoal;
import org.rlexport.internal.smt.quantifier.Interpretation;
import org.rlexport.internal.smt.quantifier.Projection;

/**
 * Finds instances for the universal literals of a branch: first by guessing, then by searching for
 * values at which the branch's model breaks one and generalising these to terms.
 */
final class Instantiation {
  private static final int GUESSING_ROUNDS = 4;
  private static final int PROJECTED_INSTANCES = 300;

  /** Instances that are only known to suit one model: more of them seldom end a search. */
  private static final int POINT_INSTANCES = 16;

  /** The work for one test over data or recursion, which need not be decidable. */
  private static final long TEST_WORK = 2_000_000;

  /** What has been tried for one universal literal. */
  private static final class Trial {
    final InstanceGoal target;
    final Queue<List<Expr>> guesses = new ArrayDeque<>();

    /** The values of the free variables at which the literal is known to hold. */
    final Set<List<Expr>> confirmed = new HashSet<>();

    int rounds;
    int openedAtGuess = -1;
    int projections;
    int points;

    Trial(InstanceGoal target) {
      this.target = target;
    }
  }

  private final Engine engine;
  private final Sequent sequent;
  private final SolverState context;
  private final Expansion expansion;
  private final Map<Integer, Trial> trials = new HashMap<>();
  private @Nullable List<Var> free;

  Instantiation(Engine engine, Sequent sequent, SolverState context, Expansion expansion) {
    this.engine = engine;
    this.sequent = sequent;
    this.context = context;
    this.expansion = expansion;
  }

  private Trial trial(int literal) {
    return trials.computeIfAbsent(
        literal,
        key -> new Trial(new InstanceGoal(expansion.quantifier(key), context.budget::spend)));
  }

  private List<Integer> universals(List<Integer> quantifiers) {
    return quantifiers.stream().filter(expansion::isUniversal).toList();
  }

  /** Adds the next guess for each universal literal on a suitable quantifier. */
  void guess(Relevance relevance, Predicate<Expr.Quant> suitable) {
    List<Integer> universals = new ArrayList<>(universals(relevance.quantifiers));
    universals.removeIf(literal -> !suitable.test(expansion.quantifier(literal)));
    List<Trial> due = universals.stream().map(this::trial).filter(this::isDue).toList();
    if (!due.isEmpty()) {
      refill(due, relevance);
    }
    for (int literal : universals) {
      Queue<List<Expr>> guesses = trial(literal).guesses;
      boolean added = false;
      while (!added && !guesses.isEmpty()) {
        added = expansion.instantiate(literal, guesses.remove());
      }
    }
  }

  private boolean isDue(Trial trial) {
    return trial.guesses.isEmpty()
        && trial.rounds < GUESSING_ROUNDS
        && trial.openedAtGuess < expansion.opened();
  }

  private void refill(List<Trial> due, Relevance relevance) {
    if (free == null) {
      free = sequent.variables().stream().sorted(Comparator.comparing(Var::role)).toList();
    }
    List<Expr> known = new ArrayList<>(relevance.calls);
    relevance.leaves.forEach(leaf -> known.add(context.formulas.entry(leaf).formula));
    Set<Expr> terms = Exprs.subexpressions(known);
    List<List<Var>> witnesses =
        relevance.quantifiers.stream().map(expansion::witnesses).filter(w -> !w.isEmpty()).toList();
    for (Trial trial : due) {
      context.budget.spend(500L + terms.size() + 10L * free.size());
      trial.rounds++;
      trial.openedAtGuess = expansion.opened();
      trial.guesses.addAll(trial.target.guesses(free, witnesses, terms));
    }
  }

  /** Whether the universal literals hold in the model. Adds an instance against one that fails. */
  boolean test(List<Integer> quantifiers, Model model) {
    boolean all = true;
    for (int literal : universals(quantifiers)) {
      all &= test(literal, model);
      if (context.solver.hasIncoming()) {
        return false;
      }
    }
    return all;
  }

  private boolean test(int literal, Model model) {
    Trial trial = trial(literal);
    Expr.Quant quant = expansion.quantifier(literal);
    List<Var> outer = List.copyOf(Exprs.freeVariables(quant));
    List<Expr> point = outer.stream().map(model::value).toList();
    if (trial.confirmed.contains(point)) {
      return true;
    }
    List<Var> inner = quant.variables().stream().map(engine::fresh).toList();
    Expr instance = quant.instance(inner);
    Expr goal = quant.universal() ? instance : Exprs.app(Op.NOT, instance);
    List<Expr> given = new ArrayList<>();
    outer.forEach(variable -> given.add(Exprs.same(variable, model.value(variable))));
    Sequent closed = new Sequent(given, goal, List.of());
    Budget part = Interpretation.isNeeded(closed) ? context.budget.part(TEST_WORK) : null;
    Conclusion outcome =
        part == null
            ? engine.decide(closed, context.budget)
            : part.within(() -> engine.decide(closed, part));
    if (outcome instanceof Conclusion.Falsified found) {
      boolean added =
          outer.stream().anyMatch(variable -> variable.sort() == Sort.DATA)
              && (elsewhere(literal, inner, goal, found.values())
                  || contents(literal, inner, found, model));
      if (!added && !project(literal, outer, inner, found)) {
        pin(literal, outer, inner, found.values());
      }
    } else if (outcome instanceof Conclusion.Closed) {
      trial.confirmed.add(point);
    }
    return outcome instanceof Conclusion.Closed;
  }

  /** Adds an instance at the key that stands for all unread ones, if new and as good as any. */
  private boolean elsewhere(int literal, List<Var> inner, Expr goal, Map<Var, Expr> found) {
    Map<Var, Expr> values = new HashMap<>(found);
    for (Var variable : inner) {
      Expr near = values.get(variable);
      if (near instanceof Expr.Num) {
        values.put(variable, Interpretation.ELSEWHERE);
        values.put(variable, mayFail(goal, values) ? Interpretation.ELSEWHERE : near);
      }
    }
    return !values.equals(found) && expansion.instantiate(literal, values(inner, values));
  }

  /**
   * Adds an instance in which each variable that was found equal to a read is a read of the branch.
   * The contents of a map could dodge one number after another.
   */
  private boolean contents(int literal, List<Var> inner, Conclusion.Falsified found, Model model) {
    Map<Var, Expr> values = new HashMap<>(found.values());
    for (Literal part : found.literals()) {
      List<Expr> sides = part.formula().children();
      if (part.formula().is(part.positive() ? Op.EQ : Op.NE)
          && sides.stream().anyMatch(side -> side.is(Op.UNBOX))) {
        for (Var variable : inner) {
          Expr value = found.values().get(variable);
          if (value != null && sides.contains(variable)) {
            model.reads(value).stream().findFirst().ifPresent(read -> values.put(variable, read));
          }
        }
      }
    }
    return !values.equals(found.values())
        && trial(literal).projections++ < PROJECTED_INSTANCES
        && expansion.instantiate(literal, values(inner, values));
  }

  private static boolean mayFail(Expr goal, Map<Var, Expr> values) {
    try {
      return !new Evaluator(values).holds(goal);
    } catch (Evaluator.NoValue unknown) {
      return Exprs.hasQuantifier(goal);
    }
  }

  /** Adds the instance that projection gives, if it is new and breaks the literal in the model. */
  private boolean project(
      int literal, List<Var> outer, List<Var> inner, Conclusion.Falsified found) {
    Trial trial = trial(literal);
    Expr.Quant quant = expansion.quantifier(literal);
    Evaluator evaluator = new Evaluator(found.values());
    Binding binding = new Binding(trial.target);
    try {
      Projection projection =
          new Projection(found.literals(), Set.copyOf(outer), evaluator, context.budget::spend);
      for (int i = 0; i < inner.size(); i++) {
        if (inner.get(i).sort() == Sort.INT) {
          binding.put(quant.variables().get(i), projection.term(inner.get(i)));
        } else if (inner.get(i).sort() == Sort.DATA && trial.projections < POINT_INSTANCES) {
          Expr table = values(inner, found.values()).get(i);
          binding.put(quant.variables().get(i), projection.table(inner.get(i), table));
        }
      }
      Substitution solution = Substitution.of(quant.variables(), values(inner, found.values()));
      List<Expr> values = binding.solved().values(solution::apply);
      Expr instance = quant.instance(values);
      return trial.projections++ < PROJECTED_INSTANCES
          && (Exprs.hasQuantifier(instance) || evaluator.holds(instance) != quant.universal())
          && expansion.instantiate(literal, values);
    } catch (Evaluator.NoValue tooLarge) {
      return false;
    }
  }

  /** Adds an instance at the values found, each written as a distance from a free variable. */
  private void pin(int literal, List<Var> outer, List<Var> inner, Map<Var, Expr> found) {
    int count = trial(literal).points++;
    List<Var> anchors = outer.stream().filter(variable -> variable.sort() == Sort.INT).toList();
    List<Expr> values = values(inner, found);
    List<Expr> relative = new ArrayList<>();
    for (Expr value : values) {
      if (value instanceof Expr.Num num && count % (anchors.size() + 1) < anchors.size()) {
        Var anchor = anchors.get(count % (anchors.size() + 1));
        BigInteger distance = num.value().subtract(new Evaluator(found).integer(anchor));
        relative.add(Polynomial.of(anchor).plus(Polynomial.constant(distance)).toExpr());
      } else {
        relative.add(value);
      }
    }
    if (count < POINT_INSTANCES && !expansion.instantiate(literal, relative)) {
      expansion.instantiate(literal, values);
    }
  }

  private static List<Expr> values(List<Var> variables, Map<Var, Expr> found) {
    return variables.stream().map(v -> Objects.requireNonNullElse(found.get(v), v.zero())).toList();
  }
}
