/** The hook through which the Z3 binding loads its native library. */
@NullMarked
package tools.aqua.turnkey.support;

import org.jspecify.annotations.NullMarked;
