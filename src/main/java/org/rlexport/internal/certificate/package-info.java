/** What a back end is given, what it gives back, and what the back ends share. */
@NullMarked
package org.rlexport.internal.certificate;

import org.jspecify.annotations.NullMarked;
