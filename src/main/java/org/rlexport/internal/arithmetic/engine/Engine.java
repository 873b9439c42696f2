package org.rlexport.internal.arithmetic.engine;

import java.util.Set;
import java.util.function.Supplier;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Var;
import org.rlexport.internal.obligation.Sequent;

/** Runs the search for one sequent, and the smaller searches that it starts. */
public final class Engine {
  private final Supplier<Extension> extensions;
  private final Set<Expr> taken;
  private int serial;

  /**
   * Each search that meets nonlinear arithmetic takes one extension from the supplier.
   *
   * @param taken the sequent's subexpressions, which no witness may be named like
   */
  public Engine(Supplier<Extension> extensions, Set<Expr> taken) {
    this.extensions = extensions;
    this.taken = taken;
  }

  /** May throw {@link Budget.Exhausted}. */
  public Outcome decide(Sequent sequent, Budget budget) {
    return new Search(this, sequent, budget, extensions).run();
  }

  /** A variable like this one that no search has used. */
  Var fresh(Var like) {
    Var fresh = like.as(Var.Role.FRESH, ++serial);
    return taken.contains(fresh) ? fresh(like) : fresh;
  }
}
