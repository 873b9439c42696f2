package org.rlexport.internal.model;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;

/** A node, and a literal for each of the machine's variables in order. */
public record State(Node node, Map<Var, Expr> values) {
  public State {
    values = Collections.unmodifiableMap(new LinkedHashMap<>(values));
  }

  /** The values, with the node as the value of {@link Var#NODE}. */
  public Map<Var, Expr> bindings() {
    Map<Var, Expr> bindings = new LinkedHashMap<>(values);
    bindings.put(Var.NODE, node);
    return bindings;
  }

  /** Prints values as {@code x = 1, b = true}. */
  public static String show(Map<Var, Expr> values) {
    Notation notation = Notation.forMessages();
    return values.entrySet().stream()
        .map(
            entry ->
                notation.print(entry.getKey())
                    + " = "
                    + Values.show(entry.getValue(), entry.getKey().type()))
        .collect(Collectors.joining(", "));
  }

  @Override
  public String toString() {
    return "at " + node + (values.isEmpty() ? "" : ": " + show(values));
  }
}
