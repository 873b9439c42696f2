package org.rlexport.internal.pipeline;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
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
import org.rlexport.internal.model.Machine;
import org.rlexport.internal.model.Modality;
import org.rlexport.internal.model.Origin;
import org.rlexport.internal.model.Span;
import org.rlexport.internal.model.Step;
import org.rlexport.internal.model.Theorem;
import org.rlexport.internal.model.Var;
import org.rlexport.internal.model.Watch;
import org.rlexport.internal.obligation.Composition;
import org.rlexport.internal.obligation.Obligation;
import org.rlexport.internal.obligation.Obligations;
import org.rlexport.internal.obligation.Sequent;
import org.rlexport.internal.obligation.Termination;
import org.rlexport.internal.search.Search;
import org.rlexport.internal.smtlib.ProblemReader;
import org.rlexport.internal.tactic.Elaborator;
import org.rlexport.internal.tactic.Explanations;
import org.rlexport.internal.tactic.RunText;
import org.rlexport.internal.tactic.Tools;

/**
 * Checks one document: its steps by the kernel, then its side conditions. All of those are
 * gathered, then judged on every core, then reported in the order of the document.
 */
final class Checker {
  /** Of one step's false or open side conditions, this many are reported. */
  private static final int SHOWN = 3;

  /** The time for wording what went wrong, if none is left. */
  private static final Duration AFTERMATH = Duration.ofSeconds(1);

  /** Reports on side conditions that were gathered, once they are judged. */
  private interface Pending {
    Verdict report();
  }

  private final Document document;
  private final Settings settings;
  private final Focus focus;
  private final IdentityHashMap<Origin, Step.Compose> compositions = new IdentityHashMap<>();
  private final Deadline fileDeadline;
  private Deadline deadline;
  private final Map<Sequent, Supplier<Deadline>> gathered = new LinkedHashMap<>();
  private boolean timedOut;
  private final Judge judge;
  private final Obligations obligations;
  private final FailureMessages messages;
  private final Set<Finding> findings = new LinkedHashSet<>();
  private final Map<Claim, Verdict> verdicts = new HashMap<>();

  private Checker(Document document, Settings settings, Focus focus) {
    this.focus = focus;
    this.document = document;
    this.settings = settings;
    this.fileDeadline = Deadline.after(settings.planLimit());
    this.deadline = fileDeadline;
    this.judge = new Judge(settings.precheck());
    for (Theorem theorem :
        document.machine().processes().isEmpty() ? List.<Theorem>of() : document.theorems()) {
      for (Step step : theorem.proof().flattened()) {
        if (step instanceof Step.Compose compose) {
          compositions.put(step.origin(), compose);
        }
      }
    }
    this.obligations = new Obligations(document.machine());
    this.messages = new FailureMessages(document, settings.precheck());
  }

  static Analysis check(Document document, Settings settings) {
    return check(document, settings, Focus.ALL);
  }

  static Analysis check(Document document, Settings settings, Focus focus) {
    for (Fact fact : document.facts()) {
      if (fact.hasScript() && !settings.allowScripts()) {
        throw Failure.invalid(
            fact.span(),
            "fact '" + fact.name() + "' has a script, which is code that a prover would run",
            "if you trust this file, pass --allow-scripts");
      }
    }
    Deadline searches = Deadline.after(settings.searchLimit());
    Supplier<Deadline> next = () -> searches.orAfter(share(settings.searchLimit(), document));
    Tools tools =
        new Tools(
            (problem, deadline) -> new Search().search(problem, deadline),
            formula -> Judge.isImpossible(formula, next.get()),
            next);
    Elaborator.Result elaborated = Elaborator.elaborate(document, tools, focus.watcher());
    return new Checker(document, settings, focus).analyse(elaborated);
  }

  /** The time that a theorem gets even if those before it have used up the file's. */
  private static Duration share(Duration limit, Document document) {
    return document.groups().size() > 1 ? limit.dividedBy(document.groups().size()) : Duration.ZERO;
  }

  private Analysis analyse(Elaborator.Result elaborated) {
    Development development = elaborated.development();
    Pending rest = shared();
    List<Pending> groups = development.groups().stream().map(this::group).toList();
    List<Pending> escapes =
        development.refutations().stream()
            .map(r -> gather(obligations.escape(r).all(), () -> fileDeadline))
            .toList();
    judge.judgeAll(gathered);
    deadline = fileDeadline.orAfter(AFTERMATH);
    Verdict shared = rest.report();
    elaborated.failures().forEach((claim, finding) -> verdicts.put(claim, report(finding)));
    for (int i = 0; i < groups.size(); i++) {
      Verdict verdict = shared.worse(groups.get(i).report());
      development.groups().get(i).forEach(theorem -> verdicts.put(theorem.claim(), verdict));
    }
    escapes.forEach(Pending::report);
    if (timedOut) {
      findings.add(
          Finding.of(
              Finding.Kind.UNDECIDED,
              Span.of(document.machine().span().source()),
              "the time limit passed before every side condition was decided"));
    }
    boolean exportable = findings.stream().allMatch(f -> f.kind() == Finding.Kind.WARNING);
    development.refutations().forEach(this::refuted);
    findings.addAll(Watch.until(fileDeadline, () -> warnings(development), reason -> List.of()));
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
  private Pending shared() {
    Supplier<Deadline> limit = () -> fileDeadline;
    List<Pending> parts = new ArrayList<>(List.of(gather(obligations.ofMachine(document), limit)));
    Set<Fact> unfounded = new HashSet<>();
    for (Definition definition : document.definitions()) {
      if (definition.isRecursive()) {
        Pending falls = gather(Termination.of(definition), limit);
        parts.add(
            () -> {
              Verdict verdict = falls.report();
              if (verdict != Verdict.ACCEPTED) {
                unfounded.add(definition.equation());
              }
              return verdict;
            });
      }
    }
    for (Fact fact : document.facts()) {
      Obligation obligation = Obligations.fact(fact);
      Pending holds = gather(List.of(obligation), limit);
      parts.add(
          () -> unfounded.contains(fact) ? Verdict.ACCEPTED : verdict(fact, obligation, holds));
    }
    return all(parts);
  }

  private Verdict verdict(Fact fact, Obligation obligation, Pending holds) {
    boolean scripted =
        isScripted(fact) && judge.judge(obligation.sequent(), deadline) instanceof Judgement.Open;
    if (scripted && !settings.exports()) {
      String message = "fact '" + fact.name() + "' rests on a script, which only a replay checks";
      findings.add(Finding.of(Finding.Kind.UNDECIDED, fact.span(), message));
    }
    return scripted ? Verdict.OPEN : holds.report();
  }

  private boolean isScripted(Fact fact) {
    boolean coq = settings.standalone() || settings.targets().contains(Target.COQ);
    return fact.hasScript()
        && (fact.coqScript() != null || !coq)
        && (fact.isabelleScript() != null || !settings.targets().contains(Target.ISABELLE));
  }

  private Pending group(List<Checked> members) {
    Duration share = share(settings.planLimit(), document);
    AtomicReference<@Nullable Deadline> begun = new AtomicReference<>();
    Supplier<Deadline> limit =
        () ->
            Objects.requireNonNull(
                begun.updateAndGet(own -> own == null ? fileDeadline.orAfter(share) : own));
    List<Pending> parts = new ArrayList<>();
    for (Checked theorem : members) {
      for (Derivation step : theorem.derivation().flattened()) {
        parts.add(gather(step, limit));
        if (step.rule() instanceof Rule.Use use) {
          parts.add(() -> verdicts.getOrDefault(use.theorem().claim(), Verdict.UNDECIDED));
        } else if (step.rule() instanceof Rule.Given given) {
          parts.add(() -> verdicts.getOrDefault(given.theorem().claim(), Verdict.UNDECIDED));
        }
      }
      parts.add(gather(obligations.links(theorem).all(), limit));
    }
    return all(parts);
  }

  private static Pending all(List<Pending> parts) {
    return () -> parts.stream().map(Pending::report).reduce(Verdict.ACCEPTED, Verdict::worse);
  }

  /**
   * Where the conditions of a {@code compose} fail, those of its invariant add nothing. Its facts
   * say the same as they do, but less readably.
   */
  private Pending gather(Derivation step, Supplier<Deadline> limit) {
    Step.Compose compose =
        step.rule() instanceof Rule.Invariant ? compositions.get(step.origin()) : null;
    Map<Obligation, Expr> demands = new LinkedHashMap<>();
    if (compose != null) {
      Composition.of(document.machine(), step.goal(), compose)
          .forEach(demand -> demands.put(demand.obligation(), demand.predicate()));
    }
    Pending composed =
        gather(
            List.copyOf(demands.keySet()),
            new FailureMessages.Demands(
                obligation -> demands.getOrDefault(obligation, Expr.TRUE), List::of),
            limit);
    List<Obligation> all = obligations.of(step);
    int facts = step.lemmas().facts().size();
    Pending lemmas = gather(all.subList(0, facts), limit);
    Pending own = gather(all.subList(facts, all.size()), FailureMessages.Demands.of(step), limit);
    return () -> {
      Verdict verdict = composed.report();
      verdict = verdict == Verdict.ACCEPTED ? lemmas.report() : verdict;
      return verdict == Verdict.REJECTED ? verdict : verdict.worse(own.report());
    };
  }

  private Pending gather(List<Obligation> all, Supplier<Deadline> limit) {
    return gather(all, FailureMessages.Demands.NONE, limit);
  }

  private Pending gather(
      List<Obligation> all, FailureMessages.Demands demands, Supplier<Deadline> limit) {
    List<Obligation> wanted =
        all.stream().filter(o -> focus.places().test(o.origin().span())).toList();
    wanted.forEach(obligation -> gathered.putIfAbsent(obligation.sequent(), limit));
    return () -> judged(wanted, demands);
  }

  private Verdict judged(List<Obligation> all, FailureMessages.Demands demands) {
    Verdict verdict = Verdict.ACCEPTED;
    int falsified = 0;
    int open = 0;
    for (Obligation obligation : all) {

      Judgement judgement = judge.judge(obligation.sequent(), deadline);
      if (judgement instanceof Judgement.False refuted && falsified++ < SHOWN) {
        verdict = report(messages.falsified(obligation, refuted.values(), demands, deadline));
      } else if (judgement.equals(Judge.LATE)) {
        timedOut = true;
        verdict = verdict.worse(Verdict.UNDECIDED);
      } else if (judgement instanceof Judgement.Open left && open++ < SHOWN) {
        Finding.Kind kind = settings.exports() ? Finding.Kind.WARNING : Finding.Kind.UNDECIDED;
        findings.add(messages.open(obligation, left, kind, deadline));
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

  /** An imported problem says what it says: there, that no run ends is often the very point. */
  private List<Finding> warnings(Development development) {
    if (ProblemReader.isProblem(document.machine().span().source().name())) {
      return List.of();
    }
    Warnings warnings = new Warnings(document.machine(), fileDeadline);
    List<Finding> found = new ArrayList<>(warnings.ofEdges());
    found.removeIf(warning -> !focus.places().test(warning.span()));
    development.theorems().stream()
        .filter(theorem -> verdicts.get(theorem.claim()) == Verdict.ACCEPTED)
        .filter(theorem -> focus.places().test(theorem.claim().span()))
        .forEach(theorem -> warnings.of(theorem).ifPresent(found::add));
    return found;
  }

  private void refuted(Development.Refutation refutation) {
    Claim claim = refutation.claim();
    String message =
        "the claim of '"
            + claim.name()
            + "' is false: "
            + Explanations.escape(claim.modality(), refutation.trap());
    Machine machine = document.machine();
    List<String> lines =
        new RunText(machine).of(refutation.run(), claim.modality(), refutation.trap());
    if (claim.modality() == Modality.ALWAYS) {
      Map<Var, Expr> values = refutation.run().end().bindings();
      values.putAll(refutation.run().parameters());
      Culprit culprit = new Culprit(values, deadline);
      if (Exprs.definitions(List.of(claim.right())).stream().anyMatch(machine::isStuck)
          && culprit.isFalse(Exprs.not(machine.stuck().call(List.of())))) {
        lines.add(Explanations.DEADLOCK);
      } else {
        culprit
            .in(claim.right(), part -> part)
            .ifPresent(
                part ->
                    lines.add(Explanations.clipped("false there: " + document.wording().of(part))));
      }
    }
    findings.add(new Finding(Finding.Kind.REJECTED, claim.span(), message, lines));
    verdicts.put(claim, Verdict.REFUTED);
  }

  private Verdict report(Finding finding) {
    findings.add(finding);
    return Verdict.of(finding.kind());
  }
}
