package org.rlexport.internal.smt.engine;

import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Var;
import org.rlexport.internal.obligation.Sequent;

/** Runs the search for one sequent, and the smaller searches that it starts. */
public final class Engine {
  private final Supplier<List<Theory>> solvers;
  private final Set<Expr> taken;
  private int serial;

  /**
   * Each search that linear arithmetic does not settle takes its theories from the supplier.
   *
   * @param taken the sequent's subexpressions, which no witness may be named like
   */
  public Engine(Supplier<List<Theory>> solvers, Set<Expr> taken) {
    this.solvers = solvers;
    this.taken = taken;
  }

  /** May throw {@link Budget.Exhausted}. */
  public Conclusion decide(Sequent sequent, Budget budget) {
    return new DpllT(this, sequent, budget, solvers).run();
  }

  /** A variable like this one that no search has used. */
  Var fresh(Var like) {
    Var fresh = like.as(Var.Role.FRESH, ++serial);
    return taken.contains(fresh) ? fresh(like) : fresh;
  }
}
