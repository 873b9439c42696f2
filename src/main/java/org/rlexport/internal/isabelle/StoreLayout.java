package org.rlexport.internal.isabelle;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.rlexport.internal.model.Edge;
import org.rlexport.internal.model.Machine;
import org.rlexport.internal.model.Var;

/** What the statement theory and the proof file must agree on about a machine's variables. */
final class StoreLayout {
  private final Map<Var, Integer> numbers = new HashMap<>();

  StoreLayout(Machine machine) {
    machine.variables().forEach(variable -> numbers.put(variable, numbers.size()));
  }

  boolean isVariable(Var variable) {
    return numbers.containsKey(variable);
  }

  int number(Var variable) {
    return Objects.requireNonNull(numbers.get(variable));
  }

  /** The variables that an edge assigns, in the machine's order. */
  List<Var> assigned(Edge edge) {
    return edge.updates().keySet().stream().sorted(Comparator.comparingInt(this::number)).toList();
  }
}
