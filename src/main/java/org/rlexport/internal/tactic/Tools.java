package org.rlexport.internal.tactic;

import java.util.function.Predicate;
import org.rlexport.internal.model.Deadline;
import org.rlexport.internal.model.Expr;

/**
 * What steps may call on. The kernel and the provers check whatever comes of it.
 *
 * @param impossible tells whether a formula is known to be false for all values
 * @param deadline the end of all searches for one input
 */
public record Tools(InvariantSearch search, Predicate<Expr> impossible, Deadline deadline) {}
