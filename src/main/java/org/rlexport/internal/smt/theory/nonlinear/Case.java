package org.rlexport.internal.smt.theory.nonlinear;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rlexport.internal.algebra.Polynomial;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Op;
import org.rlexport.internal.plan.Lemma;
import org.rlexport.internal.plan.LibraryFacts;
import org.rlexport.internal.plan.Literal;
import org.rlexport.internal.plan.Shorthand;
import org.rlexport.internal.smt.engine.Branch;
import org.rlexport.internal.smt.engine.Budget;
import org.rlexport.internal.smt.simplex.Rational;

/** One branch of the search, read as polynomial equations and inequalities. */
final class Case {
  private final Branch branch;
  private final Budget budget;
  private final Unknowns unknowns;
  private final List<Equation> equations;
  private final List<Poly> inequalities;
  private final List<Expr.App> terms;
  private final Map<List<Poly>, Ideal> widened = new HashMap<>();
  private @Nullable Ideal ideal;

  private Case(
      Branch branch,
      Budget budget,
      Unknowns unknowns,
      List<Equation> equations,
      List<Poly> inequalities,
      List<Expr.App> terms) {
    this.branch = branch;
    this.budget = budget;
    this.unknowns = unknowns;
    this.equations = equations;
    this.inequalities = inequalities;
    this.terms = terms;
  }

  /** Reads the literals. An inequality that can only hold with equality becomes an equation. */
  static Case of(Branch branch, Budget budget, Unknowns unknowns, List<Literal> literals) {
    List<Expr.App> terms = new ArrayList<>();
    for (Expr part : Exprs.subexpressions(literals.stream().map(Literal::formula).toList())) {
      if (part instanceof Expr.App app && isOpaque(app)) {
        terms.add(app);
      }
    }
    Case read = new Case(branch, budget, unknowns, new ArrayList<>(), new ArrayList<>(), terms);
    Map<Poly, Poly> strongest = new LinkedHashMap<>();
    literals.forEach(literal -> read.read(literal, strongest));
    for (Poly bound : strongest.values()) {
      if (read.value(bound).isZero() && read.implies(bound.negate())) {
        read.equations.add(read.equation(bound));
      } else {
        read.inequalities.add(bound);
      }
    }
    return read;
  }

  /** Whether this is a quotient, a remainder, a gcd or a power that is not multiplied out. */
  static boolean isOpaque(Expr.App app) {
    return switch (app.op()) {
      case DIV, MOD, GCD -> true;
      case POW -> !Polynomial.isExpanded(app);
      default -> false;
    };
  }

  /** Whether this multiplies two terms, neither of them a literal. */
  static boolean isProduct(Expr term) {
    return term instanceof Expr.App app
        && app.op() == Op.MUL
        && app.args().stream().noneMatch(Expr.Num.class::isInstance);
  }

  private void read(Literal literal, Map<Poly, Poly> strongest) {
    if (!(literal.formula() instanceof Expr.App app) || !app.op().isComparison()) {
      return;
    }
    Poly difference = poly(app.arg(0)).minus(poly(app.arg(1)));
    budget().spend(difference.size());
    if (app.op() == Op.EQ || app.op() == Op.NE) {
      if (literal.positive() == (app.op() == Op.EQ)) {
        equations.add(new Equation(app.arg(0), app.arg(1), difference));
      }
    } else if (!difference.isConstant()) {
      boolean above = literal.positive() == (app.op() == Op.GE || app.op() == Op.GT);
      boolean strict = literal.positive() == (app.op() == Op.LT || app.op() == Op.GT);
      Poly bound = (above ? difference : difference.negate()).plus(strict ? -1 : 0).tightened();
      strongest.merge(
          bound.withoutConstant(),
          bound,
          (a, b) -> a.constant().compareTo(b.constant()) <= 0 ? a : b);
    }
  }

  /** The same case, supposing also that these polynomials are zero. */
  Case supposing(List<Poly> zeros) {
    List<Equation> more = new ArrayList<>(equations);
    zeros.forEach(zero -> more.add(equation(zero)));
    return new Case(branch, budget, unknowns, more, inequalities, terms);
  }

  private Equation equation(Poly zero) {
    Poly poly = zero.oriented();
    return new Equation(
        expr(poly.withoutConstant()), expr(Poly.of(poly.constant().negate())), poly);
  }

  Branch branch() {
    return branch;
  }

  Budget budget() {
    return budget;
  }

  List<Poly> equations() {
    return equations.stream().map(Equation::poly).toList();
  }

  /** Polynomials that are not negative. */
  List<Poly> inequalities() {
    return inequalities;
  }

  /** The equations and the inequalities, as written and in normal form. */
  List<Poly> constraints() {
    Set<Poly> all = new LinkedHashSet<>(equations());
    all.addAll(inequalities);
    all.addAll(ideal().basis());
    inequalities.forEach(inequality -> all.add(normal(inequality)));
    return List.copyOf(all);
  }

  /** The monomials of {@link #constraints} that are products. */
  Set<PowerProduct> products() {
    Set<PowerProduct> products = new LinkedHashSet<>();
    constraints().forEach(poly -> products.addAll(poly.words()));
    products.removeIf(word -> word.degree() < 2);
    return products;
  }

  /** The unknowns of {@link #products}. */
  List<PowerProduct> factors() {
    return products().stream().flatMap(word -> word.unknowns().stream()).distinct().toList();
  }

  /** The opaque terms, inner ones first. */
  List<Expr.App> terms() {
    return terms;
  }

  List<Expr.App> terms(Op op) {
    return terms.stream().filter(term -> term.op() == op).toList();
  }

  Poly poly(Expr term) {
    return unknowns.poly(term, budget);
  }

  Expr expr(Poly poly) {
    return unknowns.expr(poly);
  }

  /** The value in the branch's linear solution, where each monomial is an unknown of its own. */
  Rational value(Poly poly) {
    Rational sum = poly.constant();
    for (PowerProduct word : poly.words()) {
      if (word.degree() > 0) {
        sum = sum.plus(branch.value(unknowns.monomial(word)).times(poly.coefficient(word)));
      }
    }
    return sum;
  }

  Rational value(Expr term) {
    return value(poly(term));
  }

  /** Whether linear reasoning shows that the polynomial is not negative. */
  boolean implies(Poly bound) {
    return bound.isConstant() ? bound.constant().signum() >= 0 : branch.implies(atLeastZero(bound));
  }

  Expr atLeastZero(Poly bound) {
    return Shorthand.le(Exprs.ZERO, expr(bound));
  }

  Ideal ideal() {
    if (ideal == null) {
      ideal = new Ideal(equations(), budget());
    }
    return ideal;
  }

  Poly normal(Poly poly) {
    return ideal().normal(poly);
  }

  Poly normal(Expr term) {
    return normal(poly(term));
  }

  /** Whether the equations make the two terms equal. */
  boolean equal(Expr a, Expr b) {
    return normal(a).equals(normal(b));
  }

  /** The integer that the equations make of the term, if they do. */
  Optional<Expr.Num> pinned(Expr term) {
    Poly normal = normal(term);
    return normal.isConstant() && normal.isIntegral()
        ? Optional.of(new Expr.Num(normal.constant().numerator()))
        : Optional.empty();
  }

  /** Lemmas after which it is linear that the polynomial equals its normal form. */
  List<Lemma> rewriting(Poly poly) {
    return multiply(ideal().cofactors(poly));
  }

  /** Lemmas after which it is linear that two terms are {@link #equal}. */
  List<Lemma> rewriting(Expr a, Expr b) {
    return rewriting(poly(a).minus(poly(b)));
  }

  /** Lemmas that multiply each equation by its cofactor. A constant needs none. */
  List<Lemma> multiply(List<Poly> cofactors) {
    List<Lemma> lemmas = new ArrayList<>();
    for (int i = 0; i < equations.size(); i++) {
      Poly factor = cofactors.get(i).withoutConstant();
      if (!factor.isZero()) {
        Equation equation = equations.get(i);
        lemmas.add(
            LibraryFacts.MUL_EQUAL.at(equation.left(), equation.right(), expr(factor.oriented())));
      }
    }
    return lemmas;
  }

  /** A term whose product with the divisor the equations make equal to the dividend. */
  Optional<Expr> quotient(Expr dividend, Expr divisor) {
    Poly top = poly(dividend);
    Poly bottom = poly(divisor);
    if (normal(top).isZero() || normal(bottom).isZero()) {
      return normal(top).isZero() ? Optional.of(Exprs.ZERO) : Optional.empty();
    }
    List<Supplier<Poly>> candidates =
        List.of(
            () -> top.quotient(bottom),
            () -> normal(top).quotient(normal(bottom)),
            () -> normal(bottom).isConstant() ? Poly.ZERO : cofactors(top, List.of(bottom)).get(0));
    for (Supplier<Poly> candidate : candidates) {
      Poly found = candidate.get();
      Poly quotient = found.isIntegral() ? found : normal(found);
      if (quotient.isIntegral() && normal(quotient.times(bottom)).equals(normal(top))) {
        return Optional.of(expr(quotient));
      }
    }
    return Optional.empty();
  }

  /** Terms whose products with two others the equations make add up to the sum. */
  Optional<List<Expr>> combination(Expr sum, Expr first, Expr second) {
    List<Poly> factors = cofactors(poly(sum), List.of(poly(first), poly(second)));
    Poly total = factors.get(0).times(poly(first)).plus(factors.get(1).times(poly(second)));
    return factors.stream().allMatch(Poly::isIntegral) && normal(total).equals(normal(sum))
        ? Optional.of(factors.stream().map(this::expr).toList())
        : Optional.empty();
  }

  /** The factors of more generators in a polynomial, which mean nothing unless they generate it. */
  private List<Poly> cofactors(Poly poly, List<Poly> generators) {
    Ideal wider =
        widened.computeIfAbsent(
            generators,
            key -> new Ideal(Stream.concat(equations().stream(), key.stream()).toList(), budget));
    return wider.normal(poly).isZero()
        ? wider.cofactors(poly).subList(equations.size(), equations.size() + generators.size())
        : Collections.nCopies(generators.size(), Poly.ZERO);
  }
}
