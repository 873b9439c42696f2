package org.rlexport.internal.smt.engine;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.rlexport.internal.algebra.Constants;
import org.rlexport.internal.algebra.Polynomial;
import org.rlexport.internal.model.Evaluator;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Op;
import org.rlexport.internal.model.Var;
import org.rlexport.internal.plan.Lemma;
import org.rlexport.internal.plan.LibraryFacts;
import org.rlexport.internal.plan.Shorthand;
import org.rlexport.internal.smt.sat.Cdcl;
import org.rlexport.internal.smt.sat.Inference;

/** The lemmas assumed so far, and those that define an opaque term in linear arithmetic. */
final class Lemmas {
  /** The unit clause of the lemma at this position. */
  record Assumption(int position) implements Inference.Why {}

  private static final int SHORT_CHAIN = 8;

  private final Cdcl solver;
  private final Tseitin formulas;
  private final Budget budget;
  private final List<Lemma> all = new ArrayList<>();
  private final Map<Lemma, Integer> literals = new HashMap<>();
  private final Map<Expr, List<Integer>> definitions = new HashMap<>();
  private final Map<Tseitin.Entry, List<Expr>> terms = new HashMap<>();
  private final Map<Expr, List<Lemma>> defining = new HashMap<>();
  private final Constants constants = new Constants();
  private final Set<Expr> undefined = new HashSet<>();

  /** The equations between a chain of {@code else if} and its links. Each counts as a term. */
  private final Set<Expr> links = new HashSet<>();

  Lemmas(Cdcl solver, Tseitin formulas, Budget budget) {
    this.budget = budget;
    this.solver = solver;
    this.formulas = formulas;
  }

  List<Lemma> all() {
    return all;
  }

  boolean has(Lemma lemma) {
    return literals.containsKey(lemma);
  }

  /** Assumes a lemma, once, and gives the literal of its formula. */
  int assume(Lemma lemma) {
    Integer literal = literals.get(lemma);
    if (literal == null) {
      literal = formulas.literal(lemma.formula());
      literals.put(lemma, literal);
      solver.add(new Inference(new Assumption(all.size()), literal));
      all.add(lemma);
    }
    return literal;
  }

  /** Assumes a lemma that no branch has to justify for its own sake. */
  Tseitin.Entry assumePassive(Lemma lemma) {
    Tseitin.Entry entry = formulas.entry(assume(lemma));
    entry.passive = !entry.isComparison();
    return entry;
  }

  /** The opaque terms of a comparison, and those inside the ones that linear lemmas leave open. */
  List<Expr> opaqueTerms(Tseitin.Entry comparison) {
    List<Expr> found = terms.get(comparison);
    if (found == null) {
      Set<Expr> collected = new LinkedHashSet<>();
      if (links.contains(comparison.formula)) {
        collected.addAll(List.of(comparison.formula.children().get(0), comparison.formula));
      } else {
        collect(comparison.difference, collected);
      }
      found = List.copyOf(collected);
      terms.put(comparison, found);
    }
    return found;
  }

  private void collect(Polynomial polynomial, Set<Expr> found) {
    for (Polynomial.Monomial monomial : polynomial.terms().keySet()) {
      if (monomial.degree() > Math.max(1, degree(monomial))) {
        found.add(monomial.toExpr());
      }
      for (Expr unknown : monomial.powers().keySet()) {
        if (!(unknown instanceof Var || unknown.is(Op.UNBOX))
            && found.add(unknown)
            && unknown instanceof Expr.App app
            && defining(app).isEmpty()) {
          if (app.op().symbol().isEmpty()) {
            undefined.add(app);
          }
          app.args().forEach(argument -> collect(Polynomial.of(argument, budget::spend), found));
        }
      }
    }
  }

  /** The number of factors that are not constants in disguise. */
  private int degree(Polynomial.Monomial monomial) {
    if (monomial.degree() <= 1) {
      return monomial.degree();
    }
    return monomial.powers().entrySet().stream()
        .filter(power -> constants.value(power.getKey()).isEmpty())
        .mapToInt(Map.Entry::getValue)
        .sum();
  }

  /** Whether these lemmas make the comparison linear, with other theories' terms as unknowns. */
  boolean isLinear(Tseitin.Entry comparison) {
    return comparison.difference.terms().keySet().stream().allMatch(term -> degree(term) <= 1)
        && opaqueTerms(comparison).stream().noneMatch(undefined::contains);
  }

  /** The literals of the lemmas that define an operator's value, which are assumed from now on. */
  List<Integer> define(Expr.App term) {
    List<Integer> defined = definitions.get(term);
    if (defined == null) {
      defined = defining(term).stream().map(lemma -> assumePassive(lemma).literal).toList();
      definitions.put(term, defined);
    }
    return defined;
  }

  private List<Lemma> defining(Expr.App term) {
    return defining.computeIfAbsent(term, key -> describe(term));
  }

  private List<Lemma> describe(Expr.App term) {
    Expr[] args = term.args().toArray(Expr[]::new);
    if (term.op().symbol().isPresent()) {
      return List.of();
    } else if (term.args().stream().allMatch(Expr.Num.class::isInstance)) {
      try {
        Evaluator.ground(term);
        return List.of(new Lemma.Evaluate(term));
      } catch (Evaluator.NoValue tooLarge) {
        return List.of();
      }
    }
    return switch (term.op()) {
      case ITE -> cases(term);
      case EQ -> link(args[0], (Expr.App) args[1]);
      case ABS -> List.of(LibraryFacts.ABS_CASES.at(args));
      case MIN -> List.of(LibraryFacts.MIN_CASES.at(args));
      case MAX -> List.of(LibraryFacts.MAX_CASES.at(args));
      case DIV, MOD -> division(term.op(), args);
      case MUL -> product(Exprs.operands(Op.MUL, term));
      case POW -> constants.value(term).isPresent() ? fold(term, 0, 1) : fold(term, 1);
      default -> fold(term, 0, 1);
    };
  }

  /**
   * In a long chain of {@code else if}, each link that a branch comes to is equated with the whole.
   * A case then costs one equation, and not one for each case before it.
   */
  private List<Lemma> cases(Expr.App whole) {
    Expr rest = whole;
    for (int i = 0; i < SHORT_CHAIN && rest.is(Op.ITE); i++) {
      rest = rest.children().get(2);
    }
    if (rest.is(Op.ITE)) {
      links.add(Shorthand.eq(whole, whole.arg(2)));
    }
    Expr[] args = whole.args().toArray(Expr[]::new);
    return List.of(LibraryFacts.IF_TRUE.at(args), LibraryFacts.IF_FALSE.at(args));
  }

  private List<Lemma> link(Expr whole, Expr.App link) {
    if (link.arg(2).is(Op.ITE)) {
      links.add(Shorthand.eq(whole, link.arg(2)));
    }
    return List.of(LibraryFacts.IF_EQUAL.at(link.arg(0), link.arg(1), link.arg(2), whole));
  }

  /** Whether the literal denies the equation of a link, which no branch has to justify. */
  boolean deniesLink(Tseitin.Entry entry, int literal) {
    return literal != entry.literal && links.contains(entry.formula);
  }

  /** Replaces these operands by their values, if all are constants and some are no literals. */
  private List<Lemma> fold(Expr.App term, int... positions) {
    List<Expr> folded = new ArrayList<>(term.args());
    for (int position : positions) {
      Optional<BigInteger> value = constants.value(term.arg(position));
      if (value.isEmpty()) {
        return List.of();
      }
      folded.set(position, new Expr.Num(value.get()));
    }
    return folded.equals(term.args()) ? List.of() : List.of(Lemma.Congruence.of(term, folded));
  }

  /** Replaces the first constant factor by its value. */
  private List<Lemma> product(List<Expr> factors) {
    List<Expr> rest = new ArrayList<>(factors);
    Expr factor =
        rest.stream().filter(f -> constants.value(f).isPresent()).findFirst().orElseThrow();
    rest.remove(factor);
    Expr value = new Expr.Num(constants.value(factor).orElseThrow());
    return List.of(
        LibraryFacts.MUL_EQUAL.at(
            factor, value, rest.stream().reduce(Shorthand::mul).orElseThrow()));
  }

  private List<Lemma> division(Op op, Expr... args) {
    Polynomial divisor = Polynomial.of(args[1], budget::spend);
    if (!divisor.isConstant()) {
      return fold(Exprs.app(op, args), 1);
    }
    Lemma identity = LibraryFacts.DIV_MOD.at(args);
    return switch (divisor.constantTerm().signum()) {
      case 1 -> List.of(identity, LibraryFacts.MOD_POSITIVE.at(args));
      case -1 -> List.of(identity, LibraryFacts.MOD_NEGATIVE.at(args));
      default -> List.of(op == Op.DIV ? LibraryFacts.DIV_ZERO.at(args) : identity);
    };
  }
}
