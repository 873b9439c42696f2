package org.rlexport.internal.search.graph;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.rlexport.internal.algebra.NormalForm;
import org.rlexport.internal.model.Deadline;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Var;
import org.rlexport.internal.z3.GaveUp;

/**
 * Joins transitions across the locations where that duplicates little and needs no quantifier. The
 * predicate of a location that goes is the weakest one that its transitions allow.
 */
public final class Blocks {
  private static final int MAX_LEAVING = 6;
  private static final int MAX_SIZE = 300;
  private static final int MAX_LEGS = 100;

  private record Removed(Location location, List<Transition> leaving) {}

  private final Map<Location, Set<Transition>> leaving = new LinkedHashMap<>();
  private final Map<Location, Set<Transition>> entering = new HashMap<>();
  private final Deque<Removed> removed = new ArrayDeque<>();

  public Blocks(Graph graph, Deadline deadline) {
    graph.transitions().forEach(this::link);
    for (int i = graph.inner().size() - 1; i >= 0; i--) {
      GaveUp.ifPassed(deadline);
      bypass(graph.inner().get(i));
    }
  }

  public Graph graph() {
    return new Graph(leaving.values().stream().flatMap(Set::stream).toList());
  }

  /** Adds the predicates of the removed locations. A location without one is not reached. */
  public Map<Location, Expr> completed(Map<Location, Expr> predicates) {
    Map<Location, Expr> all = new HashMap<>(predicates);
    for (Removed gone : removed) {
      Map<Expr, List<Expr>> guards = new LinkedHashMap<>();
      for (Transition transition : gone.leaving()) {
        Expr after = transition.before(all.getOrDefault(transition.to(), Expr.FALSE));
        guards
            .computeIfAbsent(NormalForm.simplify(after), a -> new ArrayList<>())
            .add(NormalForm.negate(transition.guard()));
      }
      List<Expr> parts = new ArrayList<>();
      guards.forEach((after, blocked) -> parts.add(Exprs.or(List.of(Exprs.and(blocked), after))));
      all.put(gone.location(), Exprs.and(parts));
    }
    return all;
  }

  private void bypass(Location location) {
    List<Transition> in = List.copyOf(of(entering, location));
    List<Transition> out = List.copyOf(of(leaving, location));
    boolean anyState = in.size() == 1 && startsAnywhere(in.get(0));
    if (!anyState && !hasSimplePredicate(location, in, out)) {
      return;
    }
    List<Transition> joined = new ArrayList<>();
    for (Transition first : in) {
      for (Transition second : out) {
        Transition both = first.then(second);
        boolean trivial = anyState || (second.size(2) == 1 && out.size() == 1);
        if ((!trivial && both.size(MAX_SIZE) > MAX_SIZE) || both.legs().size() > MAX_LEGS) {
          return;
        }
        joined.add(both.solved());
      }
    }
    for (Transition old : Stream.concat(in.stream(), out.stream()).toList()) {
      of(leaving, old.from()).remove(old);
      of(entering, old.to()).remove(old);
    }
    joined.stream().filter(t -> !t.guard().equals(Expr.FALSE)).forEach(this::link);
    removed.push(new Removed(location, anyState ? List.of() : out));
  }

  private static boolean startsAnywhere(Transition transition) {
    Collection<Expr> values = transition.updates().values();
    return transition.from().equals(Location.ENTRY)
        && transition.guard().equals(Expr.TRUE)
        && values.stream().filter(Var.class::isInstance).distinct().count() == values.size();
  }

  private static boolean hasSimplePredicate(
      Location location, List<Transition> in, List<Transition> out) {
    return (in.size() <= 1 || out.size() <= 1)
        && out.size() <= MAX_LEAVING
        && out.stream().noneMatch(t -> t.to().equals(location) || !t.locals().isEmpty());
  }

  private void link(Transition transition) {
    of(leaving, transition.from()).add(transition);
    of(entering, transition.to()).add(transition);
  }

  private static Set<Transition> of(Map<Location, Set<Transition>> index, Location location) {
    return index.computeIfAbsent(location, l -> new LinkedHashSet<>());
  }
}
