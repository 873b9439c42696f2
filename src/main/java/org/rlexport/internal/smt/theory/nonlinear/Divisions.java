package org.rlexport.internal.smt.theory.nonlinear;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Op;
import org.rlexport.internal.plan.LibraryFacts;
import org.rlexport.internal.plan.Shorthand;

/** The facts about quotients and remainders by a divisor that is not a literal. */
final class Divisions extends TermRules {
  Divisions(Case here, Findings findings) {
    super(here, findings);
  }

  /** Ties each quotient to its remainder. */
  void define() {

    byVariable().forEach(term -> findings.add(LibraryFacts.DIV_MOD.at(term.arg(0), term.arg(1))));
  }

  private List<Expr.App> byVariable() {
    return Stream.concat(here.terms(Op.DIV).stream(), here.terms(Op.MOD).stream())
        .filter(term -> !(term.arg(1) instanceof Expr.Num))
        .toList();
  }

  /** Bounds each term alone. */
  void bound() {
    for (Expr.App term : byVariable()) {
      Expr a = term.arg(0);
      Expr b = term.arg(1);
      findings.add(LibraryFacts.MOD_POSITIVE.at(a, b));
      if (!here.implies(here.poly(b).plus(-1))) {
        findings.add(LibraryFacts.MOD_NEGATIVE.at(a, b));
        findings.add(LibraryFacts.DIV_ZERO.at(a, b));
      }
    }
  }

  /** Adds the lemmas whose premises the case's equations bear out. */
  void relate() {
    List<Expr.App> terms =
        related(Op.MOD).stream().filter(term -> !(term.arg(1) instanceof Expr.Num)).toList();
    for (int i = 0; i < terms.size(); i++) {
      Expr.App term = terms.get(i);
      Optional<Expr.Num> fixed = here.pinned(term.arg(1));
      if (fixed.isPresent()) {
        apply(term, LibraryFacts.MUL_EQUAL, term.arg(1), fixed.get(), quotient(term));
      } else {
        exact(term);
        terms.subList(0, i).forEach(other -> shift(term, other));
      }
    }
  }

  private void exact(Expr.App term) {
    if (!here.normal(term).isZero()) {
      here.quotient(term.arg(0), term.arg(1))
          .ifPresent(
              factor -> apply(term, NonlinearFacts.DIV_EXACT, term.arg(0), term.arg(1), factor));
    }
  }

  /** Relates two divisions by one divisor whose dividends differ by a multiple of it. */
  private void shift(Expr.App term, Expr.App other) {
    if (here.equal(term.arg(1), other.arg(1)) && !here.equal(term, other)) {
      here.quotient(Shorthand.sub(term.arg(0), other.arg(0)), term.arg(1))
          .ifPresent(
              factor ->
                  apply(
                      term,
                      NonlinearFacts.DIV_SHIFT,
                      term.arg(0),
                      term.arg(1),
                      other.arg(0),
                      other.arg(1),
                      factor));
    }
  }

  private static Expr quotient(Expr.App remainder) {
    return Shorthand.div(remainder.arg(0), remainder.arg(1));
  }
}
