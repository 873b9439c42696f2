package org.rlexport.internal.coq;

import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.rlexport.internal.model.Definition;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.NameSupply;
import org.rlexport.internal.model.Node;
import org.rlexport.internal.model.Notation;
import org.rlexport.internal.model.Op;
import org.rlexport.internal.model.Var;

/** Prints expressions in Coq's own arithmetic, exactly as Expressions.v gives their meaning. */
final class Gallina {
  private static final int ATOM = 0;
  private static final int APPLICATION = 10;
  private static final int POWER = 30;
  private static final int PRODUCT = 40;
  private static final int SUM = 50;
  private static final int COMPARISON = 70;
  private static final int NOT = 75;
  private static final int AND = 80;
  private static final int OR = 85;
  private static final int IFF = 95;
  private static final int IMPLIES = 99;
  private static final int BINDER = 200;

  /** What the things outside an expression are called. */
  interface Vocabulary {
    String node(Node node);

    /** The definition read as a proposition, or else as a value. */
    String definition(Definition definition, boolean proposition);

    boolean isTaken(String name);
  }

  private final Vocabulary vocabulary;
  private final NameSupply locals;
  private final Function<Var, @Nullable String> outer;
  private final StringBuilder out = new StringBuilder();

  /** A printer for one declaration. Variables for which {@code outer} has no text are its own. */
  Gallina(Vocabulary vocabulary, Function<Var, @Nullable String> outer) {
    this.vocabulary = vocabulary;
    this.outer = outer;
    this.locals = new NameSupply(Syntax::identifier, vocabulary::isTaken);
  }

  String name(Var variable) {
    String text = outer.apply(variable);
    if (text != null) {
      return text;
    }
    String wish = variable.equals(Var.NODE) ? "here" : variable.name();
    return locals.of(variable, variable.role() == Var.Role.HAVOC ? wish + "'" : wish);
  }

  static String type(Var variable) {
    return variable.isBool() ? "bool" : "Z";
  }

  /** Such as {@code " (x y : Z) (b : bool)"}. */
  String binders(List<Var> variables) {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < variables.size(); i++) {
      Var variable = variables.get(i);
      boolean first = i == 0 || variables.get(i - 1).isBool() != variable.isBool();
      boolean last =
          i + 1 == variables.size() || variables.get(i + 1).isBool() != variable.isBool();
      text.append(first ? " (" : " ").append(name(variable));
      text.append(last ? " : " + type(variable) + ")" : "");
    }
    return text.toString();
  }

  String proposition(Expr formula) {
    return text(formula, true, BINDER);
  }

  /** The proposition, fit to follow {@code /\}. */
  String conjunct(Expr formula) {
    return text(formula, true, AND);
  }

  /** An integer or a Boolean, fit to be an argument. */
  String argument(Expr expr, boolean proposition) {
    return text(expr, proposition, ATOM);
  }

  /** The function of a definition, from its name on. */
  String definition(Definition definition, boolean proposition) {
    String type = proposition ? "Prop" : definition.isBool() ? "bool" : "Z";
    return "Definition %s%s : %s :=\n  %s.\n"
        .formatted(
            vocabulary.definition(definition, proposition),
            binders(definition.parameters()),
            type,
            text(definition.body(), proposition, BINDER));
  }

  private String text(Expr expr, boolean proposition, int context) {
    out.setLength(0);
    print(expr, proposition, context);
    return out.toString();
  }

  private void print(Expr expr, boolean proposition, int context) {
    if (expr instanceof Expr.Num num) {
      out.append(Syntax.numeral(num.value()));
    } else if (expr instanceof Node node) {
      out.append(vocabulary.node(node));
    } else if (expr instanceof Expr.Bool bool) {
      out.append(proposition ? (bool.value() ? "True" : "False") : bool.toString());
    } else if (expr instanceof Var variable) {
      String text = name(variable) + (proposition ? " = true" : "");
      int level = proposition ? COMPARISON : text.contains(" ") ? APPLICATION : ATOM;
      bracket(level > context, () -> out.append(text));
    } else if (expr instanceof Expr.Call call) {
      apply(vocabulary.definition(call.definition(), proposition), call.args(), false, context);
    } else if (expr instanceof Expr.Quant quant) {
      bracket(BINDER > context, () -> quantifier(quant));
    } else if (proposition && !((Expr.App) expr).op().isComparison()) {
      connective((Expr.App) expr, context);
    } else {
      operation((Expr.App) expr, proposition, context);
    }
  }

  private void quantifier(Expr.Quant quant) {
    boolean classical = Terms.isClassical(quant);
    out.append(quant.universal() ? "forall" : "exists").append(binders(quant.variables()));
    out.append(classical ? ", ~ ~ " : ", ");
    print(quant.matrix(), true, classical ? NOT : BINDER);
  }

  private void connective(Expr.App app, int context) {
    switch (app.op()) {
      case AND -> infix(app, " /\\ ", true, AND, AND - 1, AND, context);
      case OR -> infix(app, " \\/ ", true, OR, OR - 1, OR, context);
      case IMPLIES -> infix(app, " -> ", true, IMPLIES, IFF - 1, IMPLIES, context);
      case IFF -> infix(app, " <-> ", true, IFF, IFF - 1, IFF - 1, context);
      case NOT -> bracket(NOT > context, () -> prefix("~ ", app.arg(0), true));
      default -> apply("if_then_else", app.args(), true, context);
    }
  }

  private void operation(Expr.App app, boolean proposition, int context) {
    switch (app.op()) {
      case NEG -> bracket(PRODUCT > context, () -> prefix("- ", app.arg(0), false));
      case ADD -> infix(app, " + ", false, SUM, SUM, SUM - 1, context);
      case SUB -> infix(app, " - ", false, SUM, SUM, SUM - 1, context);
      case MUL -> infix(app, " * ", false, PRODUCT, PRODUCT, POWER, context);
      case DIV -> infix(app, " / ", false, PRODUCT, PRODUCT, POWER, context);
      case MOD -> infix(app, " mod ", false, PRODUCT, PRODUCT, POWER, context);
      case POW -> power(app, context);
      case GCD, ABS, MIN, MAX ->
          apply("Z." + Notation.symbol(app.op()), app.args(), false, context);
      case ITE -> bracket(BINDER > context, () -> choice(app));
      case EQ, LT, LE, GT, GE -> compare(app, proposition ? " " : "? ", context);
      case NE -> unequal(app, proposition, context);
      case NOT -> apply("negb", app.args(), false, context);
      case AND -> nest("andb", app.args(), context);
      case OR -> nest("orb", app.args(), context);
      case IMPLIES -> apply("implb", app.args(), false, context);
      case IFF -> apply("Bool.eqb", app.args(), false, context);
    }
  }

  /** Coq's own power is ours where the exponent is not negative. */
  private void power(Expr.App app, int context) {
    if (app.arg(1) instanceof Expr.Num exponent && exponent.value().signum() >= 0) {
      infix(app, " ^ ", false, POWER, APPLICATION, ATOM, context);
    } else {
      apply("power", app.args(), false, context);
    }
  }

  private void compare(Expr.App app, String ending, int context) {
    infix(app, " " + Notation.symbol(app.op()) + ending, false, COMPARISON, SUM, SUM, context);
  }

  private void unequal(Expr.App app, boolean proposition, int context) {
    if (proposition) {
      infix(app, " <> ", false, COMPARISON, SUM, SUM, context);
    } else {
      apply("negb", List.of(new Expr.App(Op.EQ, app.args())), false, context);
    }
  }

  private void choice(Expr.App app) {
    List<String> words = List.of("if ", " then ", " else ");
    for (int i = 0; i < words.size(); i++) {
      out.append(words.get(i));
      print(app.arg(i), false, i == 2 ? BINDER : IMPLIES);
    }
  }

  private void prefix(String symbol, Expr operand, boolean proposition) {
    out.append(symbol);
    print(operand, proposition, APPLICATION);
  }

  private void infix(
      Expr.App app,
      String symbol,
      boolean proposition,
      int level,
      int left,
      int last,
      int context) {
    out.append(level > context ? "(" : "");
    for (int i = 0; i < app.args().size(); i++) {
      out.append(i == 0 ? "" : symbol);
      print(app.arg(i), proposition, i + 1 == app.args().size() ? last : left);
    }
    out.append(level > context ? ")" : "");
  }

  private void apply(String function, List<Expr> args, boolean proposition, int context) {
    boolean bracket = !args.isEmpty() && APPLICATION > context;
    out.append(bracket ? "(" : "").append(function);
    for (Expr arg : args) {
      out.append(' ');
      print(arg, proposition, ATOM);
    }
    out.append(bracket ? ")" : "");
  }

  private void nest(String function, List<Expr> args, int context) {
    int last = args.size() - 1;
    for (int i = 0; i < last; i++) {
      out.append(i > 0 || APPLICATION > context ? "(" : "").append(function).append(' ');
      print(args.get(i), false, ATOM);
      out.append(' ');
    }
    print(args.get(last), false, ATOM);
    out.append(")".repeat(APPLICATION > context ? last : last - 1));
  }

  private void bracket(boolean needed, Runnable inside) {
    out.append(needed ? "(" : "");
    inside.run();
    out.append(needed ? ")" : "");
  }
}
