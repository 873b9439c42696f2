/** Writes Coq certificates, and has Coq replay them. */
@NullMarked
package org.rlexport.internal.coq;

import org.jspecify.annotations.NullMarked;
