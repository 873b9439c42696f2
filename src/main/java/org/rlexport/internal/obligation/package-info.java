/** Splits side conditions, by node and by edge, into plain arithmetic. */
@NullMarked
package org.rlexport.internal.obligation;

import org.jspecify.annotations.NullMarked;
