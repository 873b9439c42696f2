/** Searches for a model or a derivation on a problem's clauses themselves, with no machine. */
@NullMarked
package org.rlexport.internal.horn;

import org.jspecify.annotations.NullMarked;
