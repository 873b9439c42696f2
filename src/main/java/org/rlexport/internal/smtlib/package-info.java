/** Turns linear Horn clauses and SyGuS invariant problems into machines with a safety theorem. */
@NullMarked
package org.rlexport.internal.smtlib;

import org.jspecify.annotations.NullMarked;
