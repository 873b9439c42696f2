package org.rlexport.internal.smtlib;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A step of a derivation: a clause at a value for each of its variables, with the atoms that it
 * then has. All are in the normal form of {@link GroundTerms}.
 *
 * @param keys the values of the clause's {@link HornProblem#tableKeys(int)}
 */
public record GroundClause(
    HornCase rule, List<Term> values, List<Term> keys, List<Term> body, @Nullable Term head) {}
