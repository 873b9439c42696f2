package org.rlexport.internal.smt.engine;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.smt.sat.Cdcl;
import org.rlexport.internal.smt.sat.Trail;

/**
 * Chooses decisions that support the true formulas, newest first, so that a branch never decides
 * what does not matter to it.
 */
final class Frontier implements Cdcl.Follower {
  /** Above this many alternatives the first open one is taken, with no look at the values. */
  private static final int WIDE = 16;

  /** How far below its top a formula is evaluated at the current values. */
  private static final int DEPTH = 5;

  private record Pending(int literal, @Nullable Pending rest) {}

  /** The state before a decision, and the literal that it was to support, or -1. */
  private record Saved(@Nullable Pending pending, int settledCount, int served) {}

  private final SolverState context;
  private final Trail trail;
  private final Expansion expansion;
  private final boolean steady;
  private final List<Saved> saved = new ArrayList<>();
  private final BitSet settled = new BitSet();
  private final List<Integer> settledOrder = new ArrayList<>();
  private @Nullable Pending pending;
  private int head;
  private int served = -1;

  /**
   * A steady frontier changes the values as little as it can, so that instances which are added
   * against a model mend that model rather than escape to a larger one.
   */
  Frontier(SolverState context, Expansion expansion, boolean steady) {
    this.steady = steady;
    this.context = context;
    this.trail = context.trail;
    this.expansion = expansion;
  }

  @Override
  public void save() {
    absorb();
    saved.add(new Saved(pending, settledOrder.size(), served));
    served = -1;
  }

  /**
   * The formula whose case has just failed comes first again, so a wide split is done in one go.
   */
  @Override
  public void restore(int level) {
    int failed = saved.get(saved.size() - 1).served;
    pending = saved.get(level).pending;
    List<Integer> undone = settledOrder.subList(saved.get(level).settledCount, settledOrder.size());
    undone.forEach(settled::clear);
    undone.clear();
    saved.subList(level, saved.size()).clear();
    head = Math.min(head, trail.size());
    if (failed >= 0 && trail.isTrue(failed) && (pending == null || pending.literal != failed)) {
      push(failed);
    }
  }

  /** Takes in the new literals. One that was merely learned waits until something rests on it. */
  private void absorb() {
    List<Integer> wide = new ArrayList<>();
    for (; head < trail.size(); head++) {
      int literal = trail.get(head);
      Tseitin.Entry entry = context.formulas.entry(literal);
      boolean due =
          !entry.passive && !trail.isLearned(literal) && !context.lemmas.deniesLink(entry, literal);
      if (due && entry.operands.length > WIDE) {
        wide.add(literal);
      } else if (due) {
        push(literal);
      }
    }
    wide.forEach(this::push);
  }

  /** Asks for a true literal to be supported. */
  void push(int literal) {
    pending = new Pending(literal, pending);
  }

  /** The next decision, or -1 when all is supported or new clauses must be propagated first. */
  int next() {
    absorb();
    while (pending != null && !context.solver.hasIncoming()) {
      Pending top = pending;
      Tseitin.Entry entry = context.formulas.entry(top.literal);
      expansion.anticipate(entry, top.literal);
      if (entry.isComparison() && prepare(entry, top.literal)) {
        return -1;
      }
      Support support = Support.of(entry, top.literal, trail);
      context.budget.spend(2 + support.literals.length / 16);
      int chosen = support.all ? -1 : support.earliest(trail);
      if (!support.all && chosen < 0 && !isApart(entry, top.literal)) {
        served = top.literal;
        return choose(support.literals);
      }
      pending = top.rest;
      if (!settled.get(top.literal)) {
        settled.set(top.literal);
        settledOrder.add(top.literal);
        descend(entry, support, chosen);
      }
    }
    return -1;
  }

  /** Asks for what a supported literal rests on, where the trail has not brought that up itself. */
  private void descend(Tseitin.Entry entry, Support support, int chosen) {
    for (int needed : support.literals) {
      if ((support.all || needed == chosen) && trail.isTrue(needed) && trail.isLearned(needed)) {
        push(needed);
      }
    }
    if (entry.isComparison()) {
      pushDefinitions(entry);
    }
  }

  /** Adds the clauses that a true comparison needs, and tells whether any are new. */
  private boolean prepare(Tseitin.Entry comparison, int literal) {
    for (Expr term : context.lemmas.opaqueTerms(comparison)) {
      if (term instanceof Expr.App app) {
        context.lemmas.define(app);
      }
    }
    if (comparison.operands.length == 0
        && comparison.isDisequality(literal)
        && !isApart(comparison, literal)) {
      context.formulas.splitEquation(comparison);
    }
    return context.solver.hasIncoming();
  }

  /** Whether this is a disequality that the bounds in force already ensure. */
  boolean isApart(Tseitin.Entry entry, int literal) {
    if (!entry.isDisequality(literal)) {
      return false;
    }
    Atom atom = context.linear.atom(literal);
    return atom == null || context.linear.decided(atom) != null;
  }

  private void pushDefinitions(Tseitin.Entry comparison) {
    for (Expr term : context.lemmas.opaqueTerms(comparison)) {
      if (term instanceof Expr.App app) {
        for (int lemma : context.lemmas.define(app)) {
          if (context.formulas.entry(lemma).passive) {
            push(lemma);
          }
        }
      }
    }
  }

  private int choose(int[] alternatives) {
    int first = -1;
    for (int literal : alternatives) {
      if (trail.isOpen(literal)) {
        if (alternatives.length > WIDE || isLikely(literal)) {
          return literal;
        }
        first = first < 0 || steady ? literal : first;
      }
    }
    return first;
  }

  /** Whether the current values, or failing that the last branch, agree with the literal. */
  boolean isLikely(int literal) {
    return isLikely(literal, steady ? DEPTH : 0);
  }

  private boolean isLikely(int literal, int depth) {
    Atom atom = context.linear.atom(literal);
    Tseitin.Entry entry = context.formulas.entry(literal);
    if (atom != null) {
      return context.linear.satisfies(atom, literal);
    } else if (steady && !trail.isOpen(literal)) {
      return trail.isTrue(literal);
    } else if (depth == 0 || entry.operands.length == 0 || entry.operands.length > WIDE) {
      return context.solver.wasTrue(literal);
    }
    context.budget.spend(entry.operands.length);
    Support support = Support.of(entry, literal, trail);
    IntStream parts = IntStream.of(support.literals);
    return support.all
        ? parts.allMatch(part -> isLikely(part, depth - 1))
        : parts.anyMatch(part -> isLikely(part, depth - 1));
  }
}
