package org.rlexport.internal.certificate;

import java.util.Map;
import java.util.Optional;
import org.rlexport.internal.kernel.Development;
import org.rlexport.internal.model.Machine;
import org.rlexport.internal.obligation.Obligation;
import org.rlexport.internal.obligation.Sequent;
import org.rlexport.internal.plan.Plan;

/**
 * All that a back end prints for one input.
 *
 * @param plans a plan for each sequent of the development's obligations that the tool proved. The
 *     others are left to the prover's own automation, which may fail.
 */
public record Certificate(Development development, Map<Sequent, Plan> plans) {
  public Machine machine() {
    return development.machine();
  }

  /** The input's name as the user gave it. Only its last part may appear in the output. */
  public String sourceName() {
    return machine().span().source().name();
  }

  public Optional<Plan> plan(Obligation obligation) {
    return Optional.ofNullable(plans.get(obligation.sequent()));
  }
}
