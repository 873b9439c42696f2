/** Finds the lemmas after which a nonlinear sequent needs only linear reasoning. */
@NullMarked
package org.rlexport.internal.smt.theory.nonlinear;

import org.jspecify.annotations.NullMarked;
