/** Shows machines and proofs to people: as DOT, and as one HTML page. */
@NullMarked
package org.rlexport.internal.report;

import org.jspecify.annotations.NullMarked;
