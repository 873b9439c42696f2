/**
 * The public API of rl-export. No other package is part of it.
 *
 * <p>Build a {@link org.rlexport.api.Machine}, state {@link org.rlexport.api.Theorem}s with their
 * {@link org.rlexport.api.Proof}s, collect them in a {@link org.rlexport.api.Theory} (or read one
 * from a file), and hand that to {@link org.rlexport.api.RlExport}.
 *
 * <p>Every class but the two builders is immutable and may be shared between threads. Nothing here
 * prints or exits, and nothing takes or returns {@code null}. Errors are subclasses of {@link
 * org.rlexport.api.RlExportException}.
 */
@NullMarked
package org.rlexport.api;

import org.jspecify.annotations.NullMarked;
