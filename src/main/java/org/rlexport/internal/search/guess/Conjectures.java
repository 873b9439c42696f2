package org.rlexport.internal.search.guess;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.rlexport.internal.algebra.NormalForm;
import org.rlexport.internal.algebra.Polynomial;
import org.rlexport.internal.model.Evaluator;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Op;
import org.rlexport.internal.model.Substitution;
import org.rlexport.internal.model.Var;
import org.rlexport.internal.search.graph.Location;
import org.rlexport.internal.search.graph.Relaxation;
import org.rlexport.internal.search.graph.Vocabulary;

/** Guesses nonlinear formulas that hold in every sample state of a location. */
public final class Conjectures {
  private static final int MAX_VARIABLES = 12;
  private static final int MAX_EQUATIONS = 10;
  private static final int MAX_GUESSES = 14;
  private static final int MAX_VARIATIONS = 3;
  private static final int OFTEN = 5;
  private static final int EXPONENT_BITS = 7;
  private static final int MAX_TERMS = 10;
  private static final int MAX_SIZE = 200;

  private final List<Var> variables;
  private final List<Evaluator> points;

  private Conjectures(Location location, Collection<Map<Var, Expr>> samples) {
    variables =
        location.variables().stream().filter(v -> !v.isBool()).limit(MAX_VARIABLES).toList();
    points = samples.stream().map(Evaluator::new).toList();
  }

  /** Polynomial equations, variations on the location's nonlinear atoms, and parts of the claim. */
  public static List<Expr> at(
      Location location, Collection<Map<Var, Expr>> samples, Vocabulary vocabulary) {
    Conjectures conjectures = new Conjectures(location, samples);
    List<Expr> nonlinear =
        vocabulary.atoms(location).stream().filter(atom -> !Relaxation.isLinear(atom)).toList();
    Stream<Expr> guesses =
        Stream.of(
                conjectures.equations(),
                nonlinear.stream()
                    .flatMap(conjectures::renamings)
                    .map(Conjectures::equation)
                    .filter(e -> !Relaxation.isLinear(NormalForm.simplify(e))),
                Exprs.subexpressions(nonlinear).stream().flatMap(conjectures::relatives),
                nonlinear.stream().flatMap(conjectures::inequalities),
                conjectures.divisibilities(),
                conjectures.signs(),
                vocabulary.claims(location).stream()
                    .flatMap(atom -> Stream.of(atom, Exprs.not(atom))))
            .flatMap(Function.identity());
    List<Expr> kept =
        guesses
            .filter(conjectures::fitsSamples)
            .map(NormalForm::simplify)
            .filter(guess -> !(guess instanceof Expr.Bool) && Exprs.fits(guess, MAX_SIZE))
            .distinct()
            .toList();
    return kept.stream()
        .filter(
            guess -> !guess.is(Op.LE) || kept.stream().noneMatch(other -> settles(other, guess)))
        .limit(MAX_GUESSES)
        .toList();
  }

  /** Whether a formula is an equation between the terms that an inequality compares. */
  private static boolean settles(Expr formula, Expr inequality) {
    if (!formula.is(Op.EQ)) {
      return false;
    }
    Polynomial equation = NormalForm.difference(formula);
    Polynomial difference = NormalForm.difference(inequality);
    return equation.minus(difference).isConstant() || equation.plus(difference).isConstant();
  }

  private Stream<Expr> equations() {
    return VanishingIdeal.vanishing(variables, points).stream()
        .filter(polynomial -> polynomial.degree() > 1 && polynomial.terms().size() <= MAX_TERMS)
        .limit(MAX_EQUATIONS)
        .map(NormalForm::zero);
  }

  private static Expr equation(Expr atom) {
    return new Expr.App(Op.EQ, atom.children());
  }

  /** An inequality, its negation and its tight variations; each half of a polynomial equation. */
  private Stream<Expr> inequalities(Expr atom) {
    if (atom.is(Op.EQ)) {
      return NormalForm.difference(atom).degree() > 1
              && Exprs.subexpressions(List.of(atom)).stream().noneMatch(Conjectures::isFunction)
          ? Stream.of(Op.LE, Op.GE).map(op -> new Expr.App(op, atom.children()))
          : Stream.empty();
    }
    Stream<Expr> variations =
        renamings(atom)
            .flatMap(other -> Stream.of(other, NormalForm.negate(other)))
            .filter(other -> other.is(Op.LE) && isOftenMet(equation(other)));
    return Stream.concat(
        Stream.of(atom, Exprs.not(atom)),
        variations.filter(this::fitsSamples).limit(MAX_VARIATIONS));
  }

  private static boolean isFunction(Expr term) {
    return Relaxation.isNonlinear(term) && !term.is(Op.MUL);
  }

  /** That a variable is positive, which nonlinear guards may imply unseen by linear inference. */
  private Stream<Expr> signs() {
    return variables.stream().map(variable -> Exprs.app(Op.LE, Exprs.ONE, variable));
  }

  /** That one variable divides another, where the samples show more than zeros and equal values. */
  private Stream<Expr> divisibilities() {
    List<Expr> results = new ArrayList<>();
    for (Var a : variables) {
      for (Var b : variables) {
        if (isOftenMet(
            Exprs.all(List.of(Exprs.app(Op.LT, Exprs.ONE, b), Exprs.app(Op.LT, b, a))))) {
          results.add(Exprs.same(Exprs.app(Op.MOD, a, b), Exprs.ZERO));
        }
      }
    }
    return results.stream();
  }

  private boolean isOftenMet(Expr formula) {
    return points.stream().filter(point -> truth(formula, point).orElse(false)).limit(OFTEN).count()
        == OFTEN;
  }

  /** The truth of a formula, unless that takes large numbers. */
  private static Optional<Boolean> truth(Expr formula, Evaluator point) {
    try {
      for (Expr part : Exprs.subexpressions(List.of(formula))) {
        if (part.is(Op.POW) && point.integer(part.children().get(1)).bitLength() > EXPONENT_BITS) {
          return Optional.empty();
        }
      }
      return Optional.of(point.holds(formula));
    } catch (Evaluator.NoValue tooLarge) {
      return Optional.empty();
    }
  }

  /**
   * The atom with one variable replaced: by another, as a loop's bound by its counter, or by a
   * neighbour.
   */
  private Stream<Expr> renamings(Expr atom) {
    List<Expr> results = new ArrayList<>(List.of(atom));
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
    if (!term.is(Op.GCD) && !term.is(Op.POW)) {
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
            && !new HashSet<>(other.children()).equals(new HashSet<>(term.children()))
            && (op == Op.POW || variables.indexOf(a) < variables.indexOf(b))) {
          results.add(Exprs.same(other, term));
          variables.forEach(
              factor -> results.add(Exprs.same(Exprs.app(Op.MUL, factor, other), term)));
        }
      }
    }
    return results.stream();
  }

  /** Whether a guess is true in several samples and false in none. */
  private boolean fitsSamples(Expr guess) {
    return points.stream().allMatch(point -> truth(guess, point).orElse(true)) && isOftenMet(guess);
  }
}
