package org.rlexport.internal.model;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/** Prints expressions in the syntax of {@code .rl} files, with the fewest brackets. */
public final class Notation {
  private static final int BINDER = 0;
  private static final int IFF = 1;
  private static final int IMPLIES = 2;
  private static final int OR = 3;
  private static final int AND = 4;
  private static final int NOT = 5;
  private static final int COMPARISON = 6;
  private static final int SUM = 7;
  private static final int PRODUCT = 8;
  private static final int MINUS = 9;
  private static final int POWER = 10;
  private static final int ATOM = 11;

  private final Function<Var, String> variables;
  private final Function<Definition, String> definitions;
  private final Function<Node, String> nodes;

  /** A notation that names things as told; the caller keeps the names from clashing. */
  public Notation(
      Function<Var, String> variables,
      Function<Definition, String> definitions,
      Function<Node, String> nodes) {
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

  public String print(Expr expr) {
    StringBuilder out = new StringBuilder();
    print(expr, BINDER, out);
    return out.toString();
  }

  private void print(Expr expr, int context, StringBuilder out) {
    boolean bracket = level(expr) < context;
    out.append(bracket ? "(" : "");
    if (expr instanceof Expr.App app) {
      application(app, out);
    } else if (expr instanceof Expr.Call call) {
      call(call, out);
    } else if (expr instanceof Expr.Quant quant) {
      for (Var bound : quant.variables()) {
        out.append(quant.universal() ? "forall " : "exists ").append(variables.apply(bound));
        out.append(" : ").append(bound.type()).append(" . ");
      }
      print(quant.body(), BINDER, out);
    } else if (expr instanceof Var variable) {
      out.append(variables.apply(variable));
    } else {
      out.append(expr instanceof Node node ? nodes.apply(node) : expr.toString());
    }
    out.append(bracket ? ")" : "");
  }

  /** Implicit arguments have no syntax; where they are not the variables, they go in brackets. */
  private void call(Expr.Call call, StringBuilder out) {
    Definition definition = call.definition();
    int explicit = definition.explicitParameters().size();
    out.append(definitions.apply(definition));
    if (explicit > 0) {
      list("(", call.args().subList(0, explicit), ", ", BINDER, ")", out);
    }
    String separator = "[";
    for (int i = explicit; i < call.args().size(); i++) {
      Var parameter = definition.parameters().get(i);
      if (!call.args().get(i).equals(parameter)) {
        out.append(separator).append(parameter.name()).append(" := ");
        print(call.args().get(i), BINDER, out);
        separator = ", ";
      }
    }
    out.append(separator.equals("[") ? "" : "]");
  }

  private void application(Expr.App app, StringBuilder out) {
    if (isAt(app)) {
      out.append("at ").append(nodes.apply((Node) app.arg(1)));
      return;
    }
    int level = level(app);
    switch (app.op()) {
      case GCD, ABS, MIN, MAX -> list(symbol(app.op()) + "(", app.args(), ", ", BINDER, ")", out);
      case NOT, NEG ->
          list(symbol(app.op()), app.args(), "", app.op() == Op.NOT ? ATOM : POWER, "", out);
      case ITE -> {
        list("if ", app.args().subList(0, 2), " then ", IFF, " else ", out);
        print(app.arg(2), BINDER, out);
      }
      case ADD, SUB, MUL, DIV, MOD -> infix(app, level, level + 1, out);
      case IMPLIES, POW -> infix(app, level + 1, level, out);
      default -> list("", app.args(), " " + symbol(app.op()) + " ", level + 1, "", out);
    }
  }

  private void infix(Expr.App app, int left, int right, StringBuilder out) {
    print(app.arg(0), left, out);
    out.append(' ').append(symbol(app.op())).append(' ');
    print(app.arg(1), right, out);
  }

  private void list(
      String open, List<Expr> items, String separator, int level, String close, StringBuilder out) {
    out.append(open);
    for (int i = 0; i < items.size(); i++) {
      out.append(i == 0 ? "" : separator);
      print(items.get(i), level, out);
    }
    out.append(close);
  }

  private static boolean isAt(Expr.App app) {
    return app.op() == Op.EQ && app.arg(0).equals(Var.NODE) && app.arg(1) instanceof Node;
  }

  private static int level(Expr expr) {
    if (expr instanceof Expr.Quant) {
      return BINDER;
    } else if (expr instanceof Expr.Num num) {
      return num.value().signum() < 0 ? MINUS : ATOM;
    }
    if (!(expr instanceof Expr.App app) || isAt(app)) {
      return ATOM;
    }
    return switch (app.op()) {
      case ITE -> BINDER;
      case IFF -> IFF;
      case IMPLIES -> IMPLIES;
      case OR -> OR;
      case AND -> AND;
      case NOT -> NOT;
      case EQ, NE, LT, LE, GT, GE -> COMPARISON;
      case ADD, SUB -> SUM;
      case MUL, DIV, MOD -> PRODUCT;
      case NEG -> MINUS;
      case POW -> POWER;
      case GCD, ABS, MIN, MAX -> ATOM;
    };
  }

  /** How an operator is spelled. */
  public static String symbol(Op op) {
    return switch (op) {
      case NEG, SUB -> "-";
      case ADD -> "+";
      case MUL -> "*";
      case DIV -> "/";
      case MOD -> "%";
      case POW -> "^";
      case GCD, ABS, MIN, MAX -> op.name().toLowerCase(Locale.ROOT);
      case ITE -> "if";
      case EQ -> "=";
      case NE -> "!=";
      case LT -> "<";
      case LE -> "<=";
      case GT -> ">";
      case GE -> ">=";
      case NOT -> "!";
      case AND -> "&&";
      case OR -> "||";
      case IMPLIES -> "==>";
      case IFF -> "<==>";
    };
  }
}
