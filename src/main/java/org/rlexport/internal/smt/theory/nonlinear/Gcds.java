package org.rlexport.internal.smt.theory.nonlinear;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Op;
import org.rlexport.internal.plan.Shorthand;
import org.rlexport.internal.smt.simplex.Rational;

/** The facts about greatest common divisors. */
final class Gcds extends TermRules {
  private static final Expr TWO = Exprs.num(2);
  private static final int MAX_COEFFICIENT = 2;

  /** A term as {@code first * c + second * d}, for the arguments c and d of some gcd. */
  private record Combination(Expr first, Expr second) {}

  Gcds(Case here, Findings findings) {
    super(here, findings);
  }

  /** Bounds each term alone. */
  void bound() {
    for (Expr.App term : here.terms(Op.GCD)) {
      if (here.value(term).signum() <= 0) {
        findings.add(NonlinearFacts.GCD_BOUNDS.at(term.arg(0), term.arg(1)));
      }
    }
  }

  /** Adds the lemmas whose premises the case's equations bear out. */
  void relate() {
    List<Expr.App> terms = related(Op.GCD);
    for (int i = 0; i < terms.size(); i++) {
      Expr.App term = terms.get(i);
      if (!evaluate(term, NonlinearFacts.GCD_EQUAL)) {
        multiple(term);
      }
      for (Expr.App other : terms.subList(0, i)) {
        if (here.equal(term, other) || !sameLattice(term, other)) {
          scale(term, other);
          scale(other, term);
        }
      }
    }
  }

  /** Where one argument divides the other, it is the gcd but for its sign. */
  private void multiple(Expr.App term) {
    Expr a = term.arg(0);
    Expr b = term.arg(1);
    Optional<Expr> forward = here.quotient(b, a);
    Optional<Expr> backward = forward.isPresent() ? Optional.empty() : here.quotient(a, b);
    forward.ifPresent(factor -> apply(term, NonlinearFacts.GCD_MULTIPLE, a, b, factor));
    backward.ifPresent(
        factor -> {
          apply(term, NonlinearFacts.GCD_SWAP, a, b);
          apply(term, NonlinearFacts.GCD_MULTIPLE, b, a, factor);
        });
    if (forward.isPresent() || backward.isPresent()) {
      findings.add(NonlinearFacts.GCD_BOUNDS.at(a, b));
    }
  }

  /** Equates two gcds whose arguments a matrix of determinant 1 or -1 takes to each other. */
  private boolean sameLattice(Expr.App term, Expr.App other) {
    if (here.equal(term.arg(0), other.arg(0)) && here.equal(term.arg(1), other.arg(1))) {
      apply(term, NonlinearFacts.GCD_EQUAL, term.arg(0), term.arg(1), other.arg(0), other.arg(1));
      return true;
    }
    List<Combination> seconds = combinations(term.arg(1), other);
    for (Combination top : combinations(term.arg(0), other)) {
      for (Combination bottom : seconds) {
        Poly determinant =
            here.poly(
                Shorthand.sub(
                    Shorthand.mul(top.first(), bottom.second()),
                    Shorthand.mul(top.second(), bottom.first())));
        if (determinant.isConstant() && determinant.constant().abs().equals(Rational.ONE)) {
          apply(
              term,
              NonlinearFacts.GCD_BASIS,
              term.arg(0),
              term.arg(1),
              other.arg(0),
              other.arg(1),
              top.first(),
              top.second(),
              bottom.first(),
              bottom.second());
          return true;
        }
      }
    }
    return false;
  }

  /** The ways to write a term with a small multiple of one argument and any of the other. */
  private List<Combination> combinations(Expr term, Expr.App gcd) {
    Set<Combination> found = new LinkedHashSet<>();
    for (int size = -MAX_COEFFICIENT; size <= MAX_COEFFICIENT; size++) {
      Expr small = Exprs.num(size);
      here.quotient(Shorthand.sub(term, Shorthand.mul(small, gcd.arg(0))), gcd.arg(1))
          .ifPresent(factor -> found.add(new Combination(small, factor)));
      here.quotient(Shorthand.sub(term, Shorthand.mul(small, gcd.arg(1))), gcd.arg(0))
          .ifPresent(factor -> found.add(new Combination(factor, small)));
    }
    return List.copyOf(found);
  }

  /** Takes a common factor out of the arguments of one gcd, to leave those of another. */
  private void scale(Expr.App term, Expr.App other) {
    for (int side = 0; side < 2; side++) {
      Expr c = other.arg(side);
      Expr d = other.arg(1 - side);
      Expr factor =
          (here.normal(c).isZero() ? here.quotient(term.arg(1), d) : here.quotient(term.arg(0), c))
              .orElse(null);
      if (factor != null
          && !isTrivial(factor)
          && here.equal(term.arg(0), Shorthand.mul(factor, c))
          && here.equal(term.arg(1), Shorthand.mul(factor, d))) {
        apply(term, NonlinearFacts.GCD_SCALE, term.arg(0), term.arg(1), c, d, factor);
        apply(other, NonlinearFacts.GCD_SWAP, other.arg(0), other.arg(1));
        findings.add(NonlinearFacts.GCD_BOUNDS.at(term.arg(0), term.arg(1)));
        findings.add(NonlinearFacts.GCD_BOUNDS.at(other.arg(0), other.arg(1)));
        return;
      }
    }
  }

  private boolean isTrivial(Expr factor) {
    return here.pinned(factor).filter(number -> number.value().abs().bitLength() <= 1).isPresent();
  }

  /**
   * Bounds every gcd, undoes remainders and, where the case halves something, doubles beside an odd
   * argument.
   */
  void speculate() {
    boolean halves = here.terms(Op.MOD).stream().anyMatch(term -> term.arg(1).equals(TWO));
    for (Expr.App term : original(Op.GCD)) {
      Expr a = term.arg(0);
      Expr b = term.arg(1);
      findings.add(NonlinearFacts.GCD_BOUNDS.at(a, b));
      undoRemainder(term);
      if (halves && isOdd(b)) {
        apply(term, NonlinearFacts.GCD_ODD, a, b);
      }
      if (halves && isOdd(a)) {
        apply(term, NonlinearFacts.GCD_SWAP, a, b);
        apply(term, NonlinearFacts.GCD_ODD, b, a);
      }
    }
  }

  /** Puts the dividend back for an argument that is a remainder by the other. */
  private void undoRemainder(Expr.App term) {
    for (int side = 0; side < 2; side++) {
      Expr kept = term.arg(1 - side);
      if (term.arg(side) instanceof Expr.App mod
          && mod.op() == Op.MOD
          && here.equal(mod.arg(1), kept)) {
        sameLattice(term, Exprs.app(Op.GCD, mod.arg(0), kept));
      }
    }
  }

  private boolean isOdd(Expr term) {
    return here.value(term).numerator().testBit(0);
  }

  /** Finds a common divisor that is a combination of the arguments, and so is their gcd. */
  void combine() {
    for (Expr.App term : original(Op.GCD)) {
      Expr a = term.arg(0);
      Expr b = term.arg(1);
      for (Expr divisor : Stream.concat(Stream.of(Exprs.ONE), divisors(term).stream()).toList()) {
        List<Expr> quotients = quotients(term, divisor);
        if (!quotients.isEmpty()) {
          here.combination(divisor, a, b)
              .ifPresent(
                  by ->
                      apply(
                          term,
                          NonlinearFacts.GCD_BEZOUT,
                          a,
                          b,
                          divisor,
                          quotients.get(0),
                          quotients.get(1),
                          by.get(0),
                          by.get(1)));
        }
      }
    }
  }

  /** Says that each gcd divides its arguments, and that the case's common divisors divide it. */
  void divide() {
    for (Expr.App term : original(Op.GCD)) {
      Expr a = term.arg(0);
      Expr b = term.arg(1);
      apply(term, NonlinearFacts.GCD_DIVIDES, a, b);
      for (Expr divisor : divisors(term)) {
        List<Expr> quotients = quotients(term, divisor);
        if (!quotients.isEmpty()) {
          apply(
              term, NonlinearFacts.GCD_GREATEST, a, b, divisor, quotients.get(0), quotients.get(1));
        }
      }
    }
  }

  /** Both arguments divided by a common divisor other than the gcd; nothing if it is none. */
  private List<Expr> quotients(Expr.App gcd, Expr divisor) {
    if (divisor.equals(gcd)) {
      return List.of();
    }
    return here.quotient(gcd.arg(0), divisor)
        .flatMap(first -> here.quotient(gcd.arg(1), divisor).map(second -> List.of(first, second)))
        .orElse(List.of());
  }

  /** The case's divisors, and what it compares the gcd with. */
  private Set<Expr> divisors(Expr.App gcd) {
    Set<Expr> divisors = new LinkedHashSet<>();
    original(Op.MOD).forEach(mod -> divisors.add(mod.arg(1)));
    PowerProduct unknown = here.poly(gcd).lead();
    for (Poly bound : here.inequalities()) {
      Poly other = bound.withoutConstant().filter(word -> !word.equals(unknown));
      if (!bound.coefficient(unknown).isZero() && !other.isZero()) {
        divisors.add(here.expr(other.oriented()));
      }
    }
    return divisors;
  }
}
