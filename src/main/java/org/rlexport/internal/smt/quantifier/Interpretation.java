package org.rlexport.internal.smt.quantifier;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Var;
import org.rlexport.internal.obligation.Sequent;
import org.rlexport.internal.plan.Lemma;

/** What a branch with integer values says of data and of recursive calls. */
public interface Interpretation {
  /** A key that stands for all those that are not read. */
  Expr.Num ELSEWHERE = Exprs.num(1_000_003);

  /** Whether the sequent, or a fact that it offers, has data or recursion. */
  static boolean isNeeded(Sequent sequent) {
    List<Expr> formulas = new ArrayList<>(sequent.formulas());
    sequent.using().forEach(using -> formulas.add(using.fact().statement()));
    return isNeeded(formulas);
  }

  /** Whether the expressions have data or recursion. */
  static boolean isNeeded(List<Expr> exprs) {
    return !Exprs.isScalar(exprs);
  }

  /** Lemmas that the values break. The other methods mean little unless there are none. */
  List<Lemma> conflicts();

  /**
   * A literal for an integer or a Boolean that the branch settles. Any other term is evaluated as
   * far as it goes, so terms with equal results are equal.
   */
  Expr value(Expr term);

  /** What data comes to when writes, {@code if} and definitions at its top are looked through. */
  Expr head(Expr data);

  /** The branch's reads and recursive calls, each with its form after {@link #head}. */
  Map<Expr, Expr> applications();

  /** A literal for a variable of data that agrees with every read of it. */
  Expr literal(Var variable);
}
