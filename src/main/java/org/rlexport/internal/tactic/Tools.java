package org.rlexport.internal.tactic;

import java.util.function.Predicate;
import java.util.function.Supplier;
import org.rlexport.internal.model.Deadline;
import org.rlexport.internal.model.Expr;

/**
 * What steps may call on. The kernel and the provers check whatever comes of it.
 *
 * @param impossible tells whether a formula is known to be false for all values
 * @param deadline gives the end of a search that begins now
 */
public record Tools(
    InvariantSearch search, Predicate<Expr> impossible, Supplier<Deadline> deadline) {}
