package org.rlexport.internal.search;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.rlexport.internal.model.Evaluator;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Op;
import org.rlexport.internal.model.Substitution;
import org.rlexport.internal.model.Var;
import org.rlexport.internal.plan.Polynomial;

/** Guesses nonlinear formulas that hold in every sample state of a location. */
final class Conjectures {
  private static final int MAX_VARIABLES = 12;
  private static final int MAX_EQUATIONS = 10;
  private static final int MAX_GUESSES = 24;
  private static final int MAX_SIZE = 200;

  private final List<Var> variables;
  private final List<Evaluator> points;

  private Conjectures(Location location, Collection<Map<Var, Expr>> samples) {
    variables =
        location.variables().stream().filter(v -> !v.isBool()).limit(MAX_VARIABLES).toList();
    points = samples.stream().map(Evaluator::new).toList();
  }

  /** Polynomial equations, and variations on the location's nonlinear atoms. */
  static List<Expr> at(Location location, Collection<Map<Var, Expr>> samples, Set<Expr> atoms) {
    Conjectures conjectures = new Conjectures(location, samples);
    List<Expr> nonlinear = atoms.stream().filter(atom -> !Relaxation.isLinear(atom)).toList();
    Stream<Expr> guesses =
        Stream.of(
                conjectures.equations(),
                nonlinear.stream().flatMap(Conjectures::weakenings),
                nonlinear.stream().flatMap(conjectures::renamings).flatMap(Conjectures::weakenings),
                Exprs.subexpressions(nonlinear).stream().flatMap(conjectures::relatives))
            .flatMap(Function.identity());
    List<Expr> kept =
        guesses
            .filter(conjectures::fitsSamples)
            .map(Simplifier::simplify)
            .filter(guess -> !Relaxation.isLinear(guess) && Terms.fits(guess, MAX_SIZE))
            .distinct()
            .toList();
    return kept.stream()
        .filter(
            guess ->
                !Terms.is(Op.LE, guess) || kept.stream().noneMatch(other -> settles(other, guess)))
        .limit(MAX_GUESSES)
        .toList();
  }

  /** Whether a formula is an equation between the terms that an inequality compares. */
  private static boolean settles(Expr formula, Expr inequality) {
    if (!Terms.is(Op.EQ, formula)) {
      return false;
    }
    Polynomial equation = Terms.difference(formula);
    Polynomial difference = Terms.difference(inequality);
    return equation.minus(difference).isConstant() || equation.plus(difference).isConstant();
  }

  private Stream<Expr> equations() {
    return Interpolation.vanishing(variables, points).stream()
        .filter(polynomial -> polynomial.degree() > 1)
        .limit(MAX_EQUATIONS)
        .map(Simplifier::zero);
  }

  /** The comparisons between an atom's two sides. */
  private static Stream<Expr> weakenings(Expr atom) {
    return Stream.of(Op.EQ, Op.LE, Op.GE, Op.GT).map(op -> new Expr.App(op, atom.children()));
  }

  /**
   * The atom with one variable replaced: by another, as a loop's bound by its counter, or by a
   * neighbour.
   */
  private Stream<Expr> renamings(Expr atom) {
    List<Expr> results = new ArrayList<>();
    for (Var old : Exprs.freeVariables(atom)) {
      for (Var other : old.isBool() ? List.<Var>of() : variables) {
        for (int shift = -1; shift <= 1; shift++) {
          results.add(
              new Substitution(Map.of(old, Exprs.app(Op.ADD, other, Exprs.num(shift))))
                  .apply(atom));
        }
      }
    }
    return results.stream();
  }

  /** Equations between a {@code gcd} or a power and the same function of other variables. */
  private Stream<Expr> relatives(Expr term) {
    if (!Terms.is(Op.GCD, term) && !Terms.is(Op.POW, term)) {
      return Stream.empty();
    }
    Op op = ((Expr.App) term).op();
    Set<Expr> operands = new LinkedHashSet<>(variables);
    operands.addAll(term.children());
    List<Expr> results = new ArrayList<>();
    for (Expr a : operands) {
      for (Expr b : operands) {
        Expr other = Exprs.app(op, a, b);
        if (!Collections.disjoint(other.children(), variables)
            && !new HashSet<>(other.children()).equals(new HashSet<>(term.children()))) {
          results.add(Exprs.same(other, term));
          variables.forEach(
              factor -> results.add(Exprs.same(Exprs.app(Op.MUL, factor, other), term)));
        }
      }
    }
    return results.stream();
  }

  /** Whether a guess has a value in some sample, and is true in each in which it has one. */
  private boolean fitsSamples(Expr guess) {
    boolean seen = false;
    for (Evaluator point : points) {
      try {
        if (!point.holds(guess)) {
          return false;
        }
        seen = true;
      } catch (Evaluator.NoValue tooLarge) {
        return seen;
      }
    }
    return seen;
  }
}
