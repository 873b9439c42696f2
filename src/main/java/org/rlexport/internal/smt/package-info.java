/** Finds a prover-neutral plan for a sequent. Needs no native code. */
@NullMarked
package org.rlexport.internal.smt;

import org.jspecify.annotations.NullMarked;
