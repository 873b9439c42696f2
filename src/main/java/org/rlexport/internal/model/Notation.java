package org.rlexport.internal.model;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Prints expressions in the syntax of {@code .rl} files, with the fewest brackets. */
public final class Notation extends Printer {

  private final Function<Var, String> variables;
  private final Function<Definition, String> definitions;
  private final Function<Expr.Named, String> constants;

  /** A notation that names things as told; the caller keeps the names from clashing. */
  public Notation(
      Function<Var, String> variables,
      Function<Definition, String> definitions,
      Function<Expr.Named, String> constants) {
    super(Integer.MAX_VALUE);
    this.variables = variables;
    this.definitions = definitions;
    this.constants = constants;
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
    return new Notation(v -> names.computeIfAbsent(v, fresh), Definition::name, Expr.Named::name);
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
    return leaf(Form.ATOM, constants.apply(node));
  }

  @Override
  public Phrase variable(Var variable) {
    return leaf(
        Form.ATOM,
        aged(
            variable,
            variables.apply(
                variable.role() == Var.Role.OLD ? variable.as(Var.Role.STATE, 0) : variable)));
  }

  private static String aged(Var variable, String text) {
    return variable.role() == Var.Role.OLD ? "old(" + text + ")" : text;
  }

  @Override
  public Phrase label(Expr.Label label) {
    return leaf(
        Form.ATOM,
        label.owner() instanceof Type.Enumeration ? constants.apply(label) : label.name());
  }

  /** Prints {@code x, y : int, b : bool}. */
  public String groups(List<Var> declared) {
    StringJoiner text = new StringJoiner(", ");
    for (int i = 0; i < declared.size(); i++) {
      Type type = declared.get(i).type();
      boolean last = i + 1 == declared.size() || !declared.get(i + 1).type().equals(type);
      text.add(print(declared.get(i)) + (last ? " : " + type : ""));
    }
    return text.toString();
  }

  /** The expression where a value of this type is expected. */
  public String print(Expr expr, Type type) {
    return print(Coercions.to(expr, type));
  }

  @Override
  public Phrase operation(Expr.App app) {
    Expr first = app.arg(0);
    return switch (app.op()) {
      case EQ, NE -> equation(app.op(), first, app.arg(1));
      case BOX, UNBOX -> first.accept(this);
      case PART -> part(first, Coercions.key(Coercions.tableOf(app), app.arg(1)));
      case UPDATE -> update(app, Coercions.tableOf(app));
      case ITE ->
          app.arg(1).equals(Coercions.TRUE) && app.arg(2).equals(Coercions.FALSE)
              ? first.accept(this)
              : at(
                  app.op(), app.args(), app.sort() == Sort.INT ? Coercions.typeOf(app) : Type.DATA);
      default ->
          at(
              app.op(),
              app.args(),
              app.op().signature().operands().contains(Sort.DATA) ? Type.DATA : Type.INT);
    };
  }

  private Phrase at(Op op, List<Expr> operands, Type type) {
    return phrase(op.rl(), operands.stream().map(operand -> Coercions.to(operand, type)).toList());
  }

  private Phrase equation(Op op, Expr left, Expr right) {
    if (op == Op.EQ && left.equals(Var.NODE) && right instanceof Node node) {
      return leaf(Form.ATOM, "at " + constants.apply(node));
    }
    Type type = Coercions.typeOf(left);
    Optional<Expr> name = Coercions.named(right, Coercions.labels(type));
    boolean nodes = type instanceof Type.Enumeration enumeration && enumeration.nodes();
    if (nodes && name.isPresent()) {
      return op == Op.NE
          ? phrase(Op.NOT.rl(), List.of(Exprs.app(Op.EQ, left, right)))
          : whereabouts(left, name.get());
    } else if (nodes) {
      return at(op, List.of(left, right), Type.INT);
    }
    if (name.isPresent() && type.equals(Type.BOOL)) {
      return name.get().equals(Coercions.TRUE) == (op == Op.EQ)
          ? left.accept(this)
          : phrase(Op.NOT.rl(), List.of(left));
    }
    return at(
        op,
        List.of(left, right),
        name.isPresent() || type.equals(Coercions.typeOf(right)) ? type : Type.INT);
  }

  /** {@code at P.n} or {@code at P(i).n}, from the process's counter and a node. */
  private Phrase whereabouts(Expr counter, Expr node) {
    String text = print(counter);
    boolean old = text.startsWith("old(");
    String at = "at " + text.substring(old ? 4 : 0, text.lastIndexOf('.') + 1) + node;
    return leaf(Form.ATOM, old ? "old(" + at + ")" : at);
  }

  private Phrase part(Expr table, Expr key) {
    if (table instanceof Var variable
        && variable.name().contains(ProcessFamily.EACH)
        && (variable.role() == Var.Role.STATE || variable.role() == Var.Role.OLD)) {
      return leaf(Form.ATOM, aged(variable, variable.name().replace("*", print(key))));
    }
    boolean field = key instanceof Expr.Label label && label.owner() instanceof Type.Struct;
    return phrase(
        field ? Form.of(Form.ATOM, "_._", Form.ATOM, Form.ATOM) : Op.PART.rl(),
        List.of(table, key));
  }

  /** A chain of writes goes in one pair of brackets; one that starts from nothing is a record. */
  private Phrase update(Expr.App app, Type type) {
    boolean whole = type instanceof Type.Struct && Coercions.root(app).is(Op.FILLED);
    Deque<Expr> operands = new ArrayDeque<>();
    Expr rest = whole ? Coercions.to(app, type) : app;
    while (rest instanceof Expr.App write && write.is(Op.UPDATE)) {
      operands.push(Coercions.to(write.arg(2), Coercions.partOf(type, write.arg(1))));
      operands.push(Coercions.key(type, write.arg(1)));
      rest = write.arg(0);
    }
    String text = String.join(", ", Collections.nCopies(operands.size() / 2, "_ := _"));
    List<String> pieces =
        new ArrayList<>(List.of((whole ? "(" + text + ")" : "_[" + text + "]").split("_", -1)));
    List<Integer> holes = new ArrayList<>(Collections.nCopies(operands.size(), Form.BINDER));
    if (whole) {
      pieces.set(0, type + "(");
    } else {
      operands.push(rest);
      holes.add(0, Form.ATOM);
    }
    return phrase(new Form(Form.ATOM, pieces, holes), List.copyOf(operands));
  }

  /** Implicit arguments have no syntax; where they are not the variables, they go in brackets. */
  @Override
  public Phrase call(Expr.Call call) {
    Definition definition = call.definition();
    int explicit = definition.explicitParameters().size();
    Form form = Form.called(definitions.apply(definition), explicit);
    Expr.Call now = definition.call(call.args().subList(0, explicit));
    if (!call.equals(now) && call.equals(Var.old(now))) {
      return phrase(Form.called("old", 1), List.of(now));
    }
    StringJoiner changed = new StringJoiner(", ", "[", "]").setEmptyValue("");
    for (int i = explicit; i < call.args().size(); i++) {
      Var parameter = definition.parameters().get(i);
      if (!call.args().get(i).equals(parameter)) {
        changed.add(parameter.name() + " := " + print(call.args().get(i)));
      }
    }
    List<String> pieces = new ArrayList<>(form.pieces());
    pieces.set(explicit, pieces.get(explicit) + changed);
    return phrase(
        new Form(Form.ATOM, pieces, form.holes()),
        IntStream.range(0, explicit)
            .mapToObj(i -> Coercions.to(call.args().get(i), definition.parameters().get(i).type()))
            .toList());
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
