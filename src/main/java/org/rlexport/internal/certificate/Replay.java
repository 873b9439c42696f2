package org.rlexport.internal.certificate;

import java.time.Duration;
import java.util.List;
import java.util.Set;
import org.rlexport.internal.model.Finding;
import org.rlexport.internal.obligation.Obligation;

/**
 * What a prover made of one input.
 *
 * @param certified the names of the claims whose proof, or refutation, passed the prover and the
 *     audit
 * @param findings why the others did not: {@code REJECTED} at the step that the prover refused, or
 *     {@code UNDECIDED} for a time-out or a missing prover
 * @param failed the obligations that the prover refused, where it is known which
 * @param prover the prover's name with what tells its build apart, such as "Coq 8.16.1 on Paco"
 */
public record Replay(
    Set<String> certified,
    List<Finding> findings,
    List<Obligation> failed,
    String prover,
    Duration time) {}
