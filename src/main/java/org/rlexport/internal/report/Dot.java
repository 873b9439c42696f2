package org.rlexport.internal.report;

import java.util.List;
import java.util.stream.Collectors;
import org.rlexport.internal.model.Edge;
import org.rlexport.internal.model.Machine;
import org.rlexport.internal.model.Node;

/** Prints a machine in Graphviz's language. */
public final class Dot {
  private Dot() {}

  public static String of(Machine machine) {
    StringBuilder out = new StringBuilder("digraph " + quoted(List.of(machine.name())) + " {\n");
    for (Node node : machine.nodes()) {
      String shape = machine.whole().leaving(node).isEmpty() ? ", peripheries=2" : "";
      out.append("  n" + node.index() + " [label=" + quoted(List.of(node.name())) + shape + "];\n");
    }
    for (Edge edge : machine.edges()) {
      out.append("  n" + edge.from().index() + " -> n" + edge.to().index());
      out.append(" [label=" + quoted(EdgeText.lines(edge)) + "];\n");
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
