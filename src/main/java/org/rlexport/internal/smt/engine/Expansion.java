package org.rlexport.internal.smt.engine;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Var;
import org.rlexport.internal.plan.Lemma;

/**
 * Opens calls and quantifiers in rounds, each only when a branch survives without it. After the
 * first rounds it works ahead, doubling, so that a long chain of definitions takes few rounds.
 * Recursive calls are left to {@link Saturation}.
 */
final class Expansion {
  private static final int CAUTIOUS_ROUNDS = 6;

  private final SolverState context;
  private final UnaryOperator<Var> freshen;
  private final Map<Expr.Call, Integer> unfoldings = new HashMap<>();
  private final Map<Integer, List<Integer>> instances = new HashMap<>();
  private final Map<Integer, List<Var>> witnesses = new HashMap<>();
  private int rounds;
  private int allowance;

  Expansion(SolverState context, UnaryOperator<Var> freshen) {
    this.context = context;
    this.freshen = freshen;
  }

  /** The literal of the lemma that unfolds the call, or -1. */
  int unfolding(Expr.Call call) {
    return unfoldings.getOrDefault(call, -1);
  }

  /** The literals that a literal on a quantifier is known to imply. */
  List<Integer> instances(int literal) {
    return instances.getOrDefault(literal, List.of());
  }

  /** The names given to the witnesses of a literal on a quantifier, if any. */
  List<Var> witnesses(int literal) {
    return witnesses.getOrDefault(literal, List.of());
  }

  Expr.Quant quantifier(int literal) {
    return (Expr.Quant) context.formulas.entry(literal).formula;
  }

  /** Whether a literal on a quantifier speaks of all values rather than of some. */
  boolean isUniversal(int literal) {
    return quantifier(literal).universal() == ((literal & 1) == 0);
  }

  /** Unfolds the branch's calls and names its witnesses. */
  void round(Relevance relevance) {
    int before = opened();
    relevance.calls.forEach(this::unfold);
    relevance.quantifiers.forEach(this::choose);
    if (opened() > before && ++rounds > CAUTIOUS_ROUNDS) {
      allowance = opened();
    }
  }

  /** How many calls and existentials have been opened. */
  int opened() {
    return unfoldings.size() + witnesses.size();
  }

  /** Opens a true literal ahead of its round, as far as the allowance goes. */
  void anticipate(Tseitin.Entry entry, int literal) {
    if (allowance <= 0) {
      return;
    }
    int before = opened();
    if (entry.formula instanceof Expr.Call call) {
      unfold(call);
    } else if (entry.formula instanceof Expr.Quant) {
      choose(literal);
    } else if (entry.isComparison()) {
      for (Expr term : context.lemmas.opaqueTerms(entry)) {
        if (term instanceof Expr.Call call) {
          unfold(call);
        }
      }
    }
    allowance -= opened() - before;
  }

  private void unfold(Expr.Call call) {
    if (!call.definition().isRecursive() && !unfoldings.containsKey(call)) {
      context.budget.spend(500);
      unfoldings.put(call, context.lemmas.assumePassive(new Lemma.Unfold(call)).literal);
    }
  }

  private void choose(int literal) {
    if (!isUniversal(literal) && !witnesses.containsKey(literal)) {
      Expr.Quant quant = quantifier(literal);
      List<Var> fresh = quant.variables().stream().map(freshen).toList();
      witnesses.put(literal, fresh);
      link(literal, new Lemma.Skolemise(quant, fresh));
    }
  }

  /** Adds an instance of a universal literal, and tells whether it is new. */
  boolean instantiate(int literal, List<Expr> values) {
    Lemma lemma = new Lemma.Instantiate(quantifier(literal), values);
    if (context.lemmas.has(lemma)) {
      return false;
    }
    link(literal, lemma);
    return true;
  }

  private void link(int literal, Lemma lemma) {
    context.budget.spend(200);
    int[] sides = context.lemmas.assumePassive(lemma).operands;
    int instance = (literal & 1) == 0 ? sides[1] : sides[0] ^ 1;
    instances.computeIfAbsent(literal, key -> new ArrayList<>()).add(instance);
  }
}
