/**
 * The rules of the three proof systems. Only {@link org.rlexport.internal.kernel.Kernel} makes
 * checked theorems; it leaves their side conditions to the solver and the provers.
 */
@NullMarked
package org.rlexport.internal.kernel;

import org.jspecify.annotations.NullMarked;
