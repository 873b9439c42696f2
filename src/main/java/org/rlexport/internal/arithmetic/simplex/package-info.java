/** Exact linear programming with explanations. Knows nothing of expressions. */
@NullMarked
package org.rlexport.internal.arithmetic.simplex;

import org.jspecify.annotations.NullMarked;
