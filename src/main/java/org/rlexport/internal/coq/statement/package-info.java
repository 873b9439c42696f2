/** The statement file: Coq's syntax, the user's names in it, and expressions in its arithmetic. */
@NullMarked
package org.rlexport.internal.coq.statement;

import org.jspecify.annotations.NullMarked;
