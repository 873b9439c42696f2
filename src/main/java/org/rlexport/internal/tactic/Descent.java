package org.rlexport.internal.tactic;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rlexport.internal.kernel.Goal;
import org.rlexport.internal.kernel.Rule;
import org.rlexport.internal.model.Edge;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Node;
import org.rlexport.internal.model.Region;
import org.rlexport.internal.model.Type;
import org.rlexport.internal.model.Var;

/**
 * Makes one measure that falls at every move from the user's, which falls from one listed node to
 * the next on a cycle. Ghosts carry it along the way. It has these parts, each only where needed:
 * whether no listed node has been passed; the rank of the last one's strongly connected component;
 * the user's measure there; and how far the next one can be.
 */
final class Descent {
  private final Goal goal;
  private final Map<Node, Expr> listed;
  private final Map<Node, List<Expr>> measures;
  private final Map<Node, Integer> ranks = new HashMap<>();
  private final Set<Node> cyclic = new HashSet<>();

  Descent(Goal goal, Map<Node, Expr> listed, Map<Node, List<Expr>> measures) {
    this.goal = goal;
    this.listed = listed;
    this.measures = measures;
    List<List<Node>> components = StrongComponents.from(listed.keySet(), this::next);
    for (int i = 0; i < components.size(); i++) {
      for (Node node : components.get(i)) {
        ranks.put(node, components.size() - i);
        if (components.get(i).size() > 1 || next(node).contains(node)) {
          cyclic.add(node);
        }
      }
    }
  }

  private List<Node> next(Node node) {
    return isLive(node) ? goal.scope().leaving(node).stream().map(Edge::to).toList() : List.of();
  }

  private boolean isLive(Node node) {
    return !Completion.unfinished(goal, node, listed.getOrDefault(node, Expr.TRUE))
        .equals(Expr.FALSE);
  }

  /** Whether a listed node on a cycle has no measure. */
  boolean lacksMeasure() {
    return listed.keySet().stream()
        .anyMatch(node -> cyclic.contains(node) && !measures.containsKey(node));
  }

  /** The rule, given a way to compute the rows of the unlisted nodes. */
  Rule.Descend rule(Function<Completion, Map<Node, Expr>> complete) {
    List<Node> between = new Completion(goal, goal.left(), listed).computed();
    boolean entering = between.stream().anyMatch(node -> !goal.left().at(node).equals(Expr.FALSE));
    int length = measures.values().stream().mapToInt(List::size).max().orElse(0);
    boolean ranked =
        length == 0
            || listed.keySet().stream().filter(this::isLive).map(ranks::get).distinct().count() > 1;
    int count = (entering ? 1 : 0) + (ranked ? 1 : 0) + length;
    List<Var> ghosts =
        IntStream.range(0, count + (between.isEmpty() ? 0 : 1))
            .mapToObj(i -> new Var("measure", Type.INT, Var.Role.GHOST, i))
            .toList();
    List<Var> carried = ghosts.subList(0, count);

    Map<Node, List<Expr>> witnesses = new HashMap<>();
    Map<Node, Expr> lines = new HashMap<>();
    listed.forEach(
        (node, row) -> {
          List<Expr> parts = new ArrayList<>(entering ? List.of(Exprs.num(-1)) : List.of());
          parts.addAll(ranked ? List.of(Exprs.num(ranks.getOrDefault(node, 0))) : List.of());
          parts.addAll(measures.getOrDefault(node, Collections.nCopies(length, Exprs.ZERO)));
          witnesses.put(node, parts);
          lines.put(node, holding(row, carried, parts));
        });
    Region left =
        goal.left()
            .map(
                (node, row) ->
                    entering ? holding(row, carried.subList(0, 1), List.of(Exprs.ZERO)) : row);
    Map<Node, Expr> rows = complete.apply(new Completion(goal, left, lines));
    if (!between.isEmpty()) {
      witnesses.values().forEach(parts -> parts.add(Exprs.num(between.size() + 1L)));
      for (int i = 0; i < between.size(); i++) {
        witnesses.put(
            between.get(i),
            Stream.<Expr>concat(carried.stream(), Stream.of(Exprs.num(between.size() - (long) i)))
                .toList());
      }
      rows.replaceAll(
          (node, row) ->
              holding(
                  row,
                  ghosts.subList(count, count + 1),
                  Objects.requireNonNull(witnesses.get(node)).subList(count, count + 1)));
    }
    return new Rule.Descend(ghosts, Completion.invariant(goal, rows), witnesses);
  }

  private static Expr holding(Expr row, List<Var> ghosts, List<Expr> values) {
    List<Expr> parts = new ArrayList<>(List.of(row));
    for (int i = 0; i < ghosts.size(); i++) {
      parts.add(Exprs.same(ghosts.get(i), values.get(i)));
    }
    return Exprs.and(parts);
  }
}
