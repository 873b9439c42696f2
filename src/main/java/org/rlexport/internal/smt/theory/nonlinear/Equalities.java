package org.rlexport.internal.smt.theory.nonlinear;

import java.util.List;
import java.util.function.BiFunction;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Op;
import org.rlexport.internal.plan.Lemma;
import org.rlexport.internal.plan.Shorthand;

/** Makes the search try equations that the ideal does not hold, but that would relate terms. */
final class Equalities extends TermRules {
  private static final int MAX_TERMS = 4;

  Equalities(Case here, Findings findings) {
    super(here, findings);
  }

  /** Where a factor that is not zero multiplies a polynomial to zero, asks whether that is zero. */
  void cancel() {
    for (Poly zero : here.ideal().basis()) {
      for (PowerProduct unknown : zero.lead().unknowns()) {
        Poly factor = Poly.of(unknown);
        Poly rest = zero.cofactor(unknown);
        if (rest.size() == zero.size()
            && (here.implies(factor.plus(-1)) || here.implies(factor.negate().plus(-1)))) {
          findings.examine(Shorthand.eq(here.expr(rest.oriented()), Exprs.ZERO));
        }
      }
    }
  }

  /** Adds congruence for each pair of the sequent's terms. */
  void compare() {
    pairs(Op.POW, (s, t) -> NonlinearFacts.POW_EQUAL.at(s.arg(0), s.arg(1), t.arg(0), t.arg(1)));
    pairs(Op.GCD, (s, t) -> NonlinearFacts.GCD_EQUAL.at(s.arg(0), s.arg(1), t.arg(0), t.arg(1)));
    pairs(
        Op.MOD,
        (s, t) -> NonlinearFacts.DIV_SHIFT.at(s.arg(0), s.arg(1), t.arg(0), t.arg(1), Exprs.ZERO));
  }

  private void pairs(Op op, BiFunction<Expr.App, Expr.App, Lemma> congruence) {
    List<Expr.App> terms =
        original(op).stream()
            .filter(term -> op != Op.MOD || !(term.arg(1) instanceof Expr.Num))
            .toList();
    for (int i = 0; i < terms.size(); i++) {
      for (Expr.App other : terms.subList(Math.max(0, i - MAX_TERMS), i)) {
        if (op == Op.GCD
            || here.equal(terms.get(i).arg(0), other.arg(0))
            || here.equal(terms.get(i).arg(1), other.arg(1))) {
          findings.add(congruence.apply(terms.get(i), other));
        }
      }
    }
  }
}
