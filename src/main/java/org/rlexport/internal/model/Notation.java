package org.rlexport.internal.model;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Function;

/** Prints expressions in the syntax of {@code .rl} files, with the fewest brackets. */
public final class Notation extends Printer {

  private final Function<Var, String> variables;
  private final Function<Definition, String> definitions;
  private final Function<Node, String> nodes;

  /** A notation that names things as told; the caller keeps the names from clashing. */
  public Notation(
      Function<Var, String> variables,
      Function<Definition, String> definitions,
      Function<Node, String> nodes) {
    super(Integer.MAX_VALUE);
    this.variables = variables;
    this.definitions = definitions;
    this.nodes = nodes;
  }

  /** The expression for a message. Variables of one name are told apart by primes. */
  public static String of(Expr expr) {
    return forMessages().print(expr);
  }

  /** A notation that primes a variable whose name another one has taken. */
  public static Notation forMessages() {
    Map<Var, String> names = new HashMap<>();
    Set<String> taken = new HashSet<>();
    Function<Var, String> fresh =
        variable -> {
          boolean own = variable.serial() == 0 && variable.role() != Var.Role.HAVOC;
          String name = own ? variable.name() : variable.name() + "'";
          while (!taken.add(name)) {
            name += "'";
          }
          return name;
        };
    return new Notation(v -> names.computeIfAbsent(v, fresh), Definition::name, Node::name);
  }

  @Override
  public Phrase number(Expr.Num num) {
    return leaf(num.value().signum() < 0 ? Form.MINUS : Form.ATOM, num.toString());
  }

  @Override
  public Phrase truth(Expr.Bool bool) {
    return leaf(Form.ATOM, bool.toString());
  }

  @Override
  public Phrase node(Node node) {
    return leaf(Form.ATOM, nodes.apply(node));
  }

  @Override
  public Phrase variable(Var variable) {
    return leaf(Form.ATOM, variables.apply(variable));
  }

  @Override
  public Phrase operation(Expr.App app) {
    return app.is(Op.EQ) && app.arg(0).equals(Var.NODE) && app.arg(1) instanceof Node node
        ? leaf(Form.ATOM, "at " + nodes.apply(node))
        : phrase(app.op().rl(), app.args());
  }

  /** Implicit arguments have no syntax; where they are not the variables, they go in brackets. */
  @Override
  public Phrase call(Expr.Call call) {
    Definition definition = call.definition();
    int explicit = definition.explicitParameters().size();
    Form form = Form.called(definitions.apply(definition), explicit);
    StringJoiner changed = new StringJoiner(", ", "[", "]").setEmptyValue("");
    for (int i = explicit; i < call.args().size(); i++) {
      Var parameter = definition.parameters().get(i);
      if (!call.args().get(i).equals(parameter)) {
        changed.add(parameter.name() + " := " + print(call.args().get(i)));
      }
    }
    List<String> pieces = new ArrayList<>(form.pieces());
    pieces.set(explicit, pieces.get(explicit) + changed);
    return phrase(new Form(Form.ATOM, pieces, form.holes()), call.args().subList(0, explicit));
  }

  @Override
  public Phrase quantifier(Expr.Quant quant) {
    StringBuilder binders = new StringBuilder();
    for (Var bound : quant.variables()) {
      binders.append(quant.universal() ? "forall " : "exists ").append(variables.apply(bound));
      binders.append(" : ").append(bound.type()).append(" . ");
    }
    return phrase(Form.prefix(Form.BINDER, binders.toString(), Form.BINDER), quant.children());
  }
}
