package org.rlexport.internal.pipeline;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.rlexport.internal.kernel.Checked;
import org.rlexport.internal.kernel.Derivation;
import org.rlexport.internal.kernel.Development;
import org.rlexport.internal.kernel.Rule;
import org.rlexport.internal.model.Claim;
import org.rlexport.internal.model.Deadline;
import org.rlexport.internal.model.Definition;
import org.rlexport.internal.model.Document;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Fact;
import org.rlexport.internal.model.Failure;
import org.rlexport.internal.model.Finding;
import org.rlexport.internal.model.Span;
import org.rlexport.internal.model.Theorem;
import org.rlexport.internal.obligation.Obligation;
import org.rlexport.internal.obligation.Obligations;
import org.rlexport.internal.obligation.Termination;
import org.rlexport.internal.search.Search;
import org.rlexport.internal.tactic.Elaborator;
import org.rlexport.internal.tactic.Explanations;
import org.rlexport.internal.tactic.Tools;

/** Checks one document: its steps by the kernel, then its side conditions. */
final class Checker {
  /** Of one step's false or open side conditions, this many are reported. */
  private static final int SHOWN = 3;

  private final Document document;
  private final Settings settings;
  private final Deadline deadline;
  private final Judge judge;
  private final Obligations obligations;
  private final FailureMessages complaints;
  private final Set<Finding> findings = new LinkedHashSet<>();
  private final Map<Claim, Verdict> verdicts = new HashMap<>();

  private Checker(Document document, Settings settings) {
    this.document = document;
    this.settings = settings;
    this.deadline = Deadline.after(settings.planLimit());
    this.judge = new Judge(settings.precheck(), deadline);
    this.obligations = new Obligations(document.machine());
    this.complaints = new FailureMessages(document, settings.precheck());
  }

  static Analysis check(Document document, Settings settings) {
    for (Fact fact : document.facts()) {
      if (fact.hasScript() && !settings.allowScripts()) {
        throw Failure.invalid(
            fact.span(),
            "fact `" + fact.name() + "` has a script, which is code that a prover would run",
            "if you trust this file, pass --allow-scripts");
      }
    }
    Deadline searches = Deadline.after(settings.searchLimit());
    Tools tools =
        new Tools(
            (problem, deadline) -> new Search().search(problem, deadline),
            formula -> Judge.isImpossible(formula, searches),
            searches);
    Elaborator.Result elaborated = Elaborator.elaborate(document, tools);
    return new Checker(document, settings).analyse(elaborated);
  }

  private Analysis analyse(Elaborator.Result elaborated) {
    Development development = elaborated.development();
    Verdict shared = shared();
    elaborated.failures().forEach((claim, finding) -> verdicts.put(claim, report(finding)));
    development.groups().forEach(group -> group(group, shared));
    development.refutations().forEach(r -> judged(obligations.escape(r).all(), List::of));
    if (deadline.hasPassed()
        && (shared == Verdict.UNDECIDED || verdicts.containsValue(Verdict.UNDECIDED))) {
      findings.add(
          Finding.of(
              Finding.Kind.UNDECIDED,
              Span.of(document.machine().span().source()),
              "the time limit passed before every side condition was decided"));
    }
    boolean exportable = findings.stream().allMatch(f -> f.kind() == Finding.Kind.WARNING);
    development.refutations().forEach(this::refuted);
    Map<Claim, Verdict> ordered = new LinkedHashMap<>();
    for (Theorem theorem : document.theorems()) {
      ordered.put(theorem.claim(), verdicts.getOrDefault(theorem.claim(), Verdict.UNDECIDED));
    }
    List<Finding> sorted =
        findings.stream().sorted(Comparator.comparingInt(f -> f.span().line())).toList();
    return new Analysis(
        development, elaborated.unsearched(), judge.judgements(), ordered, sorted, exportable);
  }

  /** The edges, components and facts, on which every theorem of the file rests. */
  private Verdict shared() {
    Verdict verdict = judged(obligations.ofMachine(document), List::of);
    List<Fact> facts = new ArrayList<>(document.facts());
    for (Definition definition : document.definitions()) {
      Verdict falls =
          definition.isRecursive()
              ? judged(Termination.of(definition), List::of)
              : Verdict.ACCEPTED;
      if (falls != Verdict.ACCEPTED) {
        facts.remove(definition.equation());
      }
      verdict = verdict.worse(falls);
    }
    for (Fact fact : facts) {
      Obligation obligation = Obligations.fact(fact);
      boolean scripted =
          isScripted(fact) && judge.judge(obligation.sequent()) instanceof Judgement.Open;
      if (scripted && !settings.exports()) {
        String message = "fact `" + fact.name() + "` rests on a script, which only a replay checks";
        findings.add(Finding.of(Finding.Kind.UNDECIDED, fact.span(), message));
      }
      verdict = verdict.worse(scripted ? Verdict.OPEN : judged(List.of(obligation), List::of));
    }
    return verdict;
  }

  private boolean isScripted(Fact fact) {
    boolean coq = settings.standalone() || settings.targets().contains(Target.COQ);
    return fact.hasScript()
        && (fact.coqScript() != null || !coq)
        && (fact.isabelleScript() != null || !settings.targets().contains(Target.ISABELLE));
  }

  private void group(List<Checked> members, Verdict shared) {
    Verdict verdict = shared;
    for (Checked theorem : members) {
      for (Derivation step : theorem.derivation().flattened()) {
        verdict = verdict.worse(judged(obligations.of(step), () -> Explanations.of(step.goal())));
        if (step.rule() instanceof Rule.Use use) {
          verdict = verdict.worse(verdicts.getOrDefault(use.theorem().claim(), Verdict.UNDECIDED));
        } else if (step.rule() instanceof Rule.Given given) {
          verdict =
              verdict.worse(verdicts.getOrDefault(given.theorem().claim(), Verdict.UNDECIDED));
        }
      }

      verdict = verdict.worse(judged(obligations.links(theorem).all(), List::of));
      warnIfVacuous(theorem);
    }
    for (Checked theorem : members) {
      verdicts.put(theorem.claim(), verdict);
    }
  }

  private Verdict judged(List<Obligation> all, Supplier<List<String>> context) {
    Verdict verdict = Verdict.ACCEPTED;
    int falsified = 0;
    int open = 0;
    for (Obligation obligation : all) {
      Judgement judgement = judge.judge(obligation.sequent());
      if (judgement instanceof Judgement.False refuted && falsified++ < SHOWN) {
        verdict = report(complaints.falsified(obligation, refuted.values(), context.get()));
      } else if (judgement instanceof Judgement.Open && deadline.hasPassed()) {
        verdict = verdict.worse(Verdict.UNDECIDED);
      } else if (judgement instanceof Judgement.Open left && open++ < SHOWN) {
        Finding.Kind kind = settings.exports() ? Finding.Kind.WARNING : Finding.Kind.UNDECIDED;
        findings.add(complaints.open(obligation, left, kind));
        verdict = verdict.worse(Verdict.OPEN);
      }
    }
    int hidden = Math.max(0, falsified - SHOWN) + Math.max(0, open - SHOWN);
    if (hidden > 0) {
      String message = hidden + " more side conditions like these are not shown";
      findings.add(
          Finding.of(Finding.Kind.WARNING, all.get(all.size() - 1).origin().span(), message));
    }
    return verdict;
  }

  private void warnIfVacuous(Checked theorem) {
    List<Expr> typed = new ArrayList<>(Exprs.bounds(theorem.claim().parameters()));
    typed.addAll(Exprs.bounds(document.machine().variables()));
    if (theorem.formula().left().rows().values().stream()
        .distinct()
        .allMatch(row -> Judge.isImpossible(Exprs.and(List.of(Exprs.all(typed), row)), deadline))) {
      String message =
          "no state satisfies the left side of `"
              + theorem.claim().name()
              + "`, so it says nothing";
      findings.add(Finding.of(Finding.Kind.WARNING, theorem.claim().span(), message));
    }
  }

  private void refuted(Development.Refutation refutation) {
    Claim claim = refutation.claim();
    String message =
        "the claim of `"
            + claim.name()
            + "` is false: "
            + Explanations.escape(claim.modality(), refutation.trap());
    findings.add(
        new Finding(
            Finding.Kind.REJECTED,
            claim.span(),
            message,
            Explanations.of(refutation.run(), refutation.trap())));
    verdicts.put(claim, Verdict.REFUTED);
  }

  private Verdict report(Finding finding) {
    findings.add(finding);
    return Verdict.of(finding.kind());
  }
}
