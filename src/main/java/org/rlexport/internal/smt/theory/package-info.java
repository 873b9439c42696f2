/** What the solver knows beyond linear arithmetic: a package for each theory. */
@NullMarked
package org.rlexport.internal.smt.theory;

import org.jspecify.annotations.NullMarked;
