/** The sections of the proof files. Their layout is in templates/coq/proof. */
@NullMarked
package org.rlexport.internal.coq.proof;

import org.jspecify.annotations.NullMarked;
