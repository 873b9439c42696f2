/** The files of an exported folder: the library's, and those that proofs are dealt out to. */
@NullMarked
package org.rlexport.internal.coq.layout;

import org.jspecify.annotations.NullMarked;
