package org.rlexport.internal.search;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.rlexport.internal.model.Deadline;
import org.rlexport.internal.model.Edge;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Node;
import org.rlexport.internal.search.graph.Graph;
import org.rlexport.internal.search.graph.Location;
import org.rlexport.internal.search.graph.Transition;
import org.rlexport.internal.tactic.InvariantSearch.Problem;
import org.rlexport.internal.tactic.StrongComponents;
import org.rlexport.internal.z3.GaveUp;

/** The nodes that get a measure: the user's, one of each cycle, and those where many paths join. */
final class CutPoints {
  private static final int MAX_PATHS = 12;
  private static final int MAX_LENGTH = 30;
  private static final int MAX_TRANSITIONS = 5_000;

  private final Problem problem;
  private final Set<Node> nodes = new TreeSet<>();
  private final Map<Integer, Integer> components = new HashMap<>();

  CutPoints(Problem problem, boolean atJoins) {
    this.problem = problem;
    nodes.addAll(problem.fixed().keySet());
    Set<Node> roots = new TreeSet<>(problem.left().rows().keySet());
    roots.addAll(nodes);
    List<List<Node>> all = StrongComponents.from(roots, this::next);
    IntStream.range(0, all.size())
        .forEach(i -> all.get(i).forEach(n -> components.put(n.index(), i)));
    List<Node> reached = all.stream().flatMap(List::stream).toList();
    reached.stream().filter(node -> next(node).contains(node)).forEach(nodes::add);
    Set<Node> seen = new HashSet<>();
    reached.forEach(node -> findHeads(node, seen, new HashSet<>()));
    if (atJoins) {
      findJoins(reached);
    }
  }

  Set<Node> nodes() {
    return nodes;
  }

  /** Whether the nodes of two locations lie on one cycle. */
  boolean areCyclic(Location from, Location to) {
    return Objects.equals(components.get(from.id()), components.get(to.id()));
  }

  /** The graph of the paths from each of these nodes, or from the entry, to the next. */
  Graph joined(Graph graph, Deadline deadline) {
    Set<Integer> ends = nodes.stream().map(Node::index).collect(Collectors.toSet());
    List<Transition> paths = new ArrayList<>();
    Deque<Transition> open = new ArrayDeque<>();
    graph.transitions().stream()
        .filter(t -> t.from().equals(Location.ENTRY) || ends.contains(t.from().id()))
        .forEach(open::add);
    while (!open.isEmpty()) {
      GaveUp.ifPassed(deadline);
      Transition path = open.remove();
      if (ends.contains(path.to().id())) {
        paths.add(path);
      } else if (open.size() > MAX_TRANSITIONS) {
        throw new GaveUp("too many paths lie between the listed nodes");
      } else {
        graph.leaving(path.to()).stream()
            .map(next -> path.then(next).solved())
            .filter(longer -> !longer.guard().equals(Expr.FALSE))
            .forEach(open::add);
      }
    }
    return new Graph(paths);
  }

  private List<Node> next(Node node) {
    return problem.right().at(node).equals(Expr.TRUE)
            || Expr.FALSE.equals(problem.fixed().get(node))
        ? List.of()
        : problem.scope().leaving(node).stream().map(Edge::to).toList();
  }

  private List<Node> between(Node node) {
    return next(node).stream().filter(to -> !nodes.contains(to)).toList();
  }

  private void findHeads(Node node, Set<Node> seen, Set<Node> path) {
    if (path.contains(node)) {
      nodes.add(node);
    } else if (seen.add(node)) {
      path.add(node);
      between(node).forEach(to -> findHeads(to, seen, path));
      path.remove(node);
    }
  }

  private void findJoins(List<Node> reached) {
    Map<Node, Integer> paths = new HashMap<>();
    Map<Node, Integer> lengths = new HashMap<>();
    for (List<Node> alone : StrongComponents.from(reached, this::between)) {
      Node node = alone.get(0);
      int count = paths.getOrDefault(node, 1);
      int length = lengths.getOrDefault(node, 0);
      boolean cut =
          (count > MAX_PATHS || length > MAX_LENGTH) && !next(node).isEmpty() && nodes.add(node);
      for (Node to : between(node)) {
        paths.merge(to, cut ? 1 : count, Integer::sum);
        lengths.merge(to, cut ? 1 : length + 1, Math::max);
      }
    }
  }
}
