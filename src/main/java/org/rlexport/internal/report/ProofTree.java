package org.rlexport.internal.report;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.rlexport.internal.algebra.Simplifier;
import org.rlexport.internal.certificate.Replay;
import org.rlexport.internal.kernel.Derivation;
import org.rlexport.internal.kernel.Rule;
import org.rlexport.internal.model.Claim;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Finding;
import org.rlexport.internal.model.Machine;
import org.rlexport.internal.model.Op;
import org.rlexport.internal.model.Step;
import org.rlexport.internal.model.Theorem;
import org.rlexport.internal.obligation.Composition;
import org.rlexport.internal.obligation.Obligation;
import org.rlexport.internal.obligation.Obligations;
import org.rlexport.internal.pipeline.Analysis;
import org.rlexport.internal.pipeline.FileResult;
import org.rlexport.internal.pipeline.Judgement;
import org.rlexport.internal.pipeline.Target;
import org.rlexport.internal.tactic.Explanations;
import org.rlexport.internal.tactic.RunText;

/** One input's proofs and side conditions, as values for the report's template. */
final class ProofTree {
  /** Of one step's side conditions that hold, this many are listed. */
  private static final int MAX_ROWS = 300;

  private final FileResult file;
  private final Analysis analysis;
  private final Obligations obligations;
  private final String prefix;
  private int steps;

  /** Every anchor begins with the prefix. */
  ProofTree(FileResult file, Analysis analysis, String prefix) {
    this.file = file;
    this.analysis = analysis;
    this.obligations = new Obligations(analysis.development().machine());
    this.prefix = prefix;
  }

  /** The side conditions of the edges, the components and the facts. */
  Map<String, Object> shared() {
    return conditions(
        obligations.shared(analysis.development().document()),
        replay -> !replay.certified().isEmpty());
  }

  List<Map<String, Object>> theorems() {
    Map<Claim, Derivation> derivations = new HashMap<>();
    analysis.development().theorems().forEach(t -> derivations.put(t.claim(), t.derivation()));
    List<Theorem> theorems = analysis.development().document().theorems();
    Map<String, String> anchors = new HashMap<>();
    theorems.forEach(theorem -> anchors.put(theorem.claim().name(), anchor(theorem.claim())));
    return theorems.stream().map(t -> theorem(t, derivations.get(t.claim()), anchors)).toList();
  }

  private Map<String, Object> theorem(
      Theorem theorem, @Nullable Derivation derivation, Map<String, String> anchors) {
    Claim claim = theorem.claim();
    Map<String, Object> values = new HashMap<>();
    values.put("id", anchor(claim));
    values.put("name", claim.name());
    values.put("parameters", claim.parameters().stream().map(p -> p + " : " + p.type()).toList());
    values.put(
        "claim", Explanations.clipped(claim.left() + " " + claim.modality() + " " + claim.right()));
    values.put("system", theorem.system().toString());
    values.put("component", theorem.scope().isComponent() ? theorem.scope().name() : "");
    values.put("verdict", file.verdict(claim).toString());
    values.put("provers", file.certifiers(claim).stream().map(Target::toString).toList());
    values.put("proof", step(claim, theorem.proof(), derivation, anchors));
    analysis.development().refutations().stream()
        .filter(refutation -> refutation.claim().equals(claim))
        .forEach(
            refutation -> {
              Machine machine = analysis.development().machine();
              values.put("escape", Explanations.escape(claim.modality(), refutation.trap()));
              values.put(
                  "run",
                  new RunText(machine).of(refutation.run(), claim.modality(), refutation.trap()));
              if (!machine.processes().isEmpty()) {
                values.put("columns", RunTable.of(machine, refutation.run()));
              }
            });
    return values;
  }

  /** {@code anchors} has the anchor of each hypothesis and mark by its name. */
  private Map<String, Object> step(
      Claim claim, Step step, @Nullable Derivation derivation, Map<String, String> anchors) {
    String id = prefix + "-step-" + steps++;
    Map<String, Object> values = new HashMap<>();
    values.put("id", id);
    values.put("keyword", step instanceof Step.Missing ? "(no step)" : step.origin().label());
    values.put("argument", Explanations.clipped(argument(step)));
    values.put("line", step.origin().span().line());
    values.put(
        "failed",
        file.findings().stream()
            .anyMatch(
                f -> f.kind() != Finding.Kind.WARNING && f.span().equals(step.origin().span())));
    values.put("target", target(step, anchors));
    values.put("context", derivation == null ? List.of() : context(step, derivation));
    values.put(
        "conditions",
        conditions(
            derivation == null ? List.of() : obligations(step, derivation),
            r -> r.certified().contains(claim.name())));
    List<Map<String, Object>> children = new ArrayList<>();
    for (int i = 0; i < step.proofs().size(); i++) {
      Map<String, String> visible = anchors;
      if (step instanceof Step.Loop
          || step instanceof Step.Cof
          || (step instanceof Step.Cut && i == 1)) {
        visible = new HashMap<>(anchors);
        visible.put(((Step.Labelled) step).name(), id);
      }
      Map<String, Object> child =
          step(
              claim,
              step.proofs().get(i),
              derivation == null ? null : derivation.pastGiven().premises().get(i),
              visible);
      if (step instanceof Step.Spl spl) {
        child.put("condition", Explanations.clipped(spl.cases().get(i).condition().toString()));
      }
      children.add(child);
    }
    values.put("children", children);
    values.put("continues", !(step instanceof Step.Spl) && !children.isEmpty());
    return values;
  }

  /** Those of the step itself, after those of the theorems that it is given. */
  private List<Obligation> obligations(Step step, Derivation derivation) {
    List<Obligation> all = new ArrayList<>(obligations.of(derivation));
    if (derivation.rule() instanceof Rule.Given) {
      all.addAll(obligations(step, derivation.premises().get(0)));
    } else if (step instanceof Step.Compose compose) {
      Composition.of(analysis.development().machine(), derivation.goal(), compose)
          .forEach(demand -> all.add(demand.obligation()));
    }
    all.removeIf(obligation -> !analysis.judgements().containsKey(obligation.sequent()));
    return all;
  }

  private static List<String> context(Step step, Derivation derivation) {
    List<String> lines = new ArrayList<>(Explanations.of(derivation.goal(), step.origin()));
    if (!(step instanceof Step.Invariant)
        && derivation.pastGiven().rule() instanceof Rule.Invariant rule) {
      rule.q().rows().entrySet().stream()
          .limit(MAX_ROWS)
          .forEach(
              row ->
                  lines.add(
                      Explanations.clipped(
                          "invariant at " + row.getKey() + ": " + row.getValue())));
    }
    return lines;
  }

  private String target(Step step, Map<String, String> anchors) {
    if (step instanceof Step.Use use) {
      return anchor(use.claim());
    }
    return step instanceof Step.Back || step instanceof Step.Hyp
        ? anchors.getOrDefault(argument(step), "")
        : "";
  }

  private String anchor(Claim claim) {
    return prefix + "-theorem-" + file.claims().indexOf(claim);
  }

  private static String argument(Step step) {
    if (step instanceof Step.Use use) {
      String arguments =
          use.arguments().stream().map(Expr::toString).collect(Collectors.joining(", "));
      return use.claim().name() + (arguments.isEmpty() ? "" : "(" + arguments + ")");
    }
    return step instanceof Step.Spl
            || step instanceof Step.Annotated
            || step instanceof Step.Compose
        ? ""
        : step.argument(name -> name, Expr::toString);
  }

  private Map<String, Object> conditions(List<Obligation> all, Predicate<Replay> passed) {
    List<Map<String, Object>> rows = new ArrayList<>();
    for (Obligation obligation : all) {
      String own = status(analysis.judgements().get(obligation.sequent()));
      List<String> statuses = new ArrayList<>(List.of(own));
      for (Target target : Target.values()) {
        statuses.add(status(file.replays().get(target), obligation, passed));
      }
      List<Expr> given = obligation.sequent().given();
      Expr goal = withoutTruisms(obligation.sequent().goal());
      if ((rows.size() < MAX_ROWS && !goal.equals(Expr.TRUE))
          || !own.equals("proved")
          || statuses.contains("refused")) {
        Expr premise =
            withoutTruisms(Exprs.all(given.subList(obligation.typed().size(), given.size())));
        Expr formula = premise.equals(Expr.TRUE) ? goal : Exprs.app(Op.IMPLIES, premise, goal);
        rows.add(
            Map.of(
                "demand",
                obligation.demand(),
                "formula",
                Explanations.clipped(formula.toString()),
                "statuses",
                statuses));
      }
    }
    return Map.of("rows", rows, "count", all.size());
  }

  /** The formula less such parts as {@code 0 <= 1} and {@code x = x}. */
  private static Expr withoutTruisms(Expr formula) {
    if (formula.is(Op.AND) || formula.is(Op.OR)) {
      List<Expr> parts = formula.children().stream().map(ProofTree::withoutTruisms).toList();
      return formula.is(Op.AND) ? Exprs.and(parts) : Exprs.or(parts);
    }
    boolean comparison = formula instanceof Expr.App app && app.op().isComparison();
    return comparison
            && new Simplifier().apply(((Expr.App) formula).op(), formula.children())
                instanceof Expr.Bool value
        ? value
        : formula;
  }

  private static String status(@Nullable Judgement judgement) {
    if (judgement instanceof Judgement.Planned) {
      return "proved";
    }
    return judgement instanceof Judgement.False ? "false" : "open";
  }

  private static String status(
      @Nullable Replay replay, Obligation obligation, Predicate<Replay> passed) {
    if (replay == null) {
      return "not run";
    } else if (replay.failed().contains(obligation)) {
      return "refused";
    }
    return passed.test(replay) ? "checked" : "unconfirmed";
  }
}
