/** Reads Horn and SyGuS problems and their models, and states them literally and as machines. */
@NullMarked
package org.rlexport.internal.smtlib;

import org.jspecify.annotations.NullMarked;
