/** Polynomials, and the simplification of expressions. */
@NullMarked
package org.rlexport.internal.algebra;

import org.jspecify.annotations.NullMarked;
