package org.rlexport.internal.smt.theory.maps;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Substitution;
import org.rlexport.internal.model.Type;
import org.rlexport.internal.model.Var;
import org.rlexport.internal.plan.Lemma;

/**
 * One step of an equational proof: in a context, one side of an equation replaces the other.
 *
 * @param context has one free hole, of the sort of the sides
 * @param forward whether the left side is replaced by the right
 * @param reason the lemma that gives the equation; null where the model makes it true
 */
record Rewrite(Expr context, Expr left, Expr right, boolean forward, @Nullable Lemma reason) {
  /** The step that replaces a whole term. */
  static Rewrite of(Expr left, Expr right, @Nullable Lemma reason) {
    return new Rewrite(hole(left), left, right, true, reason);
  }

  private static Var hole(Expr side) {
    return new Var("hole", Type.of(side.sort()), Var.Role.BOUND);
  }

  Expr from() {
    return at(forward ? left : right);
  }

  Expr to() {
    return at(forward ? right : left);
  }

  private Expr at(Expr side) {
    return new Substitution(Map.of(hole(left), side)).apply(context);
  }

  /** The same steps, taken in one operand of a term. */
  static List<Rewrite> inside(List<Rewrite> steps, Expr term, int operand) {
    List<Rewrite> lifted = new ArrayList<>();
    for (Rewrite step : steps) {
      Expr wider = withOperand(term, operand, step.context);
      lifted.add(new Rewrite(wider, step.left, step.right, step.forward, step.reason));
    }
    return lifted;
  }

  static Expr withOperand(Expr term, int operand, Expr replacement) {
    List<Expr> operands = new ArrayList<>(term.children());
    operands.set(operand, replacement);
    return Exprs.withChildren(term, operands);
  }

  /** The way back. */
  static List<Rewrite> reversed(List<Rewrite> steps) {
    List<Rewrite> back = new ArrayList<>();
    steps.forEach(s -> back.add(new Rewrite(s.context, s.left, s.right, !s.forward, s.reason)));
    Collections.reverse(back);
    return back;
  }

  /** The lemmas that equate the two ends of this step, as far as the model's cases hold. */
  List<Lemma> lemmas() {
    List<Lemma> lemmas = new ArrayList<>();
    if (reason != null) {
      lemmas.add(reason);
    }
    if (!(context instanceof Var)) {
      lemmas.add(new Lemma.Congruence(List.of(hole(left)), context, List.of(left), List.of(right)));
    }
    return lemmas;
  }

  /**
   * The lemmas that show where steps on data end to be {@code SAME} as where they start. Steps on
   * integers need no such chain, as arithmetic links them.
   */
  static List<Lemma> identity(Expr start, List<Rewrite> steps) {
    List<Lemma> lemmas = new ArrayList<>(List.of(MapFacts.SAME_REFL.at(start)));
    for (Rewrite step : steps) {
      Expr from = step.from();
      Expr to = step.to();
      lemmas.addAll(step.lemmas());
      if (!step.forward) {
        lemmas.add(MapFacts.SAME_REFL.at(to));
        lemmas.add(MapFacts.SAME_TRANS.at(to, from, to));
      }
      lemmas.add(MapFacts.SAME_TRANS.at(from, to, start));
    }
    return lemmas;
  }
}
