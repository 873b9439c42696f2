package org.rlexport.internal.smt.theory.nonlinear;

import java.util.Comparator;
import java.util.List;
import org.rlexport.internal.model.Evaluator;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Op;
import org.rlexport.internal.plan.Lemma;
import org.rlexport.internal.plan.LibraryFact;

/** Instantiates the library's facts about one kind of opaque term. */
abstract class TermRules {
  /** Lemmas may bring up terms that need lemmas; this many times over. */
  private static final int MAX_GENERATION = 4;

  private static final int MAX_RELATED = 16;

  protected final Case here;
  protected final Findings findings;

  TermRules(Case here, Findings findings) {
    this.here = here;
    this.findings = findings;
  }

  /** The terms with this operator that may be related to each other, oldest first. */
  protected final List<Expr.App> related(Op op) {
    return here.terms(op).stream()
        .filter(term -> findings.generation(term) <= MAX_GENERATION)
        .filter(term -> !term.args().stream().allMatch(Expr.Num.class::isInstance))
        .sorted(Comparator.comparingInt(findings::generation))
        .limit(MAX_RELATED)
        .toList();
  }

  /** The terms with this operator that no lemma brought up. */
  protected final List<Expr.App> original(Op op) {
    return related(op).stream().filter(term -> findings.generation(term) == 0).toList();
  }

  /** Adds an instance about a term, with the rewriting that proves the equations in its premise. */
  protected final void apply(Expr term, LibraryFact fact, Expr... arguments) {
    Lemma lemma = fact.at(arguments);
    findings.derive(term, lemma);
    if (lemma.formula() instanceof Expr.App formula && formula.op() == Op.IMPLIES) {
      for (Expr premise : Exprs.operands(Op.AND, formula.arg(0))) {
        if (premise instanceof Expr.App app
            && app.op() == Op.EQ
            && here.equal(app.arg(0), app.arg(1))) {
          findings.addAll(here.rewriting(app.arg(0), app.arg(1)));
        }
      }
    }
  }

  /** Computes a term whose arguments the equations fix. Says whether they do. */
  protected final boolean evaluate(Expr.App term, LibraryFact congruence) {
    Expr.Num a = here.pinned(term.arg(0)).orElse(null);
    Expr.Num b = here.pinned(term.arg(1)).orElse(null);
    if (a == null || b == null) {
      return false;
    }
    try {
      Evaluator.binary(term.op(), a.value(), b.value());
    } catch (Evaluator.NoValue tooLarge) {
      return false;
    }
    Expr.App ground = Exprs.app(term.op(), a, b);
    if (!ground.equals(term)) {
      apply(term, congruence, term.arg(0), term.arg(1), a, b);
      if (Case.isOpaque(ground)) {
        findings.add(new Lemma.Evaluate(ground));
      }
    }
    return true;
  }

  /** The term as a sum of monomials. */
  protected final Expr tidy(Expr term) {
    return here.expr(here.poly(term));
  }
}
