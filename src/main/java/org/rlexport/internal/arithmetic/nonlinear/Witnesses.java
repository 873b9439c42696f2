package org.rlexport.internal.arithmetic.nonlinear;

import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Op;
import org.rlexport.internal.model.Var;
import org.rlexport.internal.obligation.Sequent;
import org.rlexport.internal.plan.Lemma;
import org.rlexport.internal.plan.Literal;
import org.rlexport.internal.plan.Terms;

/** Proposes values for quantified variables that stand in exponents or in products. */
final class Witnesses {
  private static final int MAX_INSTANCES = 24;
  private static final int MAX_NESTING = 2;

  private final Case here;
  private final Findings findings;
  private final Set<Literal> visited = new HashSet<>();

  Witnesses(Case here, Findings findings) {
    this.here = here;
    this.findings = findings;
  }

  /** Instantiates the universals that are assumed and the existentials that are to be shown. */
  void find() {
    Sequent sequent = here.branch().sequent();
    sequent.given().forEach(formula -> visit(formula, true, 0));
    visit(sequent.goal(), false, 0);
  }

  private void visit(Expr formula, boolean assumed, int nesting) {
    if (!formula.isBool() || !visited.add(new Literal(formula, assumed))) {
      return;
    }
    here.budget().spend(1);
    if (formula instanceof Expr.Call call && call.definition().isQuantified()) {
      visit(call.unfold(), assumed, nesting);
    } else if (formula instanceof Expr.Quant quant
        && quant.universal() == assumed
        && nesting < MAX_NESTING) {
      for (List<Expr> values : tuples(quant)) {
        findings.introduce(new Lemma.Instantiate(quant, values));
        visit(quant.instance(values), assumed, nesting + 1);
      }
    } else if (formula instanceof Expr.App app) {
      for (int i = 0; i < app.args().size(); i++) {
        boolean flipped = i == 0 && (app.op() == Op.NOT || app.op() == Op.IMPLIES);
        visit(app.arg(i), assumed != flipped, nesting);
        if (app.op() == Op.IFF || (app.op() == Op.ITE && i == 0)) {
          visit(app.arg(i), !assumed, nesting);
        }
      }
    }
  }

  private List<List<Expr>> tuples(Expr.Quant quant) {
    List<List<Expr>> tuples = List.of(List.of());
    for (Var variable : quant.variables()) {
      Set<Expr> values = variable.isBool() ? Set.of() : candidates(quant, variable);
      tuples =
          tuples.stream()
              .flatMap(
                  tuple ->
                      values.stream()
                          .map(value -> Stream.concat(tuple.stream(), Stream.of(value)).toList()))
              .limit(MAX_INSTANCES)
              .toList();
    }
    return tuples;
  }

  private Set<Expr> candidates(Expr.Quant quant, Var variable) {
    Set<Expr> found = new LinkedHashSet<>();
    Set<Var> outer = Exprs.freeVariables(quant);
    Word unknown = here.poly(variable).lead();
    for (Expr part : Unfolding.parts(List.of(quant.body()))) {
      if (part instanceof Expr.App app
          && app.op() == Op.POW
          && Exprs.freeVariables(app.arg(1)).contains(variable)) {
        exponents(app, found);
      } else if (part instanceof Expr.App app && app.op().isComparison()) {
        Poly poly = here.poly(app.arg(0)).minus(here.poly(app.arg(1)));
        Poly slope = poly.cofactor(unknown);
        Expr rest = here.expr(slope.times(Poly.of(unknown)).minus(poly));
        Expr quotient = Terms.div(rest, here.expr(slope));
        if (slope.isConstant()) {
          continue;
        } else if (outer.containsAll(Exprs.freeVariables(quotient))) {
          found.add(here.quotient(rest, here.expr(slope)).orElse(quotient));
        } else {
          neighbours(outer, found);
        }
      }
    }
    return found;
  }

  /** The exponents that the case has, their neighbours, and the first two. */
  private void exponents(Expr.App power, Set<Expr> found) {
    List<Expr.App> known =
        here.terms(Op.POW).stream().filter(term -> findings.generation(term) == 0).toList();
    known.forEach(term -> around(here.poly(term.arg(1)), found));
    if (known.stream().noneMatch(term -> here.equal(term.arg(0), power.arg(0)))) {
      found.add(Exprs.ZERO);
      found.add(Exprs.ONE);
    }
  }

  /** The unknowns that the case multiplies, their neighbours, and the smallest numbers. */
  private void neighbours(Set<Var> outer, Set<Expr> found) {
    List<Word> factors = here.factors();
    factors.forEach(factor -> around(Poly.of(factor), found));
    if (factors.isEmpty()) {
      around(Poly.ZERO, found);
      outer.stream().filter(variable -> !variable.isBool()).forEach(found::add);
    }
  }

  private void around(Poly poly, Set<Expr> found) {
    Stream.of(poly, poly.plus(1), poly.plus(-1)).map(here::expr).forEach(found::add);
  }
}
