package org.rlexport.internal.syntax;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rlexport.internal.model.Assignments;
import org.rlexport.internal.model.Edge;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Machine;
import org.rlexport.internal.model.Node;
import org.rlexport.internal.model.ProcessFamily;
import org.rlexport.internal.model.Var;

/** Prints what stands between a machine's braces. */
record MachinePrinter(Machine machine, Lines lines, Naming naming, UnaryOperator<Expr> lowering) {
  static List<Expr> expressions(Edge edge) {
    return Stream.concat(Stream.of(edge.guard()), edge.updates().values().stream()).toList();
  }

  void print() {
    if (!machine.shared().isEmpty()) {
      lines.add("var " + Phrases.of(naming, List.of(), lowering).groups(machine.shared()) + ";");
    }
    if (machine.processes().isEmpty()) {
      graph(
          machine.nodes(),
          node -> naming.of(node),
          machine.edges(),
          edge -> naming.of(edge, edge.name()),
          null);
    }
    machine.processes().forEach(this::process);
  }

  private void process(ProcessFamily process) {
    Runnable body =
        () -> {
          if (!process.locals().isEmpty()) {
            lines.add(
                process.locals().stream()
                    .map(
                        local ->
                            ProcessFamily.bare(local.name())
                                + " : "
                                + process.place(local, process.self()).type())
                    .collect(Collectors.joining(", ", "var ", ";")));
          }
          graph(process.nodes(), Node::name, process.edges(), Edge::name, process.index());
        };
    if (process.name().equals(machine.name())) {
      body.run();
    } else {
      Var index = process.index();
      lines.gap();
      lines.nest(
          "process "
              + process
              + (index == null ? "" : "(" + index + " : " + index.type() + ")")
              + " {",
          body);
      lines.add("}");
    }
  }

  private void graph(
      List<Node> nodes,
      Function<Node, String> node,
      List<Edge> edges,
      Function<Edge, String> name,
      @Nullable Var index) {
    lines.add("node " + nodes.stream().map(node).collect(Collectors.joining(", ")) + ";");
    if (!edges.isEmpty()) {
      lines.gap();
    }
    edges.forEach(
        edge ->
            lines.add(
                "edge "
                    + name.apply(edge)
                    + " : "
                    + node.apply(edge.from())
                    + " -> "
                    + node.apply(edge.to())
                    + move(edge, index)
                    + ";"));
  }

  private String move(Edge edge, @Nullable Var index) {
    Phrases phrases =
        new Phrases(
            naming,
            naming.within(expressions(edge).stream().map(lowering).toList(), index),
            lowering);
    List<Assignments.Write> writes = new ArrayList<>();
    edge.updates().forEach((variable, value) -> writes.addAll(Assignments.writes(variable, value)));
    Set<Expr> stars = stars(edge, writes);
    List<Var> choices = edge.choices().stream().filter(choice -> !stars.contains(choice)).toList();
    StringJoiner updates = new StringJoiner(", ", " do ", "").setEmptyValue("");
    for (Assignments.Write write : writes) {
      updates.add(
          write.bareTarget(phrases::print)
              + " := "
              + (stars.contains(write.value()) ? "*" : phrases.print(write.value(), write.type())));
    }
    return (choices.isEmpty() ? "" : " any " + phrases.groups(choices))
        + (edge.guard().equals(Expr.TRUE) ? "" : " when " + phrases.print(edge.guard()))
        + updates;
  }

  /** The choices that {@code x := *} expresses: nothing else in the edge reads them. */
  private static Set<Expr> stars(Edge edge, List<Assignments.Write> writes) {
    Set<Expr> stars = new HashSet<>();
    List<Expr> others = new ArrayList<>(List.of(edge.guard()));
    for (Assignments.Write write : writes) {
      others.add(write.target());
      if (!write.isAny() || !stars.add(write.value())) {
        others.add(write.value());
      }
    }
    stars.removeAll(Exprs.subexpressions(others));
    return stars;
  }
}
