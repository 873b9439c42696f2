/** Measures that fall around the cycles of a graph. */
@NullMarked
package org.rlexport.internal.search.rank;

import org.jspecify.annotations.NullMarked;
