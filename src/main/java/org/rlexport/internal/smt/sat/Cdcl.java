package org.rlexport.internal.smt.sat;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Queue;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Conflict-driven clause learning. The caller decides, and may add variables and clauses at any
 * time.
 */
public final class Cdcl {
  /** Conflicts with no new unit clause, after which recent conflicts guide the decisions. */
  private static final int PATIENCE = 12;

  private static final int RESTART_INTERVAL = 64;
  private static final int KEPT_CLAUSES = 4000;

  /** State that follows the trail. */
  public interface Follower {
    /** A decision is about to be made. */
    void save();

    /** The trail is back where it was when it had this many decisions. */
    void restore(int level);

    /** Reads the new literals. May imply others, or give a clause that is false. */
    default @Nullable Inference check() {
      return null;
    }
  }

  private final LongConsumer work;
  private final Trail trail = new Trail();
  private final Watches watches = new Watches(trail);
  private final DecisionHeuristic recency = new DecisionHeuristic();
  private final List<Follower> followers = new ArrayList<>();
  private final Queue<Inference> incoming = new ArrayDeque<>();
  private final List<Inference> learned = new ArrayList<>();

  /** Clauses that imply a literal at a lower level than the one at which it was set. */
  private final List<Inference> late = new ArrayList<>();

  private int conflicts;
  private int lastUnit;
  private long lastUnitClock;
  private int restarts;
  private int nextRestart = RESTART_INTERVAL;

  public Cdcl(LongConsumer work) {
    this.work = work;
  }

  public Trail trail() {
    return trail;
  }

  public void follow(Follower follower) {
    followers.add(follower);
  }

  /** The positive literal of a new variable. */
  public int addVariable() {
    int variable = trail.addVariable();
    watches.addVariable();
    recency.addVariable(variable);
    return 2 * variable;
  }

  /** The clause takes effect in the next {@link #propagate}. */
  public void add(Inference clause) {
    incoming.add(clause);
  }

  /** Whether clauses wait for {@link #propagate}. */
  public boolean hasIncoming() {
    return !incoming.isEmpty();
  }

  public int conflicts() {
    return conflicts;
  }

  /** Whether the literal was true when its variable last had a value. */
  public boolean wasTrue(int literal) {
    return recency.wasTrue(literal);
  }

  /** An open literal from the recent conflicts if the search is stalling, or else -1. */
  public int suggestion() {
    return conflicts - lastUnit < PATIENCE ? -1 : recency.next(trail, lastUnitClock);
  }

  public void decide(int literal) {
    followers.forEach(Follower::save);
    trail.decide(literal);
  }

  /** Takes back all decisions but the first so many. Call {@link #propagate} next. */
  public void retract(int level) {
    if (level < trail.level()) {
      backtrack(level);
    }
  }

  /** Propagates and learns until nothing more follows. Gives the empty clause if it is derived. */
  public @Nullable Inference propagate() {
    while (true) {
      Inference conflict = step();
      work.accept(watches.takeSteps());
      if (conflict == null) {
        return null;
      }
      int top = 0;
      for (int literal : conflict.watched) {
        top = Math.max(top, trail.level(literal));
      }
      if (top == 0) {
        return new Inference(new Inference.Chain(trail.afterUnits(conflict), false));
      }
      learn(conflict, top);
    }
  }

  private @Nullable Inference step() {
    int size;
    do {
      Inference conflict = null;
      while (conflict == null && !incoming.isEmpty()) {
        conflict = attach(incoming.remove());
      }
      conflict = conflict == null ? watches.propagate() : conflict;
      size = trail.size();
      for (int i = 0; conflict == null && i < followers.size(); i++) {
        conflict = followers.get(i).check();
      }
      if (conflict != null) {
        return conflict;
      }
    } while (size < trail.size() || !incoming.isEmpty());
    return null;
  }

  /** Starts to watch a clause, and gives it back if it is false. */
  private @Nullable Inference attach(Inference clause) {
    int[] literals = distinct(clause.watched);
    clause.watched = literals;
    promote(literals, 0);
    if (literals.length > 1) {
      promote(literals, 1);
      watches.watch(clause);
    }
    if (literals.length == 1 || trail.isFalse(literals[1])) {
      if (trail.level() > (literals.length == 1 ? 0 : trail.level(literals[1]))) {
        late.add(clause);
      }
      if (trail.isFalse(literals[0])) {
        return clause;
      } else if (trail.isOpen(literals[0])) {
        trail.imply(literals[0], clause);
      }
    }
    return null;
  }

  private static int[] distinct(int[] literals) {
    int[] sorted = literals.clone();
    Arrays.sort(sorted);
    int count = 0;
    for (int literal : sorted) {
      if (count == 0 || sorted[count - 1] != literal) {
        sorted[count++] = literal;
      }
    }
    return count == sorted.length ? sorted : Arrays.copyOf(sorted, count);
  }

  /** Brings to a position the best literal to watch among those from there on. */
  private void promote(int[] literals, int position) {
    for (int i = position + 1; i < literals.length; i++) {
      if (rank(literals[i]) > rank(literals[position])) {
        int better = literals[i];
        literals[i] = literals[position];
        literals[position] = better;
      }
    }
  }

  private int rank(int literal) {
    if (trail.isFalse(literal)) {
      return trail.level(literal);
    }
    return trail.isTrue(literal) ? Integer.MAX_VALUE : Integer.MAX_VALUE - 1;
  }

  private void learn(Inference conflict, int top) {
    conflicts++;
    ConflictAnalysis analysis = new ConflictAnalysis(trail);
    Inference clause = analysis.learn(conflict, top);
    List<Inference> premises = ((Inference.Chain) clause.why()).premises();
    premises.forEach(premise -> premise.lastUse = conflicts);
    work.accept(200 + 20L * (premises.size() + analysis.involved().size()));
    analysis.involved().sort(Comparator.comparingLong(recency::stamp));
    analysis.involved().forEach(recency::bump);
    int target = 0;
    for (int i = 1; i < clause.size(); i++) {
      target = Math.max(target, trail.level(clause.literal(i)));
    }
    if (clause.size() == 1) {
      lastUnit = conflicts;
      lastUnitClock = recency.clock();
    } else if (clause.size() > 2) {
      clause.lastUse = conflicts;
      learned.add(clause);
    }
    if (conflicts >= nextRestart) {
      restarts++;
      nextRestart = conflicts + RESTART_INTERVAL * Integer.lowestOneBit(restarts);
      target = 0;
      forget();
    }
    backtrack(target);
    incoming.add(clause);
  }

  private void forget() {
    if (learned.size() > KEPT_CLAUSES + 20 * restarts) {
      learned.sort(Comparator.comparingInt(clause -> -clause.lastUse));
      List<Inference> stale = learned.subList(learned.size() / 2, learned.size());
      stale.forEach(clause -> clause.forgotten = true);
      stale.clear();
    }
  }

  private void backtrack(int level) {
    trail.backtrack(level, recency);
    watches.backtracked();
    followers.forEach(follower -> follower.restore(level));
    work.accept(late.size());
    late.removeIf(clause -> !reimply(clause));
  }

  /** Sets a late clause's literal again, and tells whether the clause is still late. */
  private boolean reimply(Inference clause) {
    int[] literals = clause.watched;
    int level = 0;
    int open = -1;
    for (int literal : literals) {
      if (trail.isFalse(literal)) {
        level = Math.max(level, trail.level(literal));
      } else if (open >= 0) {
        return false;
      } else {
        open = literal;
      }
    }
    if (open < 0) {
      incoming.add(new Inference(new Inference.Chain(List.of(clause), false), literals.clone()));
      return false;
    } else if (trail.isOpen(open)) {
      trail.imply(open, clause);
    }
    return level < trail.level();
  }
}
