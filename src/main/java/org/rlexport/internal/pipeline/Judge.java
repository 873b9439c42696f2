package org.rlexport.internal.pipeline;

import java.time.Duration;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.rlexport.internal.host.Parallel;
import org.rlexport.internal.model.Deadline;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.obligation.Sequent;
import org.rlexport.internal.smt.Attempt;
import org.rlexport.internal.smt.SmtSolver;
import org.rlexport.internal.z3.Z3;

/** Judges each distinct sequent once: by our own solver, and by Z3 where that leaves it open. */
public final class Judge {
  /** The judgement of a sequent whose time ran out. */
  static final Judgement LATE = new Judgement.Open("the time limit has passed", false);

  /** Far more than Z3's resource limits allow. It does not count the work of expanding products. */
  private static final Duration LONGEST_QUERY = Duration.ofSeconds(20);

  private final boolean precheck;

  private final Map<Sequent, Judgement> judged = new HashMap<>();

  public Judge(boolean precheck) {
    this.precheck = precheck;
  }

  /** Whether our solver proves that no values satisfy the formula. */
  static boolean isImpossible(Expr formula, Deadline deadline) {
    Sequent absurd = new Sequent(List.of(formula), Expr.FALSE, List.of());
    return SmtSolver.plan(absurd, deadline) instanceof Attempt.Proved;
  }

  /** Our solver's attempts, made on every core, as far as the first so many that find no plan. */
  static List<Attempt> attempts(List<Sequent> sequents, int gaps, Deadline deadline) {
    NavigableSet<Integer> failed = new ConcurrentSkipListSet<>();
    List<Optional<Attempt>> attempts =
        Parallel.map(
            IntStream.range(0, sequents.size()).boxed().toList(),
            i -> {
              if (failed.headSet(i).size() >= gaps) {
                return Optional.empty();
              }
              Attempt attempt = SmtSolver.plan(sequents.get(i), deadline);
              if (!(attempt instanceof Attempt.Proved)) {
                failed.add(i);
              }
              return Optional.of(attempt);
            });
    int last = failed.stream().skip(gaps - 1L).findFirst().orElse(sequents.size() - 1);
    return attempts.subList(0, last + 1).stream().map(Optional::orElseThrow).toList();
  }

  public Judgement judge(Sequent sequent, Deadline deadline) {
    return judged.computeIfAbsent(sequent, key -> decide(key, deadline));
  }

  /** Judges sequents on every core. The deadline of each is asked for when its turn comes. */
  void judgeAll(Map<Sequent, Supplier<Deadline>> deadlines) {
    Iterator<Judgement> results =
        Parallel.map(
                List.copyOf(deadlines.entrySet()),
                entry -> decide(entry.getKey(), entry.getValue().get()))
            .iterator();
    deadlines.keySet().forEach(sequent -> judged.put(sequent, results.next()));
  }

  Map<Sequent, Judgement> judgements() {
    return judged;
  }

  private Judgement decide(Sequent sequent, Deadline deadline) {
    Attempt attempt = SmtSolver.plan(sequent, deadline);
    if (attempt instanceof Attempt.Proved proved) {
      return new Judgement.Planned(proved.plan());
    } else if (deadline.hasPassed()) {
      return LATE;
    } else if (!precheck) {
      return new Judgement.Open("no plan was found, and the pre-check is off", false);
    } else if (attempt instanceof Attempt.Refuted refuted) {
      return new Judgement.False(refuted.values());
    }
    String reason = ((Attempt.Open) attempt).reason();
    Optional<String> unavailable = Z3.unavailable();
    if (unavailable.isPresent()) {
      return new Judgement.Open(reason + "; " + unavailable.get(), false);
    }
    Z3.Answer answer = Z3.check(sequent, deadline.orWithin(LONGEST_QUERY));
    if (answer instanceof Z3.Counterexample counterexample) {
      return new Judgement.False(counterexample.values());
    }
    return deadline.hasPassed() ? LATE : new Judgement.Open(reason, answer instanceof Z3.Valid);
  }
}
