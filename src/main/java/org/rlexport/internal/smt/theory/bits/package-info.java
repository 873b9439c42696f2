/** Bit operators, shifts and masks: by linear lemmas where these suffice, and else bit by bit. */
@NullMarked
package org.rlexport.internal.smt.theory.bits;

import org.jspecify.annotations.NullMarked;
