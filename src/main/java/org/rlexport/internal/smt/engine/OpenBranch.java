package org.rlexport.internal.smt.engine;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.rlexport.internal.algebra.Polynomial;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Op;
import org.rlexport.internal.model.Var;
import org.rlexport.internal.obligation.Sequent;
import org.rlexport.internal.plan.Lemma;
import org.rlexport.internal.plan.Literal;
import org.rlexport.internal.smt.simplex.Rational;
import org.rlexport.internal.smt.simplex.Simplex;

/** The view of a search's current branch that a theory gets. */
final class OpenBranch implements Branch {
  private static final long SIDE_BUDGET = 300_000;

  private final Engine engine;
  private final Sequent sequent;
  private final SolverState context;
  private final boolean integral;
  private final List<Literal> literals;
  private final Map<Expr, Boolean> implied = new HashMap<>();
  private @Nullable Probe probe;

  OpenBranch(
      Engine engine, Sequent sequent, SolverState context, List<Integer> leaves, boolean integral) {
    this.engine = engine;
    this.sequent = sequent;
    this.context = context;
    this.integral = integral;
    Set<Literal> all = new LinkedHashSet<>();
    for (int leaf : leaves) {
      all.add(context.formulas.named(leaf));
      Tseitin.Entry entry = context.formulas.entry(leaf);
      if (entry.isDisequality(leaf) && !entry.difference.isConstant()) {
        Op side = value(entry.difference).signum() < 0 ? Op.LT : Op.GT;
        all.add(new Literal(new Expr.App(side, entry.formula.children()), true));
      }
    }
    this.literals = List.copyOf(all);
  }

  @Override
  public Sequent sequent() {
    return sequent;
  }

  @Override
  public List<Literal> literals() {
    return literals;
  }

  @Override
  public boolean isIntegral() {
    return integral;
  }

  @Override
  public Rational value(Polynomial.Monomial monomial) {
    return context.columns.value(monomial);
  }

  @Override
  public boolean isTrue(Var variable) {
    return context.trail.isTrue(context.formulas.literal(variable));
  }

  @Override
  public Optional<Boolean> truth(Expr formula) {
    int literal = context.formulas.known(formula);
    return literal < 0 || context.trail.isOpen(literal)
        ? Optional.empty()
        : Optional.of(context.trail.isTrue(literal));
  }

  @Override
  public Var fresh(Var like) {
    return engine.fresh(like);
  }

  @Override
  public boolean has(Lemma lemma) {
    return context.lemmas.has(lemma);
  }

  @Override
  public Budget budget() {
    return context.budget;
  }

  @Override
  public boolean implies(Expr comparison) {
    if (probe == null) {
      probe = new Probe();
      literals.forEach(probe::assume);
    }
    return implied.computeIfAbsent(comparison, probe::implies);
  }

  @Override
  public Optional<List<Lemma>> refute(List<Literal> assumed, List<Lemma> lemmas) {
    List<Expr> given = new ArrayList<>();
    assumed.forEach(l -> given.add(l.positive() ? l.formula() : Exprs.app(Op.NOT, l.formula())));
    Budget part = context.budget.part(SIDE_BUDGET);
    Sequent side = new Sequent(given, Expr.FALSE, List.of());
    DpllT search = new DpllT(engine, side, part, List::of);
    Conclusion outcome =
        part.within(
            () -> {
              lemmas.forEach(search::offer);
              return search.run();
            });
    return outcome instanceof Conclusion.Closed closed
        ? Optional.of(closed.plan().lemmas())
        : Optional.empty();
  }

  /** A simplex of its own over the literals, so that questions leave the search's values alone. */
  private final class Probe {
    private final Simplex<Bound> simplex = new Simplex<>(context.budget::spend);
    private final Columns columns = new Columns(simplex);

    /** Adds the literal's bounds, and tells whether it is anything but a false constant one. */
    boolean assume(Literal literal) {
      if (!(literal.formula() instanceof Expr.App app) || !app.op().isComparison()) {
        return true;
      }
      context.budget.spend(40);
      Polynomial difference = Polynomial.of(new Expr.App(Op.SUB, app.args()));
      if (difference.isConstant()) {
        return app.op().holdsAt(difference.constantTerm().signum()) == literal.positive();
      }
      Atom atom = columns.atom(0, app.op(), difference);
      for (Bound bound : List.of(atom.lower(), atom.upper())) {
        if (bound.literal() == (literal.positive() ? 0 : 1)) {
          simplex.bound(bound.column(), bound.upper(), bound.value(), bound);
        }
      }
      return true;
    }

    boolean implies(Expr comparison) {
      if (comparison instanceof Expr.App app && app.op() == Op.EQ) {
        return implies(new Expr.App(Op.LE, app.args())) && implies(new Expr.App(Op.GE, app.args()));
      }
      int mark = simplex.mark();
      boolean refuted = !assume(new Literal(comparison, false)) || simplex.check() != null;
      simplex.undo(mark);
      return refuted;
    }
  }
}
