/** The command line: the only code that prints or exits. */
@NullMarked
package org.rlexport.internal.cli;

import org.jspecify.annotations.NullMarked;
