/** Clause learning over numbered variables, with a record of why each clause holds. */
@NullMarked
package org.rlexport.internal.smt.sat;

import org.jspecify.annotations.NullMarked;
