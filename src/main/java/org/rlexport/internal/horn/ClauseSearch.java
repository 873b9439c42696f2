package org.rlexport.internal.horn;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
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
 * round. After a first short trial, Spacer starts from the lemmas that {@link Widening} infers.
 */
public final class ClauseSearch {
  /** What the search found, which nothing has checked yet. */
  public sealed interface Candidate {}

  /** It says that the clauses hold. */
  public record Satisfied(HornModel model) implements Candidate {}

  /** It says that they do not. */
  public record Violated(List<GroundClause> derivation) implements Candidate {}

  /** The units of Z3's resource counter that a short trial may use. */
  private static final int SHORT_LIMIT = 1_000_000;

  /**
   * Each trial starts afresh, so Spacer's own settings go from a short one straight to a long one.
   */
  private static final int LONG_LIMIT = 40_000_000;

  private static final Trial OPENING = new Trial(SpacerRules.Mode.INLINING, SHORT_LIMIT, null);

  private static final int GROWTH = 6;

  /** The lemmas, if any, hold of all that can be derived, and are assumed in each body. */
  private record Trial(SpacerRules.Mode mode, long limit, @Nullable HornModel lemmas) {}

  private final HornProblem problem;
  private final List<HornCase> cases;
  private final Deadline deadline;
  private final Deque<Consumer<Deadline>> trials = new ArrayDeque<>();
  private final Deque<Supplier<Optional<Candidate>>> pending = new ArrayDeque<>();
  private final Duration patience;
  private String obstacle = "none of the search's methods decides the problem";

  /** What Spacer finds before the deadline is completed within {@code patience}. */
  public ClauseSearch(HornProblem problem, Deadline deadline, Duration patience) {
    this.patience = patience;
    this.problem = problem;
    this.cases = problem.cases();
    this.deadline = deadline;

    trials.add(pause -> attempt(OPENING, pause));
    trials.add(this::infer);
  }

  private void infer(Deadline pause) {
    Optional<Widening.Result> inferred = read(() -> Widening.of(problem, pause));
    HornModel lemmas = inferred.map(Widening.Result::lemmas).orElse(null);
    inferred.filter(Widening.Result::sufficient).ifPresent(result -> offer(result.lemmas()));
    schedule(new Trial(SpacerRules.Mode.INLINING, 2 * SHORT_LIMIT, lemmas));
    if (hasArrays()) {
      schedule(new Trial(SpacerRules.Mode.QUANTIFIED, 2 * SHORT_LIMIT, lemmas));
    }
    schedule(new Trial(SpacerRules.Mode.GUIDED, 2 * SHORT_LIMIT, lemmas));
    schedule(new Trial(SpacerRules.Mode.PLAIN, SHORT_LIMIT, lemmas));
    schedule(new Trial(SpacerRules.Mode.INLINING, LONG_LIMIT, null));
  }

  private void schedule(Trial trial) {
    trials.add(pause -> attempt(trial, pause));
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
          trials.getFirst().accept(pause);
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
    HornModel lemmas = trial.lemmas();
    cases.forEach(rule -> rules.add(lemmas == null ? rule : lemmas.assumedIn(rule)));
    SmtlibBridge.Reply reply = rules.solve(trial.mode(), (int) trial.limit(), pause);
    if (reply instanceof SmtlibBridge.Definitions definitions) {
      read(() -> Optional.of(model(definitions.text())))
          .map(found -> lemmas == null ? found : found.and(lemmas))
          .ifPresent(this::offer);
    } else if (reply instanceof SmtlibBridge.Resolutions proof) {
      obstacle = "a derivation that seems to refute the clauses could not be confirmed";
      pending.add(
          () ->
              InstanceFinder.derive(problem, proof.steps(), Deadline.after(patience))
                  .map(Violated::new));
    } else if (reply instanceof SmtlibBridge.NoReply none && !none.pastLimit()) {
      obstacle = "Z3 gives up: " + none.reason();
    } else if (trial.limit() < Integer.MAX_VALUE / GROWTH && !trial.equals(OPENING)) {
      schedule(new Trial(trial.mode(), trial.limit() * GROWTH, lemmas));
    }
  }

  /**
   * Plans find witnesses among numbers more readily than among arrays, so with arrays the models
   * that need no search for witnesses come first.
   */
  private void offer(HornModel model) {
    List<Term.Relation> inlined = model.withExistentials();
    if (!inlined.isEmpty() && hasArrays()) {

      pending.add(() -> completed(model));
      if (problem.tableKeys().isEmpty()) {
        pending.add(() -> model.byRules(inlined, cases).map(Satisfied::new));
      }
    }
    pending.add(() -> Optional.of(new Satisfied(model)));
    if (!inlined.isEmpty() && !hasArrays()) {
      pending.add(() -> completed(model));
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
    return rules.solve(SpacerRules.Mode.PLAIN, 8 * SHORT_LIMIT, Deadline.after(patience))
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
