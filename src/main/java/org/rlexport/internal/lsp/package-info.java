/** The language server: what an editor shows of a file while it is written. */
@NullMarked
package org.rlexport.internal.lsp;

import org.jspecify.annotations.NullMarked;
