/** Executes machines, so that a model can be tried before it is proved. */
@NullMarked
package org.rlexport.internal.run;

import org.jspecify.annotations.NullMarked;
