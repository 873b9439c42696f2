package org.rlexport.internal.isabelle;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.rlexport.internal.model.Edge;
import org.rlexport.internal.model.Machine;
import org.rlexport.internal.model.Sort;
import org.rlexport.internal.model.Var;

/** What the statement theory and the proof file must agree on about a machine's variables. */
final class StoreLayout {
  private final Map<Var, Integer> numbers = new HashMap<>();
  private final Sort held;

  StoreLayout(Machine machine) {
    held = machine.variables().stream().anyMatch(v -> v.sort() == Sort.DATA) ? Sort.DATA : Sort.INT;
    machine.variables().forEach(variable -> numbers.put(variable, numbers.size()));
  }

  /** What a store holds: data if some variable does, and otherwise integers. */
  Sort held() {
    return held;
  }

  /** The functions that put a variable's value into the store, the outermost first. */
  List<String> embeddings(Var variable) {
    List<String> functions = new ArrayList<>();
    if (held == Sort.DATA && variable.sort() != Sort.DATA) {
      functions.add("Number");
    }
    if (variable.isBool()) {
      functions.add("of_bool");
    }
    return functions;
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
