/** Expressions and plans as data for the verified checker of coq-lib. */
@NullMarked
package org.rlexport.internal.coq.checker;

import org.jspecify.annotations.NullMarked;
