/** The machine that the tool runs on: processes, the cache, output folders and bundled files. */
@NullMarked
package org.rlexport.internal.host;

import org.jspecify.annotations.NullMarked;
