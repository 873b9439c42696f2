package org.rlexport.internal.search;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Op;
import org.rlexport.internal.model.Substitution;
import org.rlexport.internal.model.Type;
import org.rlexport.internal.model.Var;
import org.rlexport.internal.search.graph.Graph;
import org.rlexport.internal.search.graph.Location;
import org.rlexport.internal.search.graph.Transition;
import org.rlexport.internal.z3.Query;
import org.rlexport.internal.z3.Session;

/** Looks for a path from the entry to the error by unrolling the graph, one step at a time. */
final class Unrolling {
  private static final int NONLINEAR_COST = 20;
  private static final int SHRINK_SIZE = 10;

  private final Query query;
  private final List<List<Transition>> layers = new ArrayList<>();

  private Unrolling(Query query) {
    this.query = query;
    query.add(at(Location.ENTRY, 0));
  }

  /** A shortest path, if one of at most that length is found within the limit. */
  static Optional<List<Transition.Hop>> shortest(
      Session session, Graph graph, boolean linear, int length, int units) {
    int limit = linear ? units : units / NONLINEAR_COST;
    long end = session.spent() + limit;
    long terms = 0;
    try (Query query = open(session, linear, limit)) {
      Unrolling unrolling = new Unrolling(query);
      Set<Location> frontier = Set.of(Location.ENTRY);
      for (int depth = 0; depth < length && !frontier.isEmpty(); depth++) {
        List<Transition> layer = frontier.stream().flatMap(l -> graph.leaving(l).stream()).toList();
        terms += layer.stream().mapToLong(transition -> 1000 + 40L * transition.size(limit)).sum();
        if (session.spent() + terms > end) {
          break;
        }
        frontier = unrolling.extend(layer);
        if (frontier.remove(Location.ERROR)) {
          Query.Status status = unrolling.reachesError();
          if (status != Query.Status.UNSAT) {
            return status == Query.Status.SAT ? Optional.of(unrolling.hops()) : Optional.empty();
          }
        }
      }
      return Optional.empty();
    }
  }

  /** Values with which this very path to the error can be taken. */
  static Optional<List<Transition.Hop>> along(
      Session session, List<Transition> path, boolean linear, int limit) {
    try (Query query = open(session, linear, limit)) {
      Unrolling unrolling = new Unrolling(query);
      Set<Location> frontier = Set.of(Location.ENTRY);
      for (Transition transition : path) {
        if (!frontier.contains(transition.from())) {
          return Optional.empty();
        }
        frontier = unrolling.extend(List.of(transition));
      }
      return frontier.contains(Location.ERROR) && unrolling.reachesError() == Query.Status.SAT
          ? Optional.of(unrolling.hops())
          : Optional.empty();
    }
  }

  private static Query open(Session session, boolean linear, int limit) {
    return linear ? Query.linear(session, limit) : new Query(session, limit);
  }

  private Set<Location> extend(List<Transition> layer) {
    int depth = layers.size();
    Map<Location, List<Expr>> ways = new TreeMap<>();
    for (int i = 0; i < layer.size(); i++) {
      Transition transition = layer.get(i);
      List<Var> read = List.copyOf(Exprs.freeVariables(transition.expressions()));
      Substitution now = Substitution.of(read, copies(read, depth));
      List<Expr> parts =
          new ArrayList<>(List.of(at(transition.from(), depth), now.apply(transition.guard())));
      transition
          .updates()
          .forEach((v, value) -> parts.add(Exprs.same(copy(v, depth + 1), now.apply(value))));
      query.add(Exprs.app(Op.IMPLIES, taken(i, depth), Exprs.all(parts)));
      ways.computeIfAbsent(transition.to(), l -> new ArrayList<>()).add(taken(i, depth));
    }
    ways.forEach(
        (to, taken) -> query.add(Exprs.app(Op.IMPLIES, at(to, depth + 1), Exprs.any(taken))));
    layers.add(layer);
    return new TreeSet<>(ways.keySet());
  }

  private Query.Status reachesError() {
    return query.check(List.of(at(Location.ERROR, layers.size())));
  }

  /** Reads the path from the model, after a try for one with small values. */
  private List<Transition.Hop> hops() {
    List<Transition.Hop> first = read();
    List<Var> locals = new ArrayList<>();
    for (int depth = 0; depth < first.size(); depth++) {
      locals.addAll(copies(first.get(depth).transition().locals(), depth));
    }
    Expr small = Query.within(locals, SHRINK_SIZE);
    if (query.holds(small)) {
      return first;
    }
    query.add(small);
    return reachesError() == Query.Status.SAT ? read() : first;
  }

  private List<Transition.Hop> read() {
    Deque<Transition.Hop> hops = new ArrayDeque<>();
    Location location = Location.ERROR;
    for (int depth = layers.size() - 1; depth >= 0; depth--) {
      List<Transition> layer = layers.get(depth);
      int i = 0;
      while (!layer.get(i).to().equals(location) || !query.holds(taken(i, depth))) {
        i++;
      }
      Map<Var, Expr> values = new HashMap<>();
      for (Var local : layer.get(i).locals()) {
        values.put(local, query.value(copy(local, depth)));
      }
      hops.push(new Transition.Hop(layer.get(i), values));
      location = layer.get(i).from();
    }
    return List.copyOf(hops);
  }

  private static List<Var> copies(List<Var> variables, int depth) {
    return variables.stream().map(variable -> copy(variable, depth)).toList();
  }

  private static Var copy(Var variable, int depth) {
    return new Var(
        variable.name() + " " + depth, variable.type(), variable.role(), variable.serial());
  }

  private static Var at(Location location, int depth) {
    return new Var("at " + location.id(), Type.BOOL, Var.Role.BOUND, depth);
  }

  private static Var taken(int index, int depth) {
    return new Var("taken " + index, Type.BOOL, Var.Role.BOUND, depth);
  }
}
