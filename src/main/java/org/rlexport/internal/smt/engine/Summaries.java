package org.rlexport.internal.smt.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.rlexport.internal.smt.sat.Inference;
import org.rlexport.internal.smt.simplex.Rational;
import org.rlexport.internal.smt.simplex.Row;
import org.rlexport.internal.smt.simplex.Weighted;

/**
 * Names what the last decision adds to a contradiction with a comparison of its own. The search can
 * then learn that every alternative implies it, so n independent choices cost n cases, not 2^n.
 */
final class Summaries {
  /** A search with fewer conflicts than this is left alone, for a summary costs a Farkas clause. */
  private static final int AFTER_CONFLICTS = 24;

  private static final int EARLIER_LEVELS = 3;

  private final SolverState context;

  Summaries(SolverState context) {
    this.context = context;
  }

  /** The contradiction's clause; or null after adding two clauses that do its work. */
  @Nullable Inference explain(List<Weighted<Bound>> bounds) {
    int[] levels = bounds.stream().mapToInt(this::level).filter(l -> l > 0).distinct().toArray();
    if (context.solver.conflicts() < AFTER_CONFLICTS || levels.length <= EARLIER_LEVELS) {
      return Bound.clause(bounds);
    }
    int top = bounds.stream().mapToInt(this::level).max().orElseThrow();
    List<Weighted<Bound>> last = new ArrayList<>();
    List<Weighted<Bound>> earlier = new ArrayList<>();
    bounds.forEach(part -> (level(part) == top ? last : earlier).add(part));
    Row sum = Row.EMPTY;
    Rational limit = Rational.ZERO;
    for (Weighted<Bound> part : last) {
      Rational factor = part.tag().upper() ? part.weight() : part.weight().negate();
      sum = sum.plus(context.columns.row(part.tag().column()), factor);
      limit = limit.plus(part.tag().value().times(factor));
    }
    if (sum.size() == 0 || (last.size() == 1 && !atom(last.get(0).tag().literal()).isEquation())) {
      return Bound.clause(bounds);
    }
    Rational weight = sum.content();
    boolean upper = sum.coefficient(0).signum() > 0;
    Rational scale = Rational.ONE.divide(upper ? weight : weight.negate());
    Rational value = upper ? limit.times(scale).floor() : limit.times(scale).ceiling();
    Atom summary =
        atom(context.formulas.literal(context.columns.comparison(sum.times(scale), upper, value)));
    last.add(new Weighted<>(upper ? summary.lower() : summary.upper(), weight));
    earlier.add(new Weighted<>(upper ? summary.upper() : summary.lower(), weight));
    context.solver.add(Bound.clause(last));
    context.solver.add(Bound.clause(earlier));
    return null;
  }

  private int level(Weighted<Bound> part) {
    return context.trail.level(part.tag().literal());
  }

  private Atom atom(int literal) {
    return Objects.requireNonNull(context.linear.atom(literal));
  }
}
