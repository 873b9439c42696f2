/** Maps, records and congruence, by lemmas on demand. */
@NullMarked
package org.rlexport.internal.smt.theory.maps;

import org.jspecify.annotations.NullMarked;
