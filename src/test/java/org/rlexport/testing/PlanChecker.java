package org.rlexport.testing;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.rlexport.internal.algebra.Polynomial;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Op;
import org.rlexport.internal.model.Var;
import org.rlexport.internal.obligation.Sequent;
import org.rlexport.internal.plan.Clause;
import org.rlexport.internal.plan.Lemma;
import org.rlexport.internal.plan.Literal;
import org.rlexport.internal.plan.Plan;
import org.rlexport.internal.smt.theory.Theories;

/**
 * Checks a plan against its sequent as {@link Clause} documents it, with none of the search's code.
 */
public final class PlanChecker {
  private final Sequent sequent;
  private final Plan plan;
  private final List<Literal> assumptions = new ArrayList<>();
  private final Set<Var> scope;

  private PlanChecker(Sequent sequent, Plan plan) {
    this.sequent = sequent;
    this.plan = plan;
    this.scope = new HashSet<>(sequent.variables());
  }

  /** Throws an {@link AssertionError} that names the first fault. */
  public static void check(Sequent sequent, Plan plan) {
    new PlanChecker(sequent, plan).check();
  }

  private void check() {
    sequent.given().forEach(formula -> assumptions.add(plus(formula)));
    assumptions.add(minus(sequent.goal()));
    for (Lemma lemma : plan.lemmas()) {
      require(isAllowed(lemma), "a lemma is not allowed: ", lemma);
      require(scope.containsAll(Exprs.freeVariables(lemma.formula())), "out of scope: ", lemma);
      assumptions.add(plus(lemma.formula()));
    }
    List<Clause> clauses = plan.clauses();
    List<Expr> mentioned = new ArrayList<>();
    for (int i = 0; i < clauses.size(); i++) {
      require(holds(clauses.get(i), i), "clause " + i + " does not follow: ", clauses.get(i));
      clauses.get(i).literals().forEach(literal -> mentioned.add(literal.formula()));
    }
    require(scope.containsAll(Exprs.freeVariables(mentioned)), "out of scope in ", clauses);
    require(
        !clauses.isEmpty() && clauses.get(clauses.size() - 1).literals().isEmpty(),
        "the last clause is not empty in ",
        clauses);
  }

  private static void require(boolean condition, String message, Object subject) {
    if (!condition) {
      throw new AssertionError(message + subject);
    }
  }

  private boolean isAllowed(Lemma lemma) {
    if (lemma instanceof Lemma.Skolemise choose) {
      return scope.containsAll(Exprs.freeVariables(choose.quant()))
          && fit(choose.quant().variables(), choose.fresh())
          && choose.fresh().stream().allMatch(scope::add);
    } else if (lemma instanceof Lemma.Instantiate instance) {
      return fit(instance.quant().variables(), instance.values());
    } else if (lemma instanceof Lemma.Library library) {
      return Theories.facts().contains(library.fact())
          && fit(library.fact().parameters(), library.arguments());
    } else if (lemma instanceof Lemma.User user) {
      return sequent.using().stream().anyMatch(using -> using.fact().equals(user.fact()))
          && fit(user.fact().parameters(), user.arguments());
    } else if (lemma instanceof Lemma.Congruence same) {
      return !same.holes().isEmpty()
          && Set.copyOf(same.holes()).size() == same.holes().size()
          && fit(same.holes(), same.left())
          && fit(same.holes(), same.right())
          && !Exprs.hasQuantifier(same.context());
    } else if (lemma instanceof Lemma.Evaluate evaluate) {
      return evaluate.term().op().symbol().isEmpty()
          && evaluate.term().args().stream().allMatch(Expr.Num.class::isInstance)
          && !evaluate.term().isBool();
    }
    return true;
  }

  private boolean fit(List<Var> variables, List<? extends Expr> values) {
    boolean fits = variables.size() == values.size();
    for (int i = 0; fits && i < values.size(); i++) {
      Expr value = values.get(i);
      fits = variables.get(i).sort() == value.sort() && !Exprs.hasQuantifier(value);
    }
    return fits;
  }

  private boolean holds(Clause clause, int position) {
    List<Literal> literals = clause.literals();
    if (clause.reason() instanceof Clause.Assumed assumed) {
      return literals.equals(List.of(assumptions.get(assumed.index())));
    } else if (clause.reason() instanceof Clause.Farkas farkas) {
      return isFarkas(literals, farkas.coefficients());
    } else if (clause.reason() instanceof Clause.Rup propagation) {
      return propagates(literals, propagation.premises(), position);
    } else if (clause.reason() instanceof Clause.Trichotomy) {
      return isTrichotomy(literals);
    }
    return isConnective(literals);
  }

  private static boolean isTrichotomy(List<Literal> literals) {
    List<Expr> sides = literals.get(0).formula().children();
    Literal equal =
        literals.get(0).positive()
            ? plus(new Expr.App(Op.EQ, sides))
            : minus(new Expr.App(Op.NE, sides));
    return literals.equals(
        List.of(equal, plus(new Expr.App(Op.LT, sides)), plus(new Expr.App(Op.GT, sides))));
  }

  private static boolean isConnective(List<Literal> literals) {
    Expr f = literals.get(0).formula();
    if (f instanceof Expr.Bool bool) {
      return literals.equals(List.of(new Literal(f, bool.value())));
    }
    if (!(f instanceof Expr.App app)
        || !app.isBool()
        || !(app.op().isConnective() || app.is(Op.ITE))) {
      return false;
    }
    List<Literal> rest = literals.subList(1, literals.size());
    boolean positive = literals.get(0).positive();
    if (app.op() == Op.AND || app.op() == Op.OR) {
      return positive == (app.op() == Op.AND)
          ? rest.equals(app.args().stream().map(a -> new Literal(a, !positive)).toList())
          : rest.size() == 1
              && rest.get(0).positive() != positive
              && app.args().contains(rest.get(0).formula());
    }
    Expr a = app.arg(0);
    Expr last = app.arg(app.args().size() - 1);
    List<List<Literal>> allowed =
        switch (app.op()) {
          case NOT -> List.of(List.of(new Literal(a, positive)));
          case IMPLIES ->
              positive
                  ? List.of(List.of(plus(a)), List.of(minus(last)))
                  : List.of(List.of(minus(a), plus(last)));
          default ->
              List.of(
                  List.of(minus(a), new Literal(app.arg(1), !positive)),
                  List.of(plus(a), new Literal(last, positive == (app.op() == Op.IFF))));
        };
    return allowed.contains(rest);
  }

  private static boolean isFarkas(List<Literal> literals, List<BigInteger> coefficients) {
    if (literals.size() != coefficients.size()) {
      return false;
    }
    Polynomial sum = Polynomial.ZERO;
    for (int i = 0; i < literals.size(); i++) {
      if (!(literals.get(i).formula() instanceof Expr.App app) || !app.op().isComparison()) {
        return false;
      }
      Op fact = literals.get(i).positive() ? opposite(app.op()) : app.op();
      int sign = coefficients.get(i).signum();
      if (fact == Op.NE || sign == 0 || (fact != Op.EQ && sign < 0)) {
        return false;
      }
      Polynomial a = Polynomial.of(app.arg(0));
      Polynomial b = Polynomial.of(app.arg(1));
      Polynomial gap = fact == Op.LE || fact == Op.LT ? b.minus(a) : a.minus(b);
      gap = fact == Op.LT || fact == Op.GT ? gap.minus(Polynomial.ONE) : gap;
      sum = sum.plus(gap.times(coefficients.get(i)));
    }
    return sum.isConstant() && sum.constantTerm().signum() < 0;
  }

  private static Op opposite(Op op) {
    return switch (op) {
      case EQ -> Op.NE;
      case NE -> Op.EQ;
      case LT -> Op.GE;
      case LE -> Op.GT;
      case GT -> Op.LE;
      default -> Op.LT;
    };
  }

  private boolean propagates(List<Literal> literals, List<Integer> premises, int position) {
    Set<Literal> falsified = new HashSet<>(literals);
    for (int i = 0; i < premises.size(); i++) {
      if (premises.get(i) >= position) {
        return false;
      }
      Set<Literal> left = new HashSet<>(plan.clauses().get(premises.get(i)).literals());
      left.removeIf(falsified::contains);
      if (left.size() != (i == premises.size() - 1 ? 0 : 1)) {
        return false;
      }
      left.forEach(literal -> falsified.add(literal.negated()));
    }
    return !premises.isEmpty();
  }

  private static Literal plus(Expr formula) {
    return new Literal(formula, true);
  }

  private static Literal minus(Expr formula) {
    return new Literal(formula, false);
  }
}
