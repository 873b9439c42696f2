/** Proposes terms for bound variables. A wrong proposal costs time, never soundness. */
@NullMarked
package org.rlexport.internal.smt.quantifier;

import org.jspecify.annotations.NullMarked;
