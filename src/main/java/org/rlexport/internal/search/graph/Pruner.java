package org.rlexport.internal.search.graph;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Op;
import org.rlexport.internal.model.Type;
import org.rlexport.internal.model.Var;
import org.rlexport.internal.z3.Query;
import org.rlexport.internal.z3.Session;

/** Checks an invariant of a linear graph, and cuts it down to the lemmas that its proof needs. */
public final class Pruner {
  private static final int QUERY_LIMIT = 3_000_000;
  private static final int EFFORT = 1_500_000;
  private static final int OVERHEAD = 300;
  private static final int SIZE_CAP = 1000;
  private static final int MAX_FOR_DELETION = 60;

  private final Session session;
  private final Graph graph;
  private final Query query;
  private long end;

  private Pruner(Session session, Graph graph, Query query) {
    this.session = session;
    this.graph = graph;
    this.query = query;
  }

  /** A part of the candidate that is inductive and excludes the error, if it has one. */
  public static Optional<Invariant> needed(Session session, Graph graph, Invariant candidate) {
    try (Query query = new Query(session, QUERY_LIMIT)) {
      Pruner pruner = new Pruner(session, graph, query);
      pruner.end = session.spent() + EFFORT;
      return pruner.closure(candidate);
    }
  }

  /** Simplifies a safe inductive invariant in place; it is one after each change. */
  public static void polish(Session session, Graph graph, Invariant invariant) {
    try (Query query = new Query(session, EFFORT / 10)) {
      Pruner pruner = new Pruner(session, graph, query);
      pruner.end = session.spent() + EFFORT;
      graph.inner().forEach(location -> pruner.dropConditions(invariant, location));
      pruner.end = session.spent() + EFFORT;
      for (int i = graph.inner().size() - 1; i >= 0; i--) {
        pruner.dropLemmas(invariant, graph.inner().get(i));
      }
    }
  }

  /** The invariant without the lemmas that follow from others at their location. */
  public static Invariant irredundant(Session session, Graph graph, Invariant invariant) {
    Invariant result = invariant.copy();
    try (Query query = new Query(session, EFFORT / 10)) {
      Pruner pruner = new Pruner(session, graph, query);
      pruner.end = session.spent() + EFFORT;
      for (Location location : graph.inner()) {
        for (Conjunct lemma : largestFirst(result.at(location))) {
          result.remove(location, lemma);
          Expr others = Exprs.all(List.of(location.typing(), result.formula(location)));
          if (lemma.formula().is(Op.EQ)
              || !pruner.mayWork()
              || !pruner.implies(others, lemma.formula())) {
            result.add(location, lemma);
          }
        }
      }
    }
    return result;
  }

  private Optional<Invariant> closure(Invariant candidate) {
    Invariant needed = new Invariant();
    Map<Transition, List<Expr>> goals = new LinkedHashMap<>();
    graph.entering(Location.ERROR).forEach(t -> goals.put(t, new ArrayList<>(List.of(Expr.FALSE))));
    while (!goals.isEmpty()) {
      Transition transition = goals.keySet().iterator().next();
      Location from = transition.from();
      Expr goal = Exprs.all(Objects.requireNonNull(goals.remove(transition)));
      List<Conjunct> offered =
          candidate.at(from).stream().filter(l -> !needed.has(from, l)).toList();
      query.push();
      query.add(Exprs.all(List.of(needed.formula(from), transition.relation())));
      query.add(Exprs.not(transition.to().next(goal)));
      Optional<List<Conjunct>> support = support(offered);
      query.pop();
      if (support.isEmpty()) {
        return Optional.empty();
      }
      for (Conjunct lemma : support.get()) {
        needed.add(from, lemma);
        graph
            .entering(from)
            .forEach(t -> goals.computeIfAbsent(t, k -> new ArrayList<>()).add(lemma.formula()));
      }
    }
    return Optional.of(needed);
  }

  /** Few and small lemmas that make the query unsatisfiable. */
  private Optional<List<Conjunct>> support(List<Conjunct> offered) {
    Map<Conjunct, Var> switches = new HashMap<>();
    for (Conjunct lemma : offered) {
      Var on = new Var("lemma on", Type.BOOL, Var.Role.BOUND, switches.size());
      switches.put(lemma, on);
      query.add(Exprs.app(Op.IMPLIES, on, lemma.formula()));
    }
    Optional<List<Conjunct>> core = core(largestFirst(offered), switches);
    for (Conjunct lemma : core.orElse(List.of())) {
      List<Conjunct> others = new ArrayList<>(core.orElseThrow());
      if (others.remove(lemma) && mayWork()) {
        Optional<List<Conjunct>> smaller = core(others, switches);
        core = smaller.isPresent() ? smaller : core;
      }
    }
    return core;
  }

  private Optional<List<Conjunct>> core(List<Conjunct> lemmas, Map<Conjunct, Var> switches) {
    List<Var> on = lemmas.stream().map(switches::get).toList();
    if (query.check(on) != Query.Status.UNSAT) {
      return Optional.empty();
    }
    return Optional.of(query.core(on).stream().mapToObj(lemmas::get).toList());
  }

  private void dropConditions(Invariant invariant, Location location) {
    for (Conjunct original : invariant.at(location)) {
      Conjunct lemma = original;
      for (Expr condition : original.conditions()) {
        List<Expr> fewer = new ArrayList<>(lemma.conditions());
        fewer.remove(condition);
        Conjunct stronger = new Conjunct(fewer, lemma.conclusion());
        boolean isNew = invariant.add(location, stronger);
        if (!isNew || allKeep(graph.entering(location), invariant, l -> stronger.formula())) {
          invariant.remove(location, lemma);
          lemma = stronger;
        } else {
          invariant.remove(location, stronger);
        }
      }
    }
  }

  private void dropLemmas(Invariant invariant, Location location) {
    List<Conjunct> lemmas = largestFirst(invariant.at(location));
    for (Conjunct lemma : lemmas.subList(0, Math.min(lemmas.size(), MAX_FOR_DELETION))) {
      Invariant without = invariant.copy();
      without.remove(location, lemma);
      if (allKeep(graph.leaving(location), without, without::formula)) {
        invariant.remove(location, lemma);
      }
    }
  }

  private boolean allKeep(
      List<Transition> transitions, Invariant invariant, Function<Location, Expr> goal) {
    return transitions.stream()
        .allMatch(
            t ->
                mayWork()
                    && implies(
                        Exprs.all(List.of(invariant.formula(t.from()), t.relation())),
                        t.to().next(goal.apply(t.to()))));
  }

  private boolean implies(Expr given, Expr goal) {
    return query.checkWith(Exprs.app(Op.AND, given, Exprs.not(goal))) == Query.Status.UNSAT;
  }

  private boolean mayWork() {
    end -= OVERHEAD;
    return session.spent() < end;
  }

  public static List<Conjunct> largestFirst(List<Conjunct> lemmas) {
    return lemmas.stream()
        .sorted(Comparator.comparingInt(l -> -Exprs.size(l.formula(), SIZE_CAP)))
        .toList();
  }
}
