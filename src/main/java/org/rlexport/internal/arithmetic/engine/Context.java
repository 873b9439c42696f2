package org.rlexport.internal.arithmetic.engine;

import org.rlexport.internal.arithmetic.sat.Solver;
import org.rlexport.internal.arithmetic.sat.Trail;
import org.rlexport.internal.arithmetic.simplex.Simplex;

/** The state that the parts of one search share. */
final class Context {
  final Budget budget;
  final Solver solver;
  final Trail trail;
  final Simplex<Bound> simplex;
  final Columns columns;
  final Linear linear;
  final Formulas formulas;
  final Lemmas lemmas;

  Context(Budget budget) {
    this.budget = budget;
    solver = new Solver(budget::spend);
    trail = solver.trail();
    simplex = new Simplex<>(budget::spend);
    columns = new Columns(simplex);
    linear = new Linear(solver, simplex, new Summaries(this));
    formulas = new Formulas(solver, columns, linear, budget);
    lemmas = new Lemmas(solver, formulas, budget);
    solver.follow(linear);
  }
}
