package org.rlexport.internal.syntax;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.rlexport.internal.model.Evaluator;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Failure;
import org.rlexport.internal.model.Machine;
import org.rlexport.internal.model.Node;
import org.rlexport.internal.model.Op;
import org.rlexport.internal.model.ProcessFamily;
import org.rlexport.internal.model.Source;
import org.rlexport.internal.model.Span;
import org.rlexport.internal.model.Spelling;
import org.rlexport.internal.model.State;
import org.rlexport.internal.model.Tables;
import org.rlexport.internal.model.Type;
import org.rlexport.internal.model.Values;
import org.rlexport.internal.model.Var;
import org.rlexport.internal.syntax.grammar.RlParser;
import org.rlexport.internal.syntax.grammar.RlParser.ExprContext;

/** Reads a state in the form that messages print it: {@code at c0: m = 5, b = true}. */
public final class StateReader {
  private final Machine machine;
  private final Map<Var, Expr> values = new LinkedHashMap<>();

  private StateReader(Machine machine) {
    this.machine = machine;
    machine.variables().forEach(v -> values.put(v, v.zero()));
  }

  /** Without a node it is the first; a variable that is not given is 0, false or the like. */
  public static State read(String text, Machine machine) {
    StateReader reader = new StateReader(machine);
    Node node = machine.nodes().get(0);
    for (String item : items(Normalizer.normalize(text, Normalizer.Form.NFC))) {
      String[] sides = item.split(":?==?", 2);
      String place = item.strip().replaceFirst("^at\\s+", "");
      if (sides.length == 2) {
        reader.assign(sides[0].strip(), sides[1].strip());
      } else if (!item.isBlank() && machine.processes().isEmpty()) {
        node = named("node", place, machine.nodes(), Node::name);
      } else if (!item.isBlank()) {
        reader.move(place.contains(".") ? place : machine.name() + "." + place);
      }
    }
    return new State(node, reader.values);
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

  private static <T> T named(String kind, String name, List<T> known, Function<T, String> naming) {
    List<String> names = known.stream().map(naming).toList();
    if (!names.contains(name)) {
      throw Failure.invalid(
          Span.NONE,
          "--run: the machine has no " + kind + " '" + name + "'",
          Spelling.hint(name, names));
    }
    return known.get(names.indexOf(name));
  }

  private void assign(String target, String text) {
    Var variable =
        named(
            "variable",
            target.replaceFirst("\\(.*\\)", ProcessFamily.EACH),
            machine.variables(),
            Var::name);
    set(variable, target, type -> literal(text, type, target));
  }

  private void move(String place) {
    ProcessFamily process =
        named(
            "process", place.replaceFirst("[(.].*", ""), machine.processes(), ProcessFamily::name);
    Node node =
        named("node", place.substring(place.lastIndexOf('.') + 1), process.nodes(), Node::name);
    set(process.counter(), place, type -> Exprs.num(node.index()));
  }

  /** Sets a variable, or of a family's the share of the member in the target's brackets. */
  private void set(Var variable, String target, Function<Type, Expr> value) {
    if (!variable.name().contains(ProcessFamily.EACH)) {
      values.put(variable, value.apply(variable.type()));
      return;
    }
    List<Type> parts = variable.type().parts();
    String member = target.replaceFirst("^[^(]*\\((.*)\\).*|.*", "$1").strip();
    Expr own = Tables.stored(value.apply(parts.get(1)));
    values.put(
        variable,
        member.equals("*")
            ? Exprs.app(Op.FILLED, own)
            : Exprs.app(
                Op.UPDATE,
                values.getOrDefault(variable, variable.zero()),
                Tables.numbered(literal(member, parts.get(0), "the index")),
                own));
  }

  private Expr literal(String text, Type type, String target) {
    String cause = "--run: '" + text + "' is no value for " + target + " : " + type;
    Errors errors = new Errors();
    Declarations declared = new Declarations(new Places(new Source("", text)), errors);
    machine.variables().forEach(variable -> declared.adopt(variable.type()));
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
                        .value(type, "a state"));
              });
    } catch (Failure failure) {
      throw Failure.invalid(Span.NONE, cause, failure.finding().message());
    }
    if (!Values.fits(literal, type)) {
      throw Failure.invalid(Span.NONE, cause);
    }
    return Values.normal(literal, type);
  }
}
