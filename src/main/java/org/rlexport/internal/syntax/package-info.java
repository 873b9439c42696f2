/** Decodes input files, and reads and prints the {@code .rl} language. */
@NullMarked
package org.rlexport.internal.syntax;

import org.jspecify.annotations.NullMarked;
