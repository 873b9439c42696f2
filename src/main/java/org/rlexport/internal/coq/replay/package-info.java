/** Runs Coq on an exported folder, and reads its verdict. */
@NullMarked
package org.rlexport.internal.coq.replay;

import org.jspecify.annotations.NullMarked;
