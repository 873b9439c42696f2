package org.rlexport.internal.report;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.rlexport.internal.model.Assignments;
import org.rlexport.internal.model.Edge;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Notation;
import org.rlexport.internal.model.Var;

/** An edge's label in a diagram. */
final class EdgeText {
  private EdgeText() {}

  /** The name, then the choices, the guard and each assignment, a line each. */
  static List<String> lines(Edge edge) {
    Notation notation = Notation.forMessages();
    List<String> lines = new ArrayList<>(List.of(edge.name()));
    String choices =
        edge.choices().stream()
            .filter(choice -> choice.role() != Var.Role.HAVOC)
            .map(choice -> notation.print(choice) + " : " + choice.type())
            .collect(Collectors.joining(", "));
    if (!choices.isEmpty()) {
      lines.add("any " + choices);
    }
    if (!edge.guard().equals(Expr.TRUE)) {
      lines.add("when " + notation.print(edge.guard()));
    }
    edge.updates()
        .forEach(
            (variable, whole) ->
                Assignments.writes(variable, whole)
                    .forEach(
                        write -> {
                          lines.add(
                              write.bareTarget(notation::print)
                                  + " := "
                                  + (write.isAny()
                                      ? "*"
                                      : notation.print(write.value(), write.type())));
                        }));
    return lines;
  }
}
