package org.rlexport.internal.tactic;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/** Tarjan's algorithm on a graph of nodes. */
public final class StrongComponents<T extends Comparable<T>> {
  private final Function<T, List<T>> next;
  private final Map<T, Integer> order = new HashMap<>();
  private final Set<T> placed = new HashSet<>();
  private final Deque<T> stack = new ArrayDeque<>();
  private final Deque<List<T>> components = new ArrayDeque<>();

  private StrongComponents(Function<T, List<T>> next) {
    this.next = next;
  }

  /** The strongly connected components that the roots reach, each before those that it reaches. */
  public static <T extends Comparable<T>> List<List<T>> from(
      Collection<T> roots, Function<T, List<T>> next) {
    StrongComponents<T> search = new StrongComponents<>(next);
    roots.forEach(search::visit);
    return List.copyOf(search.components);
  }

  /** Returns the earliest node still on the stack that this one reaches. */
  private int visit(T node) {
    Integer known = order.get(node);
    if (known != null) {
      return placed.contains(node) ? Integer.MAX_VALUE : known;
    }
    int own = order.size();
    order.put(node, own);
    stack.push(node);
    int earliest = own;
    for (T successor : next.apply(node)) {
      earliest = Math.min(earliest, visit(successor));
    }
    if (earliest < own) {
      return earliest;
    }
    List<T> component = new ArrayList<>();
    while (!placed.contains(node)) {
      placed.add(stack.element());
      component.add(stack.pop());
    }
    Collections.sort(component);
    components.addFirst(component);
    return Integer.MAX_VALUE;
  }
}
