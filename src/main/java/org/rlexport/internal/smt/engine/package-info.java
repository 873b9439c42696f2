/** The linear procedure: searches for a plan, and adds lemmas as its branches need them. */
@NullMarked
package org.rlexport.internal.smt.engine;

import org.jspecify.annotations.NullMarked;
