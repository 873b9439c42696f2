package org.rlexport.internal.tactic;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.rlexport.internal.kernel.Goal;
import org.rlexport.internal.model.Edge;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Node;
import org.rlexport.internal.model.Region;
import org.rlexport.internal.model.Using;

/** Completes an invariant that is given at some nodes with the states that reach the others. */
final class Completion {
  /** Up to this many paths into a node, its exact predicate is cheap to reason about. */
  private static final int FEW_PATHS = 16;

  private final Goal goal;
  private final Region left;
  private final Map<Node, Expr> listed;
  private final List<List<Node>> unlisted;

  Completion(Goal goal, Region left, Map<Node, Expr> listed) {
    this.left = left;
    this.goal = goal;
    this.listed = new TreeMap<>(listed);
    List<Node> roots = new ArrayList<>(left.rows().keySet());
    this.listed.keySet().forEach(node -> roots.addAll(next(node)));
    roots.removeIf(node -> !isComputed(node));
    this.unlisted = StrongComponents.from(roots, this::next);
  }

  /** Whether so many paths join at an unlisted node that exact predicates would be costly. */
  boolean branchesHeavily() {
    Map<Node, Integer> paths = new HashMap<>();
    left.rows().keySet().forEach(node -> paths.put(node, 1));
    listed.keySet().forEach(node -> next(node).forEach(to -> paths.merge(to, 1, Integer::sum)));
    for (List<Node> component : unlisted) {
      if (isCycle(component)) {
        continue;
      }
      int count = paths.getOrDefault(component.get(0), 0);
      if (count > FEW_PATHS) {
        return true;
      }
      next(component.get(0)).forEach(to -> paths.merge(to, count, Integer::sum));
    }
    return false;
  }

  /** The unlisted nodes that may be reached, each before those that it leads to. */
  List<Node> computed() {
    return unlisted.stream().flatMap(List::stream).toList();
  }

  /** Whether a cycle without a listed node is connected to the left side or to a listed node. */
  boolean hasUnlistedCycle() {
    return unlisted.stream().anyMatch(this::isCycle);
  }

  /**
   * The listed predicates, and at each other node exactly the states that arrive there.
   *
   * @param impossible tells whether a formula is known to hold of no state
   * @param reached is told of an unlisted cycle that a state may enter
   */
  Map<Node, Expr> exact(
      List<Using> using, Predicate<Expr> impossible, Consumer<List<Node>> reached) {
    Map<Node, Expr> rows = new HashMap<>(listed);
    Map<Node, List<Expr>> arrivals = new HashMap<>();
    left.rows().forEach((node, row) -> arrivals.put(node, new ArrayList<>(List.of(row))));
    listed.forEach((node, row) -> send(node, row, using, arrivals));
    for (List<Node> component : unlisted) {
      for (Node node : component) {
        Expr row =
            Sharing.named("reached_" + node, Exprs.or(arrivals.getOrDefault(node, List.of())));
        if (!isCycle(component)) {
          rows.put(node, row);
          send(node, row, using, arrivals);
        } else if (!impossible.test(unfinished(goal, node, row))) {
          reached.accept(component);
        }
      }
    }
    return rows;
  }

  /** The region that a rule is given for these rows. */
  static Region invariant(Goal goal, Map<Node, Expr> rows) {
    return new Region(rows)
        .map(
            (node, row) ->
                DecisionTree.of(unfinished(goal, node, row), goal.scope().leaving(node)));
  }

  /** The states of a row that the goal keeps, outside its right side. */
  static Expr unfinished(Goal goal, Node node, Expr row) {
    return Exprs.and(List.of(row, goal.keptAt(node), Exprs.not(goal.right().at(node))));
  }

  private void send(Node node, Expr row, List<Using> using, Map<Node, List<Expr>> arrivals) {
    if (!next(node).isEmpty()) {
      Successors.send(node, unfinished(goal, node, row), goal.scope(), using, arrivals);
    }
  }

  private boolean isCycle(List<Node> component) {
    return component.size() > 1 || next(component.get(0)).contains(component.get(0));
  }

  private List<Node> next(Node node) {
    return goal.scope().leaving(node).stream().map(Edge::to).filter(this::isComputed).toList();
  }

  /** Where nothing moves on, the edges that arrive must lead into the right side by themselves. */
  private boolean isComputed(Node node) {
    return !listed.containsKey(node)
        && !goal.scope().leaving(node).isEmpty()
        && !goal.right().at(node).equals(Expr.TRUE);
  }
}
