/** The bridge to Z3: side conditions, quantifier elimination and Horn clauses. */
@NullMarked
package org.rlexport.internal.z3;

import org.jspecify.annotations.NullMarked;
