/** One forward pass through a graph with no cycle. */
@NullMarked
package org.rlexport.internal.search.forward;

import org.jspecify.annotations.NullMarked;
