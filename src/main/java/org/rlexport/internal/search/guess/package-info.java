/** Sample runs, and the conjectures that they suggest. */
@NullMarked
package org.rlexport.internal.search.guess;

import org.jspecify.annotations.NullMarked;
