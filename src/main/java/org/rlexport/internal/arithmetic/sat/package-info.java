/** Clause learning over numbered variables, with a record of why each clause holds. */
@NullMarked
package org.rlexport.internal.arithmetic.sat;

import org.jspecify.annotations.NullMarked;
