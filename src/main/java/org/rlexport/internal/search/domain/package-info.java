/** Linear invariants by abstract interpretation over templates. */
@NullMarked
package org.rlexport.internal.search.domain;

import org.jspecify.annotations.NullMarked;
