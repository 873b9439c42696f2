package org.rlexport.internal.smt.engine;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Var;
import org.rlexport.internal.plan.Clause;
import org.rlexport.internal.plan.Lemma;
import org.rlexport.internal.plan.Literal;
import org.rlexport.internal.plan.Plan;
import org.rlexport.internal.smt.sat.Inference;
import org.rlexport.internal.smt.simplex.Rational;
import org.rlexport.internal.smt.simplex.Weighted;

/** Writes a refutation as a plan, with only the clauses and the lemmas that it uses. */
final class Extraction {
  private final SolverState context;
  private final List<Clause> clauses = new ArrayList<>();
  private final Map<Set<Literal>, Integer> known = new HashMap<>();
  private final Map<Inference, Integer> uses = new HashMap<>();
  private final Map<Inference, Integer> positions = new HashMap<>();

  /** The position of the clause that assumes each used lemma, by the lemma's own position. */
  private final Map<Integer, Integer> assumptions = new HashMap<>();

  private Extraction(SolverState context) {
    this.context = context;
  }

  /** The plan for the empty clause, where {@code assumed} formulas come before the lemmas. */
  static Plan of(SolverState context, Inference empty, int assumed) {
    Extraction extraction = new Extraction(context);
    for (Inference inference : extraction.ordered(empty)) {
      if (!extraction.isInlined(inference)) {
        extraction.positions.put(inference, extraction.write(inference));
      }
    }
    return extraction.finish(assumed);
  }

  private static List<Inference> premises(Inference inference) {
    return inference.why() instanceof Inference.Chain chain ? chain.premises() : List.of();
  }

  /** What the root rests on, premises first. Counts the uses of each. */
  private List<Inference> ordered(Inference root) {
    List<Inference> order = new ArrayList<>();
    Deque<Inference> path = new ArrayDeque<>(List.of(root));
    Deque<Integer> progress = new ArrayDeque<>(List.of(0));
    while (!path.isEmpty()) {
      List<Inference> premises = premises(path.element());
      int next = progress.pop();
      if (next == premises.size()) {
        order.add(path.pop());
      } else {
        progress.push(next + 1);
        if (uses.merge(premises.get(next), 1, Integer::sum) == 1) {
          path.push(premises.get(next));
          progress.push(0);
        }
      }
    }
    return order;
  }

  /** A unit clause that is used once needs no clause of its own. */
  private boolean isInlined(Inference inference) {
    return inference.why() instanceof Inference.Chain chain
        && chain.forward()
        && uses.getOrDefault(inference, 0) == 1;
  }

  private int write(Inference inference) {
    List<Literal> literals = new ArrayList<>(inference.size());
    for (int i = 0; i < inference.size(); i++) {
      literals.add(context.formulas.named(inference.literal(i)));
    }
    if (inference.why() instanceof Tseitin.Stated stated) {
      return add(new Clause(literals, stated.reason()));
    } else if (inference.why() instanceof Bound.Contradiction contradiction) {
      return contradiction(literals, contradiction.bounds());
    } else if (inference.why() instanceof Lemmas.Assumption assumption) {
      assumptions.put(assumption.position(), clauses.size());
      return add(new Clause(literals, new Clause.Assumed(assumption.position())));
    }
    return add(new Clause(literals, new Clause.Rup(chain(inference))));
  }

  private int add(Clause clause) {
    if (clause.reason() instanceof Clause.Farkas) {
      Integer earlier = known.putIfAbsent(new HashSet<>(clause.literals()), clauses.size());
      if (earlier != null) {
        return earlier;
      }
    }
    clauses.add(clause);
    return clauses.size() - 1;
  }

  /** The positions of the premises, with those of inlined ones in their place. */
  private List<Integer> chain(Inference inference) {
    List<Integer> chain = new ArrayList<>();
    Set<Integer> present = new HashSet<>();
    Deque<Inference> rest = new ArrayDeque<>(premises(inference));
    while (!rest.isEmpty()) {
      Inference premise = rest.pop();
      if (isInlined(premise)) {
        List<Inference> inner = premises(premise);
        for (int i = inner.size() - 1; i >= 0; i--) {
          rest.push(inner.get(i));
        }
      } else if (present.add(positions.get(premise))) {
        chain.add(Objects.requireNonNull(positions.get(premise)));
      }
    }
    return chain;
  }

  /** One Farkas clause, and one more for each bound whose rounding the contradiction needs. */
  private int contradiction(List<Literal> literals, List<Weighted<Bound>> bounds) {
    Rational excess = Rational.ZERO;
    for (Weighted<Bound> part : bounds) {
      Rational share = part.tag().exact().times(part.weight());
      excess = part.tag().upper() ? excess.plus(share) : excess.minus(share);
    }
    List<Weighted<Bound>> ordered = new ArrayList<>(bounds);
    if (excess.signum() >= 0) {
      ordered.sort(Comparator.comparing(Extraction::gain).reversed());
    }
    Map<Literal, Rational> sum = new LinkedHashMap<>();
    List<Integer> premises = new ArrayList<>();
    for (Weighted<Bound> part : ordered) {
      Bound bound = part.tag();
      Literal denied = context.formulas.named(bound.literal() ^ 1);
      if (excess.signum() < 0) {
        sum.merge(denied, part.weight().times(bound.multiplier()), Rational::plus);
      } else {
        excess = excess.minus(gain(part));
        Expr rounded =
            context.columns.comparison(
                context.columns.row(bound.column()), bound.upper(), bound.value());
        Map<Literal, Rational> rounding = new LinkedHashMap<>();
        rounding.put(denied, bound.multiplier());
        rounding.put(new Literal(rounded, true), Rational.ONE);
        premises.add(farkas(rounding));
        sum.merge(new Literal(rounded, false), part.weight(), Rational::plus);
      }
    }
    premises.add(farkas(sum));
    return premises.size() == 1
        ? premises.get(0)
        : add(new Clause(literals.stream().distinct().toList(), new Clause.Rup(premises)));
  }

  private static Rational gain(Weighted<Bound> part) {
    return part.tag().exact().minus(part.tag().value()).abs().times(part.weight());
  }

  private int farkas(Map<Literal, Rational> sum) {
    BigInteger multiple = BigInteger.ONE;
    BigInteger divisor = BigInteger.ZERO;
    for (Rational weight : sum.values()) {
      multiple = multiple.multiply(weight.denominator().divide(multiple.gcd(weight.denominator())));
      divisor = divisor.gcd(weight.numerator());
    }
    Rational scale = Rational.of(multiple, divisor);
    List<BigInteger> coefficients = new ArrayList<>();
    sum.values().forEach(weight -> coefficients.add(weight.times(scale).numerator()));
    return add(new Clause(List.copyOf(sum.keySet()), new Clause.Farkas(coefficients)));
  }

  private Plan finish(int assumed) {
    List<Lemma> lemmas = new ArrayList<>();
    for (int position : usedLemmas()) {
      Integer at = assumptions.get(position);
      if (at != null) {
        Clause.Reason reason = new Clause.Assumed(assumed + lemmas.size());
        clauses.set(at, new Clause(clauses.get(at).literals(), reason));
      }
      lemmas.add(context.lemmas.all().get(position));
    }
    return new Plan(lemmas, clauses);
  }

  /**
   * The lemmas that clauses assume, and those that introduce a variable which the plan mentions.
   */
  private SortedSet<Integer> usedLemmas() {
    SortedSet<Integer> used = new TreeSet<>(assumptions.keySet());
    List<Lemma> all = context.lemmas.all();
    if (all.stream().noneMatch(Lemma.Skolemise.class::isInstance)) {
      return used;
    }
    List<Expr> formulas = new ArrayList<>();
    clauses.forEach(clause -> clause.literals().forEach(part -> formulas.add(part.formula())));
    Set<Var> mentioned = new HashSet<>(Exprs.freeVariables(formulas));
    for (int i = all.size() - 1; i >= 0; i--) {
      if (all.get(i) instanceof Lemma.Skolemise choose
          && choose.fresh().stream().anyMatch(mentioned::contains)) {
        used.add(i);
        mentioned.addAll(Exprs.freeVariables(choose.quant()));
      } else if (used.contains(i) && all.get(i) instanceof Lemma.Instantiate instance) {
        instance.values().forEach(value -> mentioned.addAll(Exprs.freeVariables(value)));
      }
    }
    return used;
  }
}
