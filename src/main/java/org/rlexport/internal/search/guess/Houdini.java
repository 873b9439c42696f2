package org.rlexport.internal.search.guess;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.rlexport.internal.algebra.NormalForm;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Op;
import org.rlexport.internal.obligation.Sequent;
import org.rlexport.internal.search.graph.Conjunct;
import org.rlexport.internal.search.graph.Graph;
import org.rlexport.internal.search.graph.Invariant;
import org.rlexport.internal.search.graph.Location;
import org.rlexport.internal.search.graph.Pruner;
import org.rlexport.internal.search.graph.Transition;
import org.rlexport.internal.smt.Attempt;
import org.rlexport.internal.smt.SmtSolver;
import org.rlexport.internal.z3.GaveUp;
import org.rlexport.internal.z3.Query;
import org.rlexport.internal.z3.Session;

/**
 * Keeps the largest inductive part of some nonlinear guesses, and then what the proof of safety
 * needs of it. Proofs come from the planner where they can, since those are the ones that replay.
 */
public final class Houdini {
  private static final int QUERY_LIMIT = 20_000;
  private static final int MAX_PROOFS = 600;

  private static final Conjunct NEVER = new Conjunct(Expr.FALSE);

  private record Duty(Transition transition, Conjunct after) {}

  private final Map<Duty, List<Conjunct>> reasons = new HashMap<>();
  private final Session session;
  private final Graph graph;
  private final long effort;
  private final boolean trustsSolver;
  private int proofs;

  /**
   * The effort is the planner's for each proof. With {@code trustsSolver}, what Z3 proves counts
   * even if the planner cannot prove it.
   */
  public Houdini(Session session, Graph graph, long effort, boolean trustsSolver) {
    this.effort = effort;
    this.session = session;
    this.graph = graph;
    this.trustsSolver = trustsSolver;
  }

  /** A safe inductive invariant, made of guesses and of lemmas of one that is inductive already. */
  public Optional<Invariant> solve(Invariant known, Function<Location, List<Expr>> guesses) {
    Invariant all = known.copy();
    graph
        .inner()
        .forEach(
            location -> guesses.apply(location).forEach(g -> all.add(location, new Conjunct(g))));
    Set<Transition> open = new LinkedHashSet<>(graph.transitions());
    while (!open.isEmpty()) {
      Transition transition = open.iterator().next();
      open.remove(transition);
      Location to = transition.to();
      for (Conjunct lemma : all.at(to)) {
        if (!known.has(to, lemma) && !justify(transition, known, all, lemma)) {
          all.remove(to, lemma);
          open.addAll(graph.leaving(to));
        }
      }
    }
    return graph.entering(Location.ERROR).stream().allMatch(t -> justify(t, known, all, NEVER))
        ? Optional.of(pruned(all))
        : Optional.empty();
  }

  /** Looks for a proof from few guesses before one from all, since each guess slows the planner. */
  private boolean justify(Transition transition, Invariant known, Invariant all, Conjunct after) {
    Location from = transition.from();
    Duty duty = new Duty(transition, after);
    List<Conjunct> every = all.at(from);
    List<Conjunct> earlier = reasons.get(duty);
    if (earlier != null && every.containsAll(earlier)) {
      return true;
    }
    List<Conjunct> few = every.stream().filter(l -> known.has(from, l) || l.equals(after)).toList();
    for (List<Conjunct> before : new LinkedHashSet<>(List.of(few, every))) {
      if (keeps(transition, before, after)) {
        reasons.put(duty, before);
        return true;
      }
    }
    return false;
  }

  private Invariant pruned(Invariant all) {
    proofs = 0;
    Invariant needed = new Invariant();
    Deque<Map.Entry<Location, Conjunct>> open =
        new ArrayDeque<>(List.of(Map.entry(Location.ERROR, NEVER)));
    try {
      while (!open.isEmpty()) {
        Map.Entry<Location, Conjunct> goal = open.remove();
        for (Transition transition : graph.entering(goal.getKey())) {
          Location from = transition.from();
          List<Conjunct> offered =
              new ArrayList<>(
                  Pruner.largestFirst(
                      reasons.getOrDefault(new Duty(transition, goal.getValue()), all.at(from))));
          offered.removeIf(lemma -> needed.has(from, lemma));
          for (Conjunct lemma : support(transition, needed.at(from), offered, goal.getValue())) {
            needed.add(from, lemma);
            open.add(Map.entry(from, lemma));
          }
        }
      }
      return needed;
    } catch (GaveUp late) {
      return all;
    }
  }

  /** Drops as many of the offered lemmas as it can, trying halves before single ones. */
  private List<Conjunct> support(
      Transition transition, List<Conjunct> kept, List<Conjunct> offered, Conjunct goal) {
    if (offered.isEmpty() || keeps(transition, kept, goal)) {
      return List.of();
    } else if (offered.size() == 1) {
      return offered;
    }
    List<Conjunct> large = offered.subList(0, offered.size() / 2);
    List<Conjunct> small = offered.subList(offered.size() / 2, offered.size());
    List<Conjunct> ofLarge = support(transition, concat(kept, small), large, goal);
    return concat(ofLarge, support(transition, concat(kept, ofLarge), small, goal));
  }

  private static List<Conjunct> concat(List<Conjunct> a, List<Conjunct> b) {
    return Stream.concat(a.stream(), b.stream()).toList();
  }

  private boolean keeps(Transition transition, List<Conjunct> before, Conjunct after) {
    if (++proofs > MAX_PROOFS) {
      return false;
    }
    Expr given =
        Exprs.and(List.of(transition.from().typing(), Conjunct.all(before), transition.guard()));
    Expr goal = transition.before(after.formula());
    if (Exprs.conjuncts(Exprs.and(List.of(given, NormalForm.simplify(goal))))
        .equals(Exprs.conjuncts(given))) {
      return true;
    }
    GaveUp.ifPassed(session.deadline());
    Attempt attempt =
        SmtSolver.plan(
            new Sequent(Exprs.conjuncts(given), goal, List.of()), session.deadline(), effort);
    if (!(attempt instanceof Attempt.Open) || !trustsSolver) {
      return attempt instanceof Attempt.Proved;
    }
    try (Query query = new Query(session, QUERY_LIMIT)) {
      query.add(Exprs.app(Op.AND, given, NormalForm.negate(goal)));
      return query.check(List.of()) == Query.Status.UNSAT;
    }
  }
}
