package org.rlexport.internal.horn;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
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

  /** The units of Z3's resource counter that the first trial may use. */
  private static final int FIRST_LIMIT = 8_000_000;

  private static final int GROWTH = 6;

  private record Trial(SpacerRules.Mode mode, long limit) {}

  private final HornProblem problem;
  private final List<HornCase> cases;
  private final Deadline deadline;
  private final Deque<Trial> trials = new ArrayDeque<>();
  private final Deque<Supplier<Optional<Candidate>>> pending = new ArrayDeque<>();
  private final Duration patience;
  private String obstacle = "none of the search's methods decides the problem";

  /** What Spacer finds before the deadline is completed within {@code patience}. */
  public ClauseSearch(HornProblem problem, Deadline deadline, Duration patience) {
    this.patience = patience;
    this.problem = problem;
    this.cases = problem.cases();
    this.deadline = deadline;
    trials.add(new Trial(SpacerRules.Mode.INLINING, FIRST_LIMIT));
    if (hasArrays()) {
      trials.add(new Trial(SpacerRules.Mode.QUANTIFIED, FIRST_LIMIT / 4));
    }
    trials.add(new Trial(SpacerRules.Mode.GUIDED, FIRST_LIMIT / 4));
    trials.add(new Trial(SpacerRules.Mode.PLAIN, FIRST_LIMIT / 8));
  }

  /** Why no more was found. */
  public String obstacle() {
    return obstacle;
  }

  public Optional<Candidate> next() {
    return next(deadline);
  }

  /**
   * The next candidate, unless Spacer is still at work at an earlier deadline. A later call then
   * starts that work again.
   */
  public Optional<Candidate> next(Deadline pause) {
    try {
      while (!pending.isEmpty() || !trials.isEmpty()) {
        if (pending.isEmpty()) {
          attempt(trials.getFirst(), pause);
          trials.removeFirst();
        } else {
          Optional<Candidate> found = read(pending.removeFirst());
          if (found.isPresent()) {
            return found;
          }
        }
      }
      return Optional.empty();
    } catch (GaveUp e) {
      obstacle = e.reason();
      return Optional.empty();
    }
  }

  private void attempt(Trial trial, Deadline pause) {
    SpacerRules rules = new SpacerRules(problem, problem.declarations(), problem.used());
    cases.forEach(rules::add);
    SmtlibBridge.Reply reply = rules.solve(trial.mode(), (int) trial.limit(), pause);
    if (reply instanceof SmtlibBridge.Definitions definitions) {
      read(() -> Optional.of(model(definitions.text()))).ifPresent(this::offer);
    } else if (reply instanceof SmtlibBridge.Resolutions proof) {
      obstacle = "a derivation that seems to refute the clauses could not be confirmed";
      pending.add(
          () ->
              InstanceFinder.derive(problem, proof.steps(), Deadline.after(patience))
                  .map(Violated::new));
    } else if (reply instanceof SmtlibBridge.NoReply none && !none.pastLimit()) {
      obstacle = "Z3 gives up: " + none.reason();
    } else if (trial.limit() < Integer.MAX_VALUE / GROWTH) {
      trials.add(new Trial(trial.mode(), trial.limit() * GROWTH));
    }
  }

  /**
   * Plans find witnesses among numbers more readily than among arrays, so with arrays a model
   * without existentials comes first.
   */
  private void offer(HornModel model) {
    pending.add(() -> Optional.of(new Satisfied(model)));
    if (!model.withExistentials().isEmpty()) {
      Consumer<Supplier<Optional<Candidate>>> queue =
          hasArrays() ? pending::addFirst : pending::addLast;
      queue.accept(() -> completed(model));
    }
  }

  private boolean hasArrays() {
    return !problem.hasOnly(sort -> !sort.hasArray());
  }

  /**
   * A model without existentials. Once the other predicates have their definitions, the clauses of
   * those that were inlined have no cycle.
   */
  private Optional<Candidate> completed(HornModel model) {
    List<Term.Relation> unknowns = model.withExistentials();
    HornModel kept = model.without(unknowns);
    SpacerRules rules = new SpacerRules(problem, problem.declarations(kept), unknowns);
    for (HornCase rule : cases) {
      if (rule.head() != null && unknowns.contains(rule.head().head())) {
        rules.add(rule);
      } else if (rule.body().stream().map(Term::head).anyMatch(unknowns::contains)) {
        rules.addQuery(
            rule, rule.head() == null ? "true" : "(not " + SmtPrinter.print(rule.head()) + ")");
      }
    }
    return rules.solve(SpacerRules.Mode.PLAIN, FIRST_LIMIT, Deadline.after(patience))
            instanceof SmtlibBridge.Definitions rest
        ? Optional.of(new Satisfied(model(kept.text() + rest.text())))
        : Optional.empty();
  }

  private HornModel model(String text) {
    return problem.model(new Source("Z3's model", text));
  }

  private <T> Optional<T> read(Supplier<Optional<T>> answer) {
    try {
      return answer.get();
    } catch (Failure unreadable) {
      obstacle = "Z3's answer is of no use: " + unreadable.finding().message();
      return Optional.empty();
    } catch (GaveUp e) {
      obstacle = e.reason();
      return Optional.empty();
    }
  }
}
