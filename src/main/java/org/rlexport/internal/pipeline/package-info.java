/** The one path from inputs to verdicts, which the command line and the library share. */
@NullMarked
package org.rlexport.internal.pipeline;

import org.jspecify.annotations.NullMarked;
