package org.rlexport.internal.smt.engine;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.rlexport.internal.smt.sat.Cdcl;
import org.rlexport.internal.smt.sat.Inference;
import org.rlexport.internal.smt.sat.Trail;
import org.rlexport.internal.smt.simplex.Rational;
import org.rlexport.internal.smt.simplex.Simplex;
import org.rlexport.internal.smt.simplex.Weighted;

/** Keeps the simplex in step with the true comparisons, and sets those that its bounds decide. */
final class LinearTheory implements Cdcl.Follower {
  /** How many of a column's comparisons one bound visits, so that a wide split stays linear. */
  private static final int REACH = 48;

  private final Cdcl solver;
  private final Trail trail;
  private final Summaries summaries;
  private final Simplex<Bound> simplex;
  private final List<@Nullable Atom> atoms = new ArrayList<>();
  private final Map<Integer, NavigableMap<Rational, List<Atom>>> byColumn = new HashMap<>();
  private final List<Integer> marks = new ArrayList<>();
  private final List<Bound> tightened = new ArrayList<>();
  private int head;

  LinearTheory(Cdcl solver, Simplex<Bound> simplex, Summaries summaries) {
    this.summaries = summaries;
    this.solver = solver;
    this.trail = solver.trail();
    this.simplex = simplex;
  }

  void add(Atom atom) {
    int variable = atom.lower().literal() >> 1;
    while (atoms.size() <= variable) {
      atoms.add(null);
    }
    atoms.set(variable, atom);
    if (atom.isEquation() && !atom.lower().exact().isInteger()) {
      solver.add(atom.lower().excludes(atom.upper()));
      return;
    }
    byColumn
        .computeIfAbsent(atom.column(), column -> new TreeMap<>())
        .computeIfAbsent(atom.upper().value(), value -> new ArrayList<>())
        .add(atom);
    Inference decided = decided(atom);
    if (decided != null) {
      solver.add(decided);
    }
  }

  @Nullable Atom atom(int literal) {
    return literal >> 1 < atoms.size() ? atoms.get(literal >> 1) : null;
  }

  /** The clause by which a bound in force rules out one of the atom's, if there is one. */
  @Nullable Inference decided(Atom atom) {
    Inference below = ruledOut(atom.lower());
    return below == null ? ruledOut(atom.upper()) : below;
  }

  private @Nullable Inference ruledOut(Bound bound) {
    Simplex.Limit<Bound> limit = simplex.limit(bound.column(), !bound.upper());
    return limit == null || bound.admits(limit.value()) ? null : bound.excludes(limit.tag());
  }

  /** Whether a literal of the atom is true at the current values. */
  boolean satisfies(Atom atom, int literal) {
    Rational value = simplex.value(atom.column());
    if (atom.isEquation()) {
      return value.equals(atom.lower().exact()) == (literal == atom.lower().literal());
    }
    return (literal == atom.lower().literal() ? atom.lower() : atom.upper()).admits(value);
  }

  @Override
  public void save() {
    marks.add(simplex.mark());
  }

  @Override
  public void restore(int level) {
    simplex.undo(marks.get(level));
    marks.subList(level, marks.size()).clear();
    head = Math.min(head, trail.size());
  }

  @Override
  public @Nullable Inference check() {
    tightened.clear();
    for (; head < trail.size(); head++) {
      int literal = trail.get(head);
      Atom atom = atom(literal);
      if (atom != null) {
        impose(atom.lower(), literal);
        impose(atom.upper(), literal);
      }
    }
    List<Weighted<Bound>> conflict = simplex.check();
    if (conflict != null) {
      return summaries.explain(conflict);
    }
    tightened.forEach(this::spread);
    return null;
  }

  private void impose(Bound bound, int literal) {
    if (bound.literal() == literal
        && simplex.bound(bound.column(), bound.upper(), bound.value(), bound)) {
      tightened.add(bound);
    }
  }

  /** Denies the nearest opposite bounds that this one rules out. */
  private void spread(Bound bound) {
    NavigableMap<Rational, List<Atom>> all = byColumn.get(bound.column());
    if (all == null) {
      return;
    }
    NavigableMap<Rational, List<Atom>> beyond =
        bound.upper()
            ? all.tailMap(bound.value(), true)
            : all.headMap(bound.value(), false).descendingMap();
    int visited = 0;
    for (List<Atom> group : beyond.values()) {
      for (Atom atom : group) {
        Bound opposite = bound.upper() ? atom.lower() : atom.upper();
        if (trail.isOpen(opposite.literal()) && !bound.admits(opposite.value())) {
          trail.imply(opposite.literal() ^ 1, opposite.excludes(bound));
        }
      }
      visited += group.size();
      if (visited > REACH) {
        return;
      }
    }
  }
}
