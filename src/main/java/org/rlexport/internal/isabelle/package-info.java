/** Writes Isabelle/HOL certificates and replays them. */
@NullMarked
package org.rlexport.internal.isabelle;

import org.jspecify.annotations.NullMarked;
