/** Finds the lemmas after which a nonlinear sequent needs only linear reasoning. */
@NullMarked
package org.rlexport.internal.arithmetic.nonlinear;

import org.jspecify.annotations.NullMarked;
