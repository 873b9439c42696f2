package org.rlexport.internal.smt.theory.nonlinear;

import java.math.BigInteger;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Op;
import org.rlexport.internal.plan.Shorthand;

/** The facts about a power's remainder by the divisors that a case has. */
final class Congruences extends TermRules {
  private static final int MAX_FACTORS = 6;

  Congruences(Case here, Findings findings) {
    super(here, findings);
  }

  /** Takes factors off each power of a number, as many as make a multiple of a literal divisor. */
  void peel() {
    for (Expr.App term : related(Op.POW)) {
      if (findings.generation(term) == 0 && term.arg(0) instanceof Expr.Num base) {
        int factors =
            divisors().stream()
                .mapToInt(divisor -> factorsFor(base.value(), divisor))
                .max()
                .orElse(0);
        for (int count = factors; count > 0; count--) {
          Expr rest = tidy(Shorthand.sub(term.arg(1), Exprs.num(count)));
          apply(term, NonlinearFacts.POW_SUM, base, term.arg(1), rest, Exprs.num(count));
          if (here.implies(here.poly(rest))) {
            break;
          } else if (count == 1) {
            findings.add(NonlinearFacts.POW_ZERO.at(base, term.arg(1)));
          }
        }
      }
    }
  }

  private static int factorsFor(BigInteger base, Expr divisor) {
    if (!(divisor instanceof Expr.Num number) || number.value().abs().bitLength() <= 1) {
      return 0;
    }
    return IntStream.rangeClosed(1, MAX_FACTORS)
        .filter(count -> base.pow(count).remainder(number.value()).signum() == 0)
        .findFirst()
        .orElse(0);
  }

  /** Replaces a base by 1, by -1 or by another base, where they differ by a divisor's multiple. */
  void reduceBases() {
    List<Expr.App> powers = original(Op.POW);
    for (Expr.App term : powers) {
      Set<Expr> simpler = new LinkedHashSet<>(List.of(Exprs.ONE, Exprs.num(-1)));
      powers.subList(0, powers.indexOf(term)).forEach(other -> simpler.add(other.arg(0)));
      simpler.removeIf(base -> here.equal(base, term.arg(0)));
      divisors().forEach(divisor -> simpler.forEach(base -> reduce(term, base, divisor)));
    }
  }

  private void reduce(Expr.App term, Expr base, Expr divisor) {
    Expr exponent = term.arg(1);
    Expr factor = here.quotient(Shorthand.sub(term.arg(0), base), divisor).orElse(null);
    if (factor != null) {
      apply(term, NonlinearFacts.POW_CONGRUENT, term.arg(0), exponent, base, divisor, factor);
      if (base.equals(Exprs.ONE)) {
        findings.add(NonlinearFacts.POW_ONE.at(base, exponent));
      }
    }
  }

  private List<Expr> divisors() {
    return original(Op.MOD).stream().map(term -> term.arg(1)).distinct().toList();
  }
}
