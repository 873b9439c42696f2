/** Invariants made of clauses, which may quantify over the keys of maps. */
@NullMarked
package org.rlexport.internal.search.clause;

import org.jspecify.annotations.NullMarked;
