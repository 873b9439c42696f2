package org.rlexport.internal.smt.engine;

import org.rlexport.internal.smt.sat.Cdcl;
import org.rlexport.internal.smt.sat.Trail;
import org.rlexport.internal.smt.simplex.Simplex;

/** The state that the parts of one search share. */
final class SolverState {
  final Budget budget;
  final Cdcl solver;
  final Trail trail;
  final Simplex<Bound> simplex;
  final Columns columns;
  final LinearTheory linear;
  final Tseitin formulas;
  final Lemmas lemmas;

  SolverState(Budget budget) {
    this.budget = budget;
    solver = new Cdcl(budget::spend);
    trail = solver.trail();
    simplex = new Simplex<>(budget::spend);
    columns = new Columns(simplex);
    linear = new LinearTheory(solver, simplex, new Summaries(this));
    formulas = new Tseitin(solver, columns, linear, budget);
    lemmas = new Lemmas(solver, formulas, budget);
    solver.follow(linear);
  }
}
