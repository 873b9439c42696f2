/** Finds invariants and refuting runs, by inference from samples and by Z3's Spacer. */
@NullMarked
package org.rlexport.internal.search;

import org.jspecify.annotations.NullMarked;
