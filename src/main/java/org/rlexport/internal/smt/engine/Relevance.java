package org.rlexport.internal.smt.engine;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Op;
import org.rlexport.internal.model.Var;

/** The true literals that the assumptions rest on in one branch. */
final class Relevance {
  /** Comparisons and Boolean variables. */
  final List<Integer> leaves = new ArrayList<>();

  /** Every literal on a quantifier. */
  final List<Integer> quantifiers = new ArrayList<>();

  /** The calls of either sort, folded or not. */
  final Set<Expr.Call> calls = new LinkedHashSet<>();

  /** True literals that rest on nothing yet. */
  final List<Integer> unsupported = new ArrayList<>();

  private final SolverState context;
  private final Expansion expansion;
  private final Frontier frontier;
  private final BitSet reached = new BitSet();
  private final Deque<Integer> queue = new ArrayDeque<>();

  Relevance(SolverState context, Expansion expansion, Frontier frontier) {
    this.context = context;
    this.expansion = expansion;
    this.frontier = frontier;
  }

  /** Adds what these true literals rest on. */
  void include(List<Integer> roots) {
    roots.forEach(this::reach);
    while (!queue.isEmpty()) {
      context.budget.spend(5);
      visit(queue.remove());
    }
  }

  private void reach(int literal) {
    if (!reached.get(literal)) {
      reached.set(literal);
      queue.add(literal);
    }
  }

  private void visit(int literal) {
    Tseitin.Entry entry = context.formulas.entry(literal);
    if (entry.formula instanceof Var || entry.formula.is(Op.SAME)) {
      leaves.add(literal);
    } else if (entry.formula instanceof Expr.Quant) {
      quantifiers.add(literal);
      expansion.instances(literal).forEach(this::reach);
    } else if (entry.formula instanceof Expr.Call call) {
      visit(call);
    } else if (entry.isComparison()) {
      leaves.add(literal);
      for (Expr term : context.lemmas.opaqueTerms(entry)) {
        if (term instanceof Expr.Call call) {
          visit(call);
        } else {
          context.lemmas.define((Expr.App) term).forEach(this::reach);
        }
      }
    }
    support(entry, literal);
  }

  private void visit(Expr.Call call) {
    int unfolding = expansion.unfolding(call);
    if (calls.add(call) && unfolding >= 0) {
      reach(unfolding);
    }
  }

  private void support(Tseitin.Entry entry, int literal) {
    Support support = Support.of(entry, literal, context.trail);
    if (support.all) {
      for (int needed : support.literals) {
        reach(needed);
      }
      return;
    }
    for (int option : support.literals) {
      if (reached.get(option)) {
        return;
      }
    }
    int chosen = support.earliest(context.trail);
    if (chosen >= 0) {
      reach(chosen);
    } else if (!frontier.isApart(entry, literal)) {
      unsupported.add(literal);
    }
  }
}
