package org.rlexport.internal.smt.theory.nonlinear;

import org.rlexport.internal.model.Expr;

/** An equation as lemmas state it, and its left side minus its right. */
record Equation(Expr left, Expr right, Poly poly) {}
