/** Prover-neutral proofs of sequents: what the arithmetic finds and both back ends print. */
@NullMarked
package org.rlexport.internal.plan;

import org.jspecify.annotations.NullMarked;
