package org.rlexport.internal.search.graph;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Transitions between locations. The question is whether the entry leads to the error. */
public final class Graph {
  private final List<Transition> transitions;
  private final Map<Location, List<Transition>> leaving = new HashMap<>();
  private final Map<Location, List<Transition>> entering = new HashMap<>();
  private final List<Location> locations = new ArrayList<>();

  /** Transitions that no path from the entry takes are dropped. */
  public Graph(Collection<Transition> all) {
    all.forEach(t -> leaving.computeIfAbsent(t.from(), l -> new ArrayList<>()).add(t));
    order();
    transitions = locations.stream().flatMap(location -> leaving(location).stream()).toList();
    transitions.forEach(t -> entering.computeIfAbsent(t.to(), l -> new ArrayList<>()).add(t));
  }

  private void order() {
    Set<Location> seen = new HashSet<>(List.of(Location.ENTRY, Location.ERROR));
    Deque<Location> path = new ArrayDeque<>(List.of(Location.ENTRY));
    Deque<Iterator<Transition>> open =
        new ArrayDeque<>(List.of(leaving(Location.ENTRY).iterator()));
    locations.add(Location.ERROR);
    while (!open.isEmpty()) {
      if (open.element().hasNext()) {
        Location next = open.element().next().to();
        if (seen.add(next)) {
          path.push(next);
          open.push(leaving(next).iterator());
        }
      } else {
        open.pop();
        locations.add(path.pop());
      }
    }
    Collections.reverse(locations);
  }

  /** The entry first and the error last, each after its predecessors except around a cycle. */
  public List<Location> locations() {
    return locations;
  }

  /** The locations between the entry and the error. */
  public List<Location> inner() {
    return locations.subList(1, locations.size() - 1);
  }

  public boolean isAcyclic() {
    Set<Location> passed = new HashSet<>();
    for (Location location : locations) {
      passed.add(location);
      if (leaving(location).stream().anyMatch(transition -> passed.contains(transition.to()))) {
        return false;
      }
    }
    return true;
  }

  /** Whether there is no table, recursion or quantifier. */
  public boolean isArithmetic() {
    return transitions.stream().allMatch(t -> Reads.isArithmetic(t.expressions()));
  }

  public List<Transition> transitions() {
    return transitions;
  }

  public List<Transition> leaving(Location location) {
    return leaving.getOrDefault(location, List.of());
  }

  public List<Transition> entering(Location location) {
    return entering.getOrDefault(location, List.of());
  }
}
