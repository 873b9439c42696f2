package org.rlexport.internal.tactic;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.rlexport.internal.model.Definition;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Machine;
import org.rlexport.internal.model.Node;
import org.rlexport.internal.model.Op;
import org.rlexport.internal.model.Region;
import org.rlexport.internal.model.Substitution;
import org.rlexport.internal.model.Var;

/** Resolves {@code at} in predicates, node by node, in time that the nodes mentioned decide. */
final class Splitter {
  /** An expression at each node that it mentions, and at all the others. */
  private record Split(Map<Node, Expr> mentioned, Expr elsewhere) {
    Expr at(@Nullable Node node) {
      return node == null ? elsewhere : mentioned.getOrDefault(node, elsewhere);
    }
  }

  private record Variant(Definition original, Expr body) {}

  private final Machine machine;
  private final Map<Expr, Split> splits = new HashMap<>();
  private final Map<Variant, Definition> variants = new HashMap<>();

  Splitter(Machine machine) {
    this.machine = machine;
  }

  /** What the predicate says of the states at one node. */
  Expr at(Expr predicate, Node node) {
    return split(predicate).at(node);
  }

  Region region(Expr predicate) {
    Split split = split(predicate);
    Map<Node, Expr> rows = new HashMap<>(split.mentioned());
    if (!split.elsewhere().equals(Expr.FALSE)) {
      machine.nodes().forEach(node -> rows.putIfAbsent(node, split.elsewhere()));
    }
    return new Region(rows);
  }

  private Split split(Expr expr) {
    if (expr.children().isEmpty()) {
      return new Split(Map.of(), expr);
    }
    Split split = splits.get(expr);
    if (split == null) {
      split = compute(expr);
      splits.put(expr, split);
    }
    return split;
  }

  private Split compute(Expr expr) {
    if (expr instanceof Expr.App app
        && app.arg(0).equals(Var.NODE)
        && app.arg(1) instanceof Node node) {
      return new Split(Map.of(node, Expr.TRUE), Expr.FALSE);
    }
    List<Split> parts = expr.children().stream().map(this::split).toList();
    Set<Node> nodes = new TreeSet<>();
    parts.forEach(part -> nodes.addAll(part.mentioned().keySet()));
    boolean readsNode = expr instanceof Expr.Call call && call.args().contains(Var.NODE);
    if (readsNode) {
      nodes.addAll(split(((Expr.Call) expr).definition().body()).mentioned().keySet());
    } else if (nodes.isEmpty() && children(parts, null).equals(expr.children())) {
      return new Split(Map.of(), expr);
    } else if (expr instanceof Expr.App app && (app.op() == Op.AND || app.op() == Op.OR)) {
      return junction(app.op(), parts);
    }
    Map<Node, Expr> mentioned = new HashMap<>();
    nodes.forEach(node -> mentioned.put(node, rebuild(expr, children(parts, node), node)));
    return new Split(mentioned, rebuild(expr, children(parts, null), null));
  }

  /** Visits, for each node, only the operands that matter there: a long table stays linear. */
  private static Split junction(Op op, List<Split> parts) {
    Function<List<Expr>, Expr> join = op == Op.AND ? Exprs::and : Exprs::or;
    Expr unit = join.apply(List.of());
    Set<Integer> everywhere = new TreeSet<>();
    Map<Node, Set<Integer>> relevant = new HashMap<>();
    for (int i = 0; i < parts.size(); i++) {
      if (!parts.get(i).elsewhere().equals(unit)) {
        everywhere.add(i);
      }
      for (Node node : parts.get(i).mentioned().keySet()) {
        relevant.computeIfAbsent(node, n -> new TreeSet<>()).add(i);
      }
    }
    Map<Node, Expr> mentioned = new HashMap<>();
    relevant.forEach(
        (node, operands) -> {
          operands.addAll(everywhere);
          mentioned.put(
              node, join.apply(operands.stream().map(i -> parts.get(i).at(node)).toList()));
        });
    return new Split(mentioned, join.apply(children(parts, null)));
  }

  private static List<Expr> children(List<Split> parts, @Nullable Node node) {
    return parts.stream().map(part -> part.at(node)).toList();
  }

  private Expr rebuild(Expr expr, List<Expr> children, @Nullable Node node) {
    if (expr instanceof Expr.Call call && children.contains(Var.NODE)) {
      return variant(call.definition(), children, node);
    } else if (expr instanceof Expr.Quant && children.get(0) instanceof Expr.Bool constant) {
      return constant;
    }
    Expr rebuilt = Exprs.withChildren(expr, children);
    return rebuilt instanceof Expr.App app ? folded(app) : rebuilt;
  }

  private Expr variant(Definition definition, List<Expr> args, @Nullable Node node) {
    Expr body = split(definition.body()).at(node);
    Substitution arguments = Substitution.of(definition.parameters(), args);
    if (Sharing.isSmall(body) && Sharing.isSmall(arguments.apply(body))) {
      return arguments.apply(body);
    }
    String name = definition.name() + (node == null ? "_elsewhere" : "_at_" + node);
    Definition variant =
        variants.computeIfAbsent(
            new Variant(definition, body),
            key -> new Definition(name, definition.explicitParameters(), body));
    return arguments.apply(variant.call(definition.explicitParameters()));
  }

  private static Expr folded(Expr.App app) {
    Expr first = app.arg(0);
    if (app.op() == Op.NOT) {
      return Exprs.not(first);
    } else if (app.op() == Op.ITE && first instanceof Expr.Bool condition) {
      return app.arg(condition.value() ? 1 : 2);
    } else if (app.args().stream().noneMatch(Expr.Bool.class::isInstance)) {
      return app;
    } else if (app.op() == Op.IMPLIES) {
      return Exprs.or(List.of(Exprs.not(first), app.arg(1)));
    } else if (app.op() == Op.IFF) {
      Expr other = app.arg(first instanceof Expr.Bool ? 1 : 0);
      return app.args().get(first instanceof Expr.Bool ? 0 : 1).equals(Expr.TRUE)
          ? other
          : Exprs.not(other);
    }
    return app;
  }
}
