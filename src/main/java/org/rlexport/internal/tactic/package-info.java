/** Turns the user's steps into derivations. */
@NullMarked
package org.rlexport.internal.tactic;

import org.jspecify.annotations.NullMarked;
