package org.rlexport.internal.pipeline;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.rlexport.internal.certificate.Certificate;
import org.rlexport.internal.kernel.Development;
import org.rlexport.internal.model.Claim;
import org.rlexport.internal.model.Document;
import org.rlexport.internal.model.Finding;
import org.rlexport.internal.obligation.Sequent;
import org.rlexport.internal.plan.Plan;

/**
 * A document after the front end's checks.
 *
 * @param unsearched the document with each step that searched replaced by what it found
 * @param judgements of the sequents of the development's obligations
 * @param verdicts of every claim, in the document's order
 * @param exportable whether nothing stands against a certificate. A refuted claim does not: the
 *     certificate proves its negation.
 */
public record Analysis(
    Development development,
    Document unsearched,
    Map<Sequent, Judgement> judgements,
    Map<Claim, Verdict> verdicts,
    List<Finding> findings,
    boolean exportable) {

  /** What the back ends print. */
  public Certificate certificate() {
    Map<Sequent, Plan> plans = new HashMap<>();
    judgements.forEach(
        (sequent, judgement) -> {
          if (judgement instanceof Judgement.Planned planned) {
            plans.put(sequent, planned.plan());
          }
        });
    return new Certificate(development, plans);
  }
}
