package org.rlexport.internal.syntax;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.rlexport.internal.model.Evaluator;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Failure;
import org.rlexport.internal.model.Machine;
import org.rlexport.internal.model.Node;
import org.rlexport.internal.model.Source;
import org.rlexport.internal.model.Span;
import org.rlexport.internal.model.Spelling;
import org.rlexport.internal.model.State;
import org.rlexport.internal.model.Values;
import org.rlexport.internal.model.Var;
import org.rlexport.internal.syntax.grammar.RlParser;
import org.rlexport.internal.syntax.grammar.RlParser.ExprContext;

/** Reads a state in the form that messages print it: {@code at c0: m = 5, b = true}. */
public final class StateReader {
  private StateReader() {}

  /** Without a node it is the first; a variable that is not given is 0, false or the like. */
  public static State read(String text, Machine machine) {
    Node node = machine.nodes().get(0);
    Map<Var, Expr> values = new LinkedHashMap<>();
    machine.variables().forEach(v -> values.put(v, v.zero()));
    for (String item : items(Normalizer.normalize(text, Normalizer.Form.NFC))) {
      String[] sides = item.split(":?==?", 2);
      if (sides.length == 2) {
        Var variable = named("variable", sides[0].strip(), machine.variables());
        values.put(variable, value(variable, sides[1].strip()));
      } else if (!item.isBlank()) {
        node = named("node", item.strip().replaceFirst("^at\\s+", ""), machine.nodes());
      }
    }
    return new State(node, values);
  }

  /** The text, cut at each comma, colon, semicolon and {@code &&} outside brackets. */
  private static List<String> items(String text) {
    List<String> items = new ArrayList<>();
    Matcher sign = Pattern.compile("[\\[\\](),;]|:(?!=)|&&").matcher(text);
    int depth = 0;
    int start = 0;
    while (sign.find()) {
      if ("[]()".contains(sign.group())) {
        depth += "[(".contains(sign.group()) ? 1 : -1;
      } else if (depth == 0) {
        items.add(text.substring(start, sign.start()));
        start = sign.end();
      }
    }
    items.add(text.substring(start));
    return items;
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
    String cause = "--run: '" + text + "' is no value for " + variable + " : " + variable.type();
    Errors errors = new Errors();
    Declarations declared = new Declarations(new Places(new Source("", text)), errors);
    declared.adopt(variable.type());
    Expr literal;
    try {
      literal =
          errors.outcome(
              () -> {
                ExprContext expr =
                    BoundedParser.parse(declared.places, errors, RlParser::value).expr();
                if (!errors.isEmpty()) {
                  throw new Errors.Consequence();
                }
                return Evaluator.ground(
                    new ExpressionReader(declared)
                        .term(expr, Environment.STATE)
                        .value(variable.type(), "a state"));
              });
    } catch (Failure failure) {
      throw Failure.invalid(Span.NONE, cause, failure.finding().message());
    }
    if (!Values.fits(literal, variable.type())) {
      throw Failure.invalid(Span.NONE, cause);
    }
    return Values.normal(literal, variable.type());
  }
}
