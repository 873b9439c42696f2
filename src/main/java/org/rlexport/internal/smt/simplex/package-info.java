/** Exact linear programming with explanations. Knows nothing of expressions. */
@NullMarked
package org.rlexport.internal.smt.simplex;

import org.jspecify.annotations.NullMarked;
