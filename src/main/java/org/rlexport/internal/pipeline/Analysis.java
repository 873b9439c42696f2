package org.rlexport.internal.pipeline;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.rlexport.internal.certificate.Certificate;
import org.rlexport.internal.kernel.Development;
import org.rlexport.internal.model.Claim;
import org.rlexport.internal.model.Document;
import org.rlexport.internal.model.Finding;
import org.rlexport.internal.model.HornProof;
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
 * @param model of an imported problem that is safe, in SMT-LIB
 */
public record Analysis(
    Development development,
    Document unsearched,
    Map<Sequent, Judgement> judgements,
    Map<Claim, Verdict> verdicts,
    List<Finding> findings,
    boolean exportable,
    Supplier<Optional<String>> model) {
  Analysis(
      Development development,
      Document unsearched,
      Map<Sequent, Judgement> judgements,
      Map<Claim, Verdict> verdicts,
      List<Finding> findings,
      boolean exportable) {
    this(development, unsearched, judgements, verdicts, findings, exportable, Optional::empty);
  }

  Analysis withModel(Supplier<Optional<String>> text) {
    return new Analysis(development, unsearched, judgements, verdicts, findings, exportable, text);
  }

  /** This with a proof about an imported problem's clauses, and the plans of its facts. */
  Analysis with(HornProof proof, Map<Sequent, Judgement> plans) {
    Map<Sequent, Judgement> all = new HashMap<>(judgements);
    all.putAll(plans);
    return new Analysis(
        new Development(
            development.document().with(proof), development.groups(), development.refutations()),
        unsearched,
        all,
        verdicts,
        findings,
        exportable,
        model);
  }

  /** This with other findings, and that verdict on an imported problem's one claim. */
  Analysis withFindings(List<Finding> others, Verdict verdict) {
    return new Analysis(
        development,
        unsearched,
        judgements,
        Map.of(verdicts.keySet().iterator().next(), verdict),
        others,
        exportable && verdict != Verdict.UNDECIDED && verdict != Verdict.REJECTED,
        model);
  }

  /** Whether this is of an imported problem that is no machine. Its claim is then no theorem's. */
  public boolean lacksMachine() {
    return unsearched.theorems().size() < verdicts.size();
  }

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
