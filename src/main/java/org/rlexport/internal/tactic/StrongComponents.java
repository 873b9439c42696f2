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
import org.rlexport.internal.model.Node;

/** Tarjan's algorithm on a graph of nodes. */
final class StrongComponents {
  private final Function<Node, List<Node>> next;
  private final Map<Node, Integer> order = new HashMap<>();
  private final Set<Node> placed = new HashSet<>();
  private final Deque<Node> stack = new ArrayDeque<>();
  private final Deque<List<Node>> components = new ArrayDeque<>();

  private StrongComponents(Function<Node, List<Node>> next) {
    this.next = next;
  }

  /** The strongly connected components that the roots reach, each before those that it reaches. */
  static List<List<Node>> from(Collection<Node> roots, Function<Node, List<Node>> next) {
    StrongComponents search = new StrongComponents(next);
    roots.forEach(search::visit);
    return List.copyOf(search.components);
  }

  /** Returns the earliest node still on the stack that this one reaches. */
  private int visit(Node node) {
    Integer known = order.get(node);
    if (known != null) {
      return placed.contains(node) ? Integer.MAX_VALUE : known;
    }
    int own = order.size();
    order.put(node, own);
    stack.push(node);
    int earliest = own;
    for (Node successor : next.apply(node)) {
      earliest = Math.min(earliest, visit(successor));
    }
    if (earliest < own) {
      return earliest;
    }
    List<Node> component = new ArrayList<>();
    while (!placed.contains(node)) {
      placed.add(stack.element());
      component.add(stack.pop());
    }
    Collections.sort(component);
    components.addFirst(component);
    return Integer.MAX_VALUE;
  }
}
