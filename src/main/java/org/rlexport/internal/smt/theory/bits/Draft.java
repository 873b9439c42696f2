package org.rlexport.internal.smt.theory.bits;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.plan.Lemma;
import org.rlexport.internal.plan.Literal;
import org.rlexport.internal.smt.engine.Branch;
import org.rlexport.internal.smt.engine.Encoding;
import org.rlexport.internal.smt.engine.Theory;

/** Collects what one look at a branch has to tell the search. */
final class Draft {
  private final Branch branch;
  private final Set<Lemma> offered = new LinkedHashSet<>();
  private final Set<Lemma> gates = new LinkedHashSet<>();
  private final Set<Lemma> dormant = new LinkedHashSet<>();
  private final Set<Expr> splits = new LinkedHashSet<>();
  private final Set<Literal> supposed = new LinkedHashSet<>();
  private final Map<Expr, Encoding.Conjecture> conjectures = new LinkedHashMap<>();

  private Supplier<List<Encoding.Conjecture>> reserve = List::of;

  Draft(Branch branch) {
    this.branch = branch;
  }

  /** Adds a lemma about whole numbers, which the other theories get to see. */
  void offer(Lemma lemma) {
    add(offered, lemma);
  }

  void gate(Lemma lemma) {
    add(gates, lemma);
  }

  void dormant(Lemma lemma) {
    add(dormant, lemma);
  }

  private void add(Set<Lemma> lemmas, Lemma lemma) {
    branch.budget().spend(10);
    if (!branch.has(lemma)) {
      lemmas.add(lemma);
    }
  }

  void split(Expr formula) {
    splits.add(formula);
  }

  void suppose(Literal literal) {
    supposed.add(literal);
  }

  void conjecture(Expr formula, List<Expr> cases) {
    conjectures.putIfAbsent(formula, new Encoding.Conjecture(formula, cases));
  }

  void conjecture(Expr formula) {
    conjecture(formula, List.of());
  }

  void reserve(Supplier<List<Encoding.Conjecture>> more) {
    reserve = more;
  }

  /** Whether some lemma is new to the search. */
  boolean isNew() {
    return !(offered.isEmpty() && gates.isEmpty() && dormant.isEmpty());
  }

  Encoding finish() {
    return new Encoding.Circuit(
        new Theory.Refinement(List.copyOf(offered), List.copyOf(splits)),
        List.copyOf(gates),
        List.copyOf(dormant),
        List.copyOf(supposed),
        List.copyOf(conjectures.values()),
        reserve);
  }
}
