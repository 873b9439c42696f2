package org.rlexport.internal.run;

import java.math.BigInteger;
import java.text.Normalizer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Failure;
import org.rlexport.internal.model.Machine;
import org.rlexport.internal.model.Node;
import org.rlexport.internal.model.Span;
import org.rlexport.internal.model.Spelling;
import org.rlexport.internal.model.State;
import org.rlexport.internal.model.Var;

/** Reads a state in the form that messages print it: {@code at c0: m = 5, b = true}. */
public final class StateReader {
  private StateReader() {}

  /** Without a node it is the first; a variable that is not given is 0 or false. */
  public static State read(String text, Machine machine) {
    Node node = machine.nodes().get(0);
    Map<Var, Expr> values = new LinkedHashMap<>();
    machine.variables().forEach(v -> values.put(v, v.zero()));
    for (String item :
        Normalizer.normalize(text, Normalizer.Form.NFC).replace(":=", "=").split("[,:;]|&&", -1)) {
      String[] sides = item.split("==?", 2);
      if (sides.length == 2) {
        Var variable = named("variable", sides[0].strip(), machine.variables());
        values.put(variable, value(variable, sides[1].strip()));
      } else if (!item.isBlank()) {
        node = named("node", item.strip().replaceFirst("^at\\s+", ""), machine.nodes());
      }
    }
    return new State(node, values);
  }

  private static <T> T named(String kind, String name, List<T> known) {
    List<String> names = known.stream().map(Object::toString).toList();
    if (!names.contains(name)) {
      throw Failure.invalid(
          Span.NONE,
          "--run: the machine has no " + kind + " '" + name + "'",
          Spelling.hint(name, names));
    }
    return known.get(names.indexOf(name));
  }

  private static Expr value(Var variable, String text) {
    String form =
        switch (variable.type()) {
          case BOOL -> "true|false";
          case NAT -> "[0-9]+";
          case INT -> "-?[0-9]+";
        };
    if (!text.matches(form)) {
      throw Failure.invalid(
          Span.NONE, "--run: '" + text + "' is no value for " + variable + " : " + variable.type());
    }
    return variable.isBool()
        ? new Expr.Bool(text.equals("true"))
        : new Expr.Num(new BigInteger(text));
  }
}
