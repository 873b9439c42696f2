package org.rlexport.internal.horn;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.rlexport.internal.model.Deadline;
import org.rlexport.internal.model.Failure;
import org.rlexport.internal.model.Source;
import org.rlexport.internal.smtlib.GroundClause;
import org.rlexport.internal.smtlib.HornCase;
import org.rlexport.internal.smtlib.HornModel;
import org.rlexport.internal.smtlib.HornProblem;
import org.rlexport.internal.smtlib.SmtPrinter;
import org.rlexport.internal.smtlib.Term;
import org.rlexport.internal.z3.GaveUp;
import org.rlexport.internal.z3.Session;
import org.rlexport.internal.z3.SmtlibBridge;

/**
 * Puts the clauses to Spacer (Komuravelli, Gurfinkel and Chaki, "SMT-based model checking for
 * recursive programs", 2014), under several settings in turn and with a budget that grows each
 * round.
 */
public final class ClauseSearch {
  /** What the search found, which nothing has checked yet. */
  public sealed interface Candidate {}

  /** It says that the clauses hold. */
  public record Satisfied(HornModel model) implements Candidate {}

  /** It says that they do not. */
  public record Violated(List<GroundClause> derivation) implements Candidate {}

  /** The units of Z3's resource counter for each setting in the first round. */
  private static final int FIRST_LIMIT = 1_500_000;

  private static final int GROWTH = 4;
  private static final int ROUNDS = 6;
  private static final String GOAL = "goal!reached";

  private record Trial(boolean inlining, boolean guided, int round) {}

  private final HornProblem problem;
  private final List<HornCase> cases;
  private final Deadline deadline;
  private final Deque<Trial> trials =
      new ArrayDeque<>(
          List.of(
              new Trial(false, false, 0), new Trial(true, false, 0), new Trial(false, true, 0)));
  private String obstacle = "none of the search's methods decides the problem";

  public ClauseSearch(HornProblem problem, Deadline deadline) {
    this.problem = problem;
    this.cases = problem.cases();
    this.deadline = deadline;
  }

  /** Why no more was found. */
  public String obstacle() {
    return obstacle;
  }

  /** The next candidate of the first round, which is quick. */
  public Optional<Candidate> nextQuickly() {
    return next(1);
  }

  public Optional<Candidate> next() {
    return next(ROUNDS);
  }

  private Optional<Candidate> next(int rounds) {
    try {
      while (!trials.isEmpty() && trials.getFirst().round() < rounds) {
        Optional<Candidate> found = attempt(trials.removeFirst());
        if (found.isPresent()) {
          return found;
        }
      }
    } catch (GaveUp e) {
      obstacle = e.reason();
    }
    return Optional.empty();
  }

  private Optional<Candidate> attempt(Trial trial) {
    int limit = (int) (FIRST_LIMIT * Math.pow(GROWTH, trial.round()));
    SmtlibBridge.Reply reply =
        Session.run(
            deadline, session -> new SmtlibBridge(session).solve(rules(), settings(trial), limit));
    try {
      if (reply instanceof SmtlibBridge.Definitions model) {
        return Optional.of(new Satisfied(problem.model(new Source("Z3's model", model.text()))));
      } else if (reply instanceof SmtlibBridge.Resolutions proof) {
        obstacle = "a derivation that seems to refute the clauses could not be confirmed";
        return InstanceFinder.derive(problem, proof.steps(), deadline).map(Violated::new);
      }
    } catch (Failure unreadable) {
      obstacle = "Z3's answer is of no use: " + unreadable.finding().message();
      return Optional.empty();
    }
    SmtlibBridge.NoReply none = (SmtlibBridge.NoReply) reply;
    if (none.pastLimit()) {
      trials.add(new Trial(trial.inlining(), trial.guided(), trial.round() + 1));
    } else {
      obstacle = "Z3 gives up: " + none.reason();
    }
    return Optional.empty();
  }

  /**
   * A predicate that is inlined has quantifiers in its definition, and is missing from derivations.
   */
  private static Map<String, Object> settings(Trial trial) {
    return Map.of(
        "engine",
        "spacer",
        "spacer.global",
        trial.guided(),
        "xform.inline_linear",
        trial.inlining(),
        "xform.inline_eager",
        trial.inlining(),
        "xform.slice",
        false,
        "xform.subsumption_checker",
        false,
        "xform.compress_unbound",
        false);
  }

  /**
   * Spacer takes no universal in a body. A model of rules with weaker bodies is one of the clauses.
   */
  private String rules() {
    StringBuilder text = new StringBuilder(problem.declarations());
    for (Term.Relation relation : problem.used()) {
      text.append(
          "(declare-rel %s %s)\n"
              .formatted(
                  SmtPrinter.symbol(relation.name()),
                  SmtPrinter.list(relation.parameters().stream().map(v -> v.sort().toString()))));
    }
    text.append("(declare-rel " + GOAL + " ())\n");
    for (HornCase rule : cases) {
      String body =
          Stream.concat(
                  rule.body().stream(),
                  rule.constraints().stream()
                      .flatMap(constraint -> problem.weakened(constraint).stream()))
              .map(SmtPrinter::print)
              .collect(Collectors.joining(" "));
      String implication =
          "(=> (and true %s) %s)"
              .formatted(body, rule.head() == null ? GOAL : SmtPrinter.print(rule.head()));
      text.append("(rule ")
          .append(
              rule.variables().isEmpty()
                  ? implication
                  : "(forall " + SmtPrinter.binders(rule.variables()) + " " + implication + ")")
          .append(")\n");
    }
    return text + "(query " + GOAL + ")\n";
  }
}
