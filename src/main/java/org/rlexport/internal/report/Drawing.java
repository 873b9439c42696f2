package org.rlexport.internal.report;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.rlexport.internal.model.Edge;
import org.rlexport.internal.model.Machine;
import org.rlexport.internal.model.Node;
import org.rlexport.internal.model.Var;

/** What is drawn as one picture: a machine, or one of its processes. */
record Drawing(String title, List<Node> nodes, List<Edge> edges) {
  static List<Drawing> of(Machine machine) {
    if (machine.processes().isEmpty()) {
      return List.of(new Drawing("", machine.nodes(), machine.edges()));
    }
    return machine.processes().stream()
        .map(
            process -> {
              Var index = process.index();
              return new Drawing(
                  process + (index == null ? "" : "(" + index + " : " + index.type() + ")"),
                  process.nodes(),
                  process.edges());
            })
        .toList();
  }

  /** The nodes that no edge leaves. */
  Set<Node> sinks() {
    Set<Node> sinks = new HashSet<>(nodes);
    edges.forEach(edge -> sinks.remove(edge.from()));
    return sinks;
  }
}
