package org.rlexport.internal.pipeline;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rlexport.internal.horn.ClauseSearch;
import org.rlexport.internal.horn.InstanceFinder;
import org.rlexport.internal.kernel.Development;
import org.rlexport.internal.model.Claim;
import org.rlexport.internal.model.Deadline;
import org.rlexport.internal.model.Document;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Failure;
import org.rlexport.internal.model.Finding;
import org.rlexport.internal.model.HornProof;
import org.rlexport.internal.model.Machine;
import org.rlexport.internal.model.Node;
import org.rlexport.internal.model.Source;
import org.rlexport.internal.model.Span;
import org.rlexport.internal.model.Step;
import org.rlexport.internal.model.Var;
import org.rlexport.internal.obligation.Obligations;
import org.rlexport.internal.obligation.Sequent;
import org.rlexport.internal.smt.Attempt;
import org.rlexport.internal.smtlib.Asserted;
import org.rlexport.internal.smtlib.GroundClause;
import org.rlexport.internal.smtlib.HornModel;
import org.rlexport.internal.smtlib.HornProblem;
import org.rlexport.internal.smtlib.InvariantPrinter;
import org.rlexport.internal.smtlib.LiteralClauses;
import org.rlexport.internal.smtlib.ProblemMachine;
import org.rlexport.internal.smtlib.SmtPrinter;
import org.rlexport.internal.smtlib.SmtSort;
import org.rlexport.internal.smtlib.Term;
import org.rlexport.internal.tactic.Explanations;
import org.rlexport.internal.z3.GaveUp;

/**
 * Decides an imported problem, as a machine if it is one and otherwise on its clauses. Either way
 * the answer is then proved of the clauses as the file has them.
 */
final class ProblemChecker {
  /** Of the clauses that a model breaks, this many are reported. */
  private static final int SHOWN = 3;

  /** Of a derivation, this many steps are shown at each end. */
  private static final int SHOWN_STEPS = 15;

  /** The plans for the facts of a proof, and why the others have none, by their positions. */
  private record Planned(
      HornProof proof, Map<Sequent, Judgement> plans, SortedMap<Integer, Attempt> gaps) {}

  private final HornProblem problem;
  private final Settings settings;
  private final Span whole;
  private final Claim claim;

  private ProblemChecker(HornProblem problem, Settings settings) {
    this.problem = problem;
    this.settings = settings;
    this.whole = Span.of(problem.source());
    this.claim = new Claim(HornProof.CLAIM, List.of(), Expr.TRUE, Expr.TRUE, whole);
  }

  static Analysis check(Source source, @Nullable Source answer, Settings settings) {
    HornProblem problem = new HornProblem(source);
    Optional<ProblemMachine> machine = ProblemMachine.of(problem);
    HornModel model = answer == null ? null : problem.model(answer);
    ProblemChecker checker = new ProblemChecker(problem, settings);
    if (machine.isPresent() && machine.get().isFaithful()) {
      return checker.asMachine(machine.get(), model);
    }
    LiteralClauses clauses = new LiteralClauses(problem, name -> false);
    return model == null ? checker.searched(clauses, machine) : checker.given(clauses, model);
  }

  private Analysis asMachine(ProblemMachine machine, @Nullable HornModel model) {
    Deadline deadline = Deadline.after(settings.searchLimit());
    Analysis analysis = Checker.check(machine.document(model), settings);
    Analysis plain =
        analysis.withModel(
            model == null
                ? () -> InvariantPrinter.print(meanings(machine, analysis))
                : () -> Optional.of(model.text()));
    Verdict verdict = verdict(analysis);
    if (verdict == Verdict.UNDECIDED && model == null && !deadline.hasPassed()) {
      return onClauses(deadline).orElse(plain);
    }
    boolean exact = problem.unguardedDivision().isEmpty();
    boolean wrong = verdict == Verdict.REJECTED && model != null;
    if (!wrong
        && (verdict == Verdict.UNDECIDED
            || verdict == Verdict.REJECTED
            || (exact && !(analysis.exportable() && settings.exports())))) {
      return plain;
    }
    Optional<Planned> literal =
        literal(machine, model, analysis).map(proof -> planned(proof, wrong ? SHOWN : 1));
    if (wrong && model != null) {
      List<Finding> broken = literal.map(planned -> broken(planned, model)).orElse(List.of());
      return broken.isEmpty() ? plain : plain.withFindings(broken, Verdict.REJECTED);
    } else if (literal.isPresent() && literal.get().gaps().isEmpty()) {
      return plain.with(literal.get().proof(), literal.get().plans());
    } else if (!exact) {
      return plain.withFindings(List.of(dependence()), Verdict.UNDECIDED);
    }
    Finding warning =
        Finding.of(
            Finding.Kind.WARNING,
            whole,
            "the certificate is about the machine alone: no proof about the clauses as they stand was found within the limits");
    return plain.withFindings(
        Stream.concat(plain.findings().stream(), Stream.of(warning)).toList(), verdict);
  }

  /** Spacer's answer on the clauses of a machine whose own search gave up early. */
  private Optional<Analysis> onClauses(Deadline deadline) {
    try {
      return first(
          new ClauseSearch(problem, deadline, settings.searchLimit())::next,
          new LiteralClauses(problem, name -> false),
          new ArrayList<>());
    } catch (Failure unstated) {
      return Optional.empty();
    }
  }

  /** What became of the machine, said of the clauses, unless that passes a limit. */
  private Optional<HornProof> literal(
      ProblemMachine machine, @Nullable HornModel model, Analysis analysis) {
    try {
      LiteralClauses clauses = new LiteralClauses(problem, machine::hasName);
      return model == null
          ? proof(clauses, machine, analysis)
          : Optional.of(clauses.solvedBy(model));
    } catch (Failure | GaveUp pastLimit) {
      return Optional.empty();
    }
  }

  private static Verdict verdict(Analysis analysis) {
    return analysis.verdicts().values().iterator().next();
  }

  private static Map<Term.Relation, ProblemMachine.Meaning> meanings(
      ProblemMachine machine, Analysis analysis) {
    Step.Annotated invariant = (Step.Annotated) analysis.unsearched().theorems().get(0).proof();
    return machine.meanings(node -> invariant.lines().getOrDefault(node, Expr.FALSE));
  }

  /** The machine's invariant as a model, or its run as a derivation. */
  private Optional<HornProof> proof(
      LiteralClauses clauses, ProblemMachine machine, Analysis analysis) {
    return verdict(analysis) == Verdict.REFUTED
        ? derivation(machine, analysis).map(clauses::refutedBy)
        : Optional.of(clauses.solvedBy(meanings(machine, analysis)));
  }

  private Optional<List<GroundClause>> derivation(ProblemMachine machine, Analysis analysis) {
    return InstanceFinder.along(
        problem,
        machine.atoms(analysis.development().refutations().get(0).run()),
        Deadline.after(settings.planLimit()));
  }

  private Finding dependence() {
    return Finding.of(
        Finding.Kind.UNDECIDED,
        problem.unguardedDivision().orElse(whole),
        "the answer may depend on what this gives for the divisor 0, which SMT-LIB leaves open",
        "a constraint such as (> d 0) in the same clause rules that out");
  }

  /** Stops at so many facts without a plan. */
  private Planned planned(HornProof proof, int gaps) {
    Deadline deadline = Deadline.after(settings.planLimit());
    Planned planned = new Planned(proof, new HashMap<>(), new TreeMap<>());
    List<Sequent> sequents =
        proof.evidence().facts().stream().map(fact -> Obligations.fact(fact).sequent()).toList();
    List<Attempt> attempts = Judge.attempts(sequents, gaps, deadline);
    for (int i = 0; i < attempts.size(); i++) {
      Sequent sequent = sequents.get(i);
      Attempt attempt = attempts.get(i);
      if (attempt instanceof Attempt.Proved proved) {
        planned.plans().put(sequent, new Judgement.Planned(proved.plan()));
      } else {
        planned.gaps().put(i, attempt);
      }
    }
    return planned;
  }

  private Analysis given(LiteralClauses clauses, HornModel model) {
    problem.requireHorn();
    Planned planned = planned(clauses.solvedBy(model), SHOWN);
    if (planned.gaps().isEmpty()) {
      return solved(planned, () -> Optional.of(model.text()));
    }
    List<Finding> broken = settings.precheck() ? broken(planned, model) : List.of();
    return broken.isEmpty()
        ? outcome(List.of(unproved(planned)), Verdict.UNDECIDED)
        : outcome(broken, Verdict.REJECTED);
  }

  /** The clauses that the model is shown to break, by our solver or by Z3. */
  private List<Finding> broken(Planned planned, HornModel model) {
    Deadline deadline = Deadline.after(settings.searchLimit());
    List<Finding> findings = new ArrayList<>();
    planned
        .gaps()
        .forEach(
            (position, attempt) -> {
              Asserted clause = problem.clauses().get(position);
              List<Var> variables = planned.proof().clauses().get(position).variables();
              boolean broken = attempt instanceof Attempt.Refuted && problem.tableKeys().isEmpty();
              Optional<List<String>> values =
                  broken
                          && attempt instanceof Attempt.Refuted refuted
                          && clause.variables().stream()
                              .allMatch(v -> v.sort() instanceof SmtSort.Core)
                      ? Optional.of(
                          variables.stream()
                              .map(v -> refuted.values().getOrDefault(v, v.zero()).toString())
                              .toList())
                      : counterexample(model, clause, deadline);
              if (values.isPresent() || broken) {
                List<String> shown = values.orElse(List.of());
                String at =
                    IntStream.range(0, shown.size())
                        .mapToObj(i -> clause.variables().get(i).name() + " = " + shown.get(i))
                        .collect(Collectors.joining(", "));
                findings.add(
                    Finding.of(
                        Finding.Kind.REJECTED,
                        clause.span(),
                        "the model breaks "
                            + ordinal(position)
                            + (at.isEmpty() ? "" : " at " + at)));
              }
            });
    return findings;
  }

  private Optional<List<String>> counterexample(
      HornModel model, Asserted clause, Deadline deadline) {
    try {
      return InstanceFinder.counterexample(problem, model, clause, deadline)
          .map(values -> values.stream().map(SmtPrinter::print).toList());
    } catch (Failure | GaveUp noValues) {
      return Optional.empty();
    }
  }

  private static String ordinal(int position) {
    int n = position + 1;
    return "the "
        + n
        + (n / 10 % 10 == 1 || n % 10 > 3 ? "th" : List.of("th", "st", "nd", "rd").get(n % 10))
        + " clause";
  }

  private Finding unproved(Planned planned) {
    int position = planned.gaps().firstKey();
    Attempt attempt = Objects.requireNonNull(planned.gaps().get(position));
    if (attempt instanceof Attempt.Refuted && problem.unguardedDivision().isPresent()) {
      return dependence();
    }
    String what =
        planned.proof().evidence() instanceof HornProof.Solution
            ? "the model satisfies " + ordinal(position)
            : "step "
                + (position + 1)
                + " of the derivation that Z3 found is an instance of this clause";
    return Finding.of(
        Finding.Kind.UNDECIDED,
        planned.proof().evidence().facts().get(position).span(),
        "cannot show that " + what,
        attempt instanceof Attempt.Open open ? open.reason() : "it is false");
  }

  /**
   * Linear clauses over bit-vectors make a machine over integers. Spacer gets a fifth of the time,
   * then the machine's search half of the rest.
   */
  private Analysis searched(LiteralClauses clauses, Optional<ProblemMachine> machine) {
    Deadline deadline = Deadline.after(settings.searchLimit());
    ClauseSearch search = new ClauseSearch(problem, deadline, settings.searchLimit());
    List<Finding> obstacles = new ArrayList<>();
    Deadline pause =
        machine.isPresent() ? Deadline.after(settings.searchLimit().dividedBy(5)) : deadline;
    return first(() -> search.next(pause), clauses, obstacles)
        .or(
            () ->
                machine
                    .filter(m -> !deadline.hasPassed())
                    .flatMap(
                        m ->
                            overIntegers(clauses, m, deadline.remaining().dividedBy(2), obstacles)))
        .or(() -> first(search::next, clauses, obstacles))
        .orElseGet(
            () ->
                outcome(
                    List.of(
                        obstacles.isEmpty()
                            ? Finding.of(
                                Finding.Kind.UNDECIDED,
                                whole,
                                "neither a model nor a refutation was found",
                                search.obstacle())
                            : obstacles.get(0)),
                    Verdict.UNDECIDED));
  }

  private Optional<Analysis> first(
      Supplier<Optional<ClauseSearch.Candidate>> candidates,
      LiteralClauses clauses,
      List<Finding> obstacles) {
    for (Optional<ClauseSearch.Candidate> next = candidates.get();
        next.isPresent();
        next = candidates.get()) {
      Optional<Analysis> proved = proved(next.get(), clauses, obstacles);
      if (proved.isPresent()) {
        return proved;
      }
    }
    return Optional.empty();
  }

  private Optional<Analysis> proved(
      ClauseSearch.Candidate candidate, LiteralClauses clauses, List<Finding> obstacles) {
    try {
      return candidate instanceof ClauseSearch.Satisfied found
          ? complete(clauses.solvedBy(found.model()), obstacles)
              .map(planned -> solved(planned, () -> Optional.of(found.model().text())))
          : refuted(clauses, ((ClauseSearch.Violated) candidate).derivation(), obstacles);
    } catch (Failure pastLimit) {
      obstacles.add(
          Finding.of(
              Finding.Kind.UNDECIDED,
              whole,
              "the answer that was found cannot be stated",
              pastLimit.finding().message()));
      return Optional.empty();
    }
  }

  private Optional<Analysis> overIntegers(
      LiteralClauses clauses, ProblemMachine machine, Duration limit, List<Finding> obstacles) {
    Analysis analysis =
        Checker.check(
            machine.document(null),
            new Settings(
                Set.of(), settings.folder(), false, false, false, false, limit, null, null));
    try {
      if (verdict(analysis) == Verdict.REFUTED) {
        return derivation(machine, analysis).flatMap(steps -> refuted(clauses, steps, obstacles));
      } else if (analysis.unsearched().theorems().get(0).proof() instanceof Step.Annotated) {
        Map<Term.Relation, ProblemMachine.Meaning> meanings = meanings(machine, analysis);
        return complete(clauses.solvedBy(meanings), obstacles)
            .map(planned -> solved(planned, () -> InvariantPrinter.print(meanings)));
      }
      return Optional.empty();
    } catch (Failure | GaveUp unconfirmed) {
      return Optional.empty();
    }
  }

  private Optional<Planned> complete(HornProof proof, List<Finding> obstacles) {
    Planned planned = planned(proof, 1);
    if (planned.gaps().isEmpty()) {
      return Optional.of(planned);
    }
    obstacles.add(unproved(planned));
    return Optional.empty();
  }

  private Analysis solved(Planned planned, Supplier<Optional<String>> model) {
    return outcome(List.of(), Verdict.ACCEPTED)
        .with(planned.proof(), planned.plans())
        .withModel(model);
  }

  private Optional<Analysis> refuted(
      LiteralClauses clauses, List<GroundClause> steps, List<Finding> obstacles) {
    List<String> details = new ArrayList<>();
    for (int i = 0; i < steps.size(); i++) {
      GroundClause step = steps.get(i);
      if (i < SHOWN_STEPS || i >= steps.size() - SHOWN_STEPS) {
        details.add(
            Explanations.clipped(
                ordinal(step.rule().clause())
                    + " gives "
                    + (step.head() == null ? "false" : SmtPrinter.print(step.head()))));
      } else if (i == SHOWN_STEPS) {
        details.add("... " + (steps.size() - 2 * SHOWN_STEPS) + " more");
      }
    }
    Finding finding =
        new Finding(
            Finding.Kind.REJECTED, whole, "the clauses have no model: they derive false", details);
    return complete(clauses.refutedBy(steps), obstacles)
        .map(
            planned ->
                outcome(List.of(finding), Verdict.REFUTED).with(planned.proof(), planned.plans()));
  }

  /** The analysis of a problem that is no machine. */
  private Analysis outcome(List<Finding> findings, Verdict verdict) {
    Machine none =
        new Machine("no_machine", List.of(), List.of(new Node("idle", 0)), List.of(), whole);
    Document document = new Document(none, List.of(), List.of(), List.of(), List.of());
    return new Analysis(
            new Development(document, List.of(), List.of()),
            document,
            Map.of(),
            Map.of(claim, verdict),
            findings,
            true)
        .withFindings(findings, verdict);
  }
}
