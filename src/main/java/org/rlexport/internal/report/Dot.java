package org.rlexport.internal.report;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.rlexport.internal.model.Edge;
import org.rlexport.internal.model.Machine;
import org.rlexport.internal.model.Node;

/** Prints a machine in Graphviz's language. */
public final class Dot {
  private Dot() {}

  public static String of(Machine machine) {
    StringBuilder out = new StringBuilder("digraph " + quoted(List.of(machine.name())) + " {\n");
    int first = 0;
    for (Drawing drawing : Drawing.of(machine)) {
      boolean cluster = !drawing.title().isEmpty();
      out.append(
          cluster
              ? "  subgraph cluster_"
                  + first
                  + " {\n  label="
                  + quoted(List.of(drawing.title()))
                  + ";\n"
              : "");
      Set<Node> sinks = drawing.sinks();
      for (Node node : drawing.nodes()) {
        String shape = sinks.contains(node) ? ", peripheries=2" : "";
        out.append(
            "  n"
                + (first + node.index())
                + " [label="
                + quoted(List.of(node.name()))
                + shape
                + "];\n");
      }
      for (Edge edge : drawing.edges()) {
        out.append("  n" + (first + edge.from().index()) + " -> n" + (first + edge.to().index()));
        out.append(" [label=" + quoted(EdgeText.lines(edge)) + "];\n");
      }
      out.append(cluster ? "  }\n" : "");
      first += drawing.nodes().size();
    }
    return out.append("}").toString();
  }

  /** Graphviz reads entities in labels, so an ampersand that could begin one is escaped too. */
  private static String quoted(List<String> lines) {
    return lines.stream()
        .map(
            line ->
                line.replace("\\", "\\\\").replace("\"", "\\\"").replaceAll("&(?=[#\\w])", "&amp;"))
        .collect(Collectors.joining("\\n", "\"", "\""));
  }
}
