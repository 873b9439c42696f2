/** A problem as a graph of transitions, and invariants of such graphs. */
@NullMarked
package org.rlexport.internal.search.graph;

import org.jspecify.annotations.NullMarked;
