/** Immutable expressions, machines, claims and proof steps, with their places in the source. */
@NullMarked
package org.rlexport.internal.model;

import org.jspecify.annotations.NullMarked;
