package org.rlexport.internal.smtlib;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.rlexport.internal.model.Span;

/**
 * A comparison of integers, solved for a variable whose coefficient is 1 or -1.
 *
 * @param side -1 if the variable is at least the value, 1 if at most, and 0 if equal to it
 */
record UnitBound(int side, Term value) {
  static Optional<UnitBound> of(TermPool pool, Term literal, Term variable) {
    boolean negated = literal.is("not");
    Term atom = negated ? literal.arg(0) : literal;
    if (!isComparison(atom) || (negated && atom.is("="))) {
      return Optional.empty();
    }
    Sum difference = Sum.of(atom);
    BigInteger factor = difference.terms.remove(variable);
    if (factor == null || !factor.abs().equals(BigInteger.ONE)) {
      return Optional.empty();
    }
    int side = atom.is("=") ? 0 : (atom.is("<") || atom.is("<=")) != negated ? 1 : -1;
    if ((atom.is("<") || atom.is(">")) != negated) {
      difference.constant = difference.constant.add(BigInteger.valueOf(side));
    }
    return Optional.of(
        new UnitBound(
            side * factor.signum(), difference.written(pool, factor.negate(), atom.span())));
  }

  static boolean isComparison(Term term) {
    return Stream.of("=", "<", "<=", ">", ">=").anyMatch(term::is)
        && term.args().size() == 2
        && term.arg(0).sort().equals(SmtSort.INT);
  }

  /** The comparison with its like terms collected, or its truth value if they cancel. */
  static Term tidied(TermPool pool, Term comparison) {
    Sum difference = Sum.of(comparison);
    Span span = comparison.span();
    if (difference.terms.isEmpty()) {
      String order = List.of("<", "=", ">").get(difference.constant.signum() + 1);
      return pool.formula(
          String.valueOf(((Term.Builtin) comparison.head()).name().contains(order)), span);
    }
    Term bound = pool.numeral(difference.constant.negate(), SmtSort.INT, span);
    difference.constant = BigInteger.ZERO;
    return pool.withArgs(
        comparison, List.of(difference.written(pool, BigInteger.ONE, span), bound));
  }

  /** The left side of a comparison less its right side. */
  private static final class Sum {
    /** Sums that share their parts are opened only so far. */
    private static final int MOST_STEPS = 500;

    final Map<Term, BigInteger> terms = new TreeMap<>(Comparator.comparingInt(Term::serial));
    BigInteger constant = BigInteger.ZERO;
    private int steps;

    static Sum of(Term comparison) {
      Sum sum = new Sum();
      sum.add(BigInteger.ONE, comparison.arg(0));
      sum.add(BigInteger.ONE.negate(), comparison.arg(1));
      sum.terms.values().removeIf(factor -> factor.signum() == 0);
      return sum;
    }

    private void add(BigInteger factor, Term term) {
      List<Term> args = term.args();
      if (term.head() instanceof Term.Numeral numeral) {
        constant = constant.add(factor.multiply(numeral.value()));
      } else if ((term.is("+") || term.is("-")) && ++steps < MOST_STEPS) {
        for (int i = 0; i < args.size(); i++) {
          add(term.is("-") && (i > 0 || args.size() == 1) ? factor.negate() : factor, args.get(i));
        }
      } else if (term.is("*")
          && args.size() == 2
          && args.get(0).head() instanceof Term.Numeral numeral) {
        add(factor.multiply(numeral.value()), args.get(1));
      } else {
        terms.merge(term, factor, BigInteger::add);
      }
    }

    Term written(TermPool pool, BigInteger scale, Span span) {
      List<Term> parts = new ArrayList<>();
      terms.forEach(
          (term, factor) ->
              parts.add(
                  factor.multiply(scale).equals(BigInteger.ONE)
                      ? term
                      : pool.builtin(
                          "*",
                          SmtSort.INT,
                          span,
                          pool.numeral(factor.multiply(scale), SmtSort.INT, span),
                          term)));
      if (parts.isEmpty() || constant.signum() != 0) {
        parts.add(pool.numeral(constant.multiply(scale), SmtSort.INT, span));
      }
      return parts.size() == 1
          ? parts.get(0)
          : pool.builtin("+", SmtSort.INT, span, parts.toArray(Term[]::new));
    }
  }
}
