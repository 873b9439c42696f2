package org.rlexport.internal.isabelle;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Node;
import org.rlexport.internal.model.Op;
import org.rlexport.internal.model.Var;

/**
 * Prints expressions in HOL's syntax. Isabelle must read back the very term that the library builds
 * from the {@link TermTable}.
 */
final class Formulas {
  static final int BINDER = 10;
  static final int IMPLIES = 25;
  static final int OR = 30;
  static final int AND = 35;
  private static final int NOT = 40;
  private static final int COMPARISON = 50;
  private static final int SUM = 65;
  private static final int PRODUCT = 70;
  private static final int POWER = 80;
  private static final int APPLICATION = 999;
  static final int ATOM = 1000;

  /**
   * Isabelle parses a chain that nests to the right in quadratic time unless brackets cut it up.
   */
  static final int LONGEST_CHAIN = 12;

  /** After so many uses of variables, types are written out. See {@link #variable}. */
  private static final int UNTYPED_USES = 30;

  private final Names names;
  private final Function<Var, String> variables;
  private final Set<String> typed = new HashSet<>();
  private int uses;

  /** The text of a variable is an identifier or a function applied to arguments. */
  Formulas(Names names, Function<Var, String> variables) {
    this.names = names;
    this.variables = variables;
  }

  /** The expression, in brackets if it binds less tightly than the context asks. */
  String print(Expr expr, int context) {
    StringBuilder out = new StringBuilder();
    print(expr, context, out);
    return out.toString();
  }

  /** The quantifier and its variables, or nothing if there is none. */
  String quantifier(boolean universal, List<Var> bound) {
    StringBuilder out = new StringBuilder();
    for (int i = 0; i < bound.size(); i++) {
      if (i % LONGEST_CHAIN == 0) {
        out.append(i == 0 ? "" : ". ").append(universal ? "ALL" : "EX");
      }
      String name = variables.apply(bound.get(i));
      out.append(" (").append(name).append("::").append(type(bound.get(i))).append(')');
      typed.remove(name);
    }
    return bound.isEmpty() ? "" : out + ". ";
  }

  static String type(Expr expr) {
    return expr.isBool() ? "bool" : "int";
  }

  /** Items joined by an operator that nests to the right. */
  static String chain(List<String> items, String separator) {
    StringBuilder out = new StringBuilder();
    for (int i = 0; i < items.size(); i++) {
      out.append(i == 0 ? "" : separator + (i % LONGEST_CHAIN == 0 ? "(" : ""))
          .append(items.get(i));
    }
    return out + ")".repeat((items.size() - 1) / LONGEST_CHAIN);
  }

  private void print(Expr expr, int context, StringBuilder out) {
    boolean bracket = level(expr) < context;
    out.append(bracket ? "(" : "");
    if (expr instanceof Expr.App app) {
      operation(app, out);
    } else if (expr instanceof Expr.Call call) {
      application(names.of(call.definition()), call.args(), out);
    } else if (expr instanceof Expr.Quant quant) {
      out.append(quantifier(quant.universal(), quant.variables()));
      print(quant.matrix(), BINDER, out);
    } else if (expr instanceof Var variable) {
      out.append(variable(variable));
    } else if (expr instanceof Node node) {
      out.append(names.of(node));
    } else if (expr instanceof Expr.Bool bool) {
      out.append(bool.value() ? "True" : "False");
    } else {
      out.append(expr);
    }
    out.append(bracket ? ")" : "");
  }

  /**
   * Isabelle learns a bound variable's type only after the body, and infers it in time quadratic in
   * the number of uses. So a long formula gives the type at one use of each, the store included.
   */
  private String variable(Var variable) {
    String text = variables.apply(variable);
    boolean annotate =
        ++uses > UNTYPED_USES && !variable.isBool() && typed.add(text.split(" ", 2)[0]);
    return annotate ? "(" + text + "::int)" : text;
  }

  private void application(String function, List<Expr> arguments, StringBuilder out) {
    out.append(function);
    arguments.forEach(argument -> print(argument, ATOM, out.append(' ')));
  }

  private void operation(Expr.App app, StringBuilder out) {
    int level = level(app);
    String symbol = symbol(app.op());
    switch (app.op()) {
      case GCD, ABS, MIN, MAX -> application(symbol, app.args(), out);
      case NEG, NOT -> print(app.arg(0), APPLICATION, out.append(symbol));
      case ITE -> {
        print(app.arg(0), BINDER + 1, out.append(symbol));
        print(app.arg(1), BINDER + 1, out.append(" then "));
        print(app.arg(2), BINDER, out.append(" else "));
      }
      case AND, OR -> junction(app.args(), symbol, level, out);
      case ADD, SUB, MUL, DIV, MOD -> infix(app, level, level + 1, out);
      case POW -> infix(app, level + 1, ATOM, out);
      case IMPLIES, IFF -> infix(app, level + 1, level + 1, out);
      case EQ, NE, LT, LE, GT, GE -> {
        boolean fixed = app.args().stream().anyMatch(Formulas::fixesType);
        print(app.arg(0), level + 1, out.append(fixed ? "" : "("));
        print(app.arg(1), level + 1, out.append(fixed ? "" : "::int)").append(symbol));
      }
    }
  }

  private void infix(Expr.App app, int left, int right, StringBuilder out) {
    print(app.arg(0), left, out);
    print(app.arg(1), right, out.append(symbol(app.op())));
  }

  private void junction(List<Expr> operands, String symbol, int level, StringBuilder out) {
    for (int i = 0; i < operands.size(); i++) {
      out.append(i == 0 ? "" : symbol + (i % LONGEST_CHAIN == 0 ? "(" : ""));
      print(operands.get(i), level + 1, out);
    }
    out.append(")".repeat((operands.size() - 1) / LONGEST_CHAIN));
  }

  /** Whether Isabelle can tell that the term is an integer. A bare numeral has any type. */
  private static boolean fixesType(Expr term) {
    if (!(term instanceof Expr.App app)) {
      return !(term instanceof Expr.Num);
    }
    return switch (app.op()) {
      case POW -> fixesType(app.arg(0));
      case ITE -> fixesType(app.arg(1)) || fixesType(app.arg(2));
      default -> app.args().stream().anyMatch(Formulas::fixesType);
    };
  }

  private int level(Expr expr) {
    if (expr instanceof Expr.Quant) {
      return BINDER;
    } else if (expr instanceof Expr.Num num) {
      return num.value().signum() < 0 ? POWER : ATOM;
    } else if (expr instanceof Var variable) {
      return variables.apply(variable).contains(" ") ? APPLICATION : ATOM;
    }
    if (!(expr instanceof Expr.App app)) {
      return expr.children().isEmpty() ? ATOM : APPLICATION;
    }
    return switch (app.op()) {
      case ITE -> BINDER;
      case IMPLIES -> IMPLIES;
      case OR -> OR;
      case AND -> AND;
      case NOT -> NOT;
      case IFF, EQ, NE, LT, LE, GT, GE -> COMPARISON;
      case ADD, SUB -> SUM;
      case MUL, DIV, MOD -> PRODUCT;
      case NEG, POW -> POWER;
      case GCD, ABS, MIN, MAX -> APPLICATION;
    };
  }

  private static String symbol(Op op) {
    return switch (op) {
      case NEG -> "- ";
      case ADD -> " + ";
      case SUB -> " - ";
      case MUL -> " * ";
      case DIV -> " div ";
      case MOD -> " mod ";
      case POW -> " ^ nat ";
      case GCD -> "gcd";
      case ABS -> "abs";
      case MIN -> "min";
      case MAX -> "max";
      case ITE -> "if ";
      case EQ, IFF -> " = ";
      case NE -> " ~= ";
      case LT -> " < ";
      case LE -> " <= ";
      case GT -> " > ";
      case GE -> " >= ";
      case NOT -> "~ ";
      case AND -> " & ";
      case OR -> " | ";
      case IMPLIES -> " --> ";
    };
  }
}
