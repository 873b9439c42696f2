package org.rlexport.internal.model;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** The assignments of one edge. Several into one map or record apply in the order given. */
public final class Assignments {
  private final Map<Var, Expr> updates = new LinkedHashMap<>();
  private final List<Var> havocs = new ArrayList<>();

  public Assignments() {}

  /** Goes on from the assignments of an edge. */
  public Assignments(Edge edge) {
    updates.putAll(edge.updates());
    edge.choices().stream().filter(choice -> choice.role() == Var.Role.HAVOC).forEach(havocs::add);
  }

  /** Adds {@code target := value}. The target is a variable or a part of one. */
  public Assignments add(Typed.Place target, Typed value) {
    Var variable = (Var) target.whole().expr();
    boolean whole = target.path().size() == (variable.name().contains(ProcessFamily.EACH) ? 1 : 0);
    if (whole && updates.containsKey(variable)) {
      throw new TypeError("this edge assigns '" + ProcessFamily.bare(variable.name()) + "' twice");
    }
    Typed sofar = new Typed(updates.getOrDefault(variable, variable), variable.type());
    updates.put(variable, new Typed.Place(sofar, target.path(), target.type()).with(value).expr());
    return this;
  }

  /** Adds {@code target := *}. */
  public Assignments addAny(Typed.Place target) {
    int serial =
        target.path().isEmpty() && !target.whole().expr().toString().contains(".")
            ? 0
            : havocs.size() + 1;
    Var choice =
        new Var(
            ProcessFamily.bare(((Var) target.whole().expr()).name()),
            target.type(),
            Var.Role.HAVOC,
            serial);
    havocs.add(choice);
    return add(target, Typed.of(choice));
  }

  public Map<Var, Expr> updates() {
    return updates;
  }

  /** The choices that stand for the stars. */
  public List<Var> havocs() {
    return havocs;
  }

  /** An assignment as it is written. */
  public record Write(Expr target, Expr value, Type type) {
    /** Whether the value is what a star stands for. */
    public boolean isAny() {
      return value instanceof Var choice
          && choice.role() == Var.Role.HAVOC
          && choice.type().equals(type);
    }

    /** The target as the process that it belongs to writes it. */
    public String bareTarget(Function<Expr, String> print) {
      Expr root = target;
      while (root.is(Op.PART)) {
        root = root.children().get(0);
      }
      String text = print.apply(target);
      return ((Var) root).name().contains(".") ? ProcessFamily.bare(text) : text;
    }
  }

  /** Assignments to parts, where that is possible, which together give a variable its new value. */
  public static List<Write> writes(Var variable, Expr value) {
    List<Write> writes = new ArrayList<>();
    write(variable, variable, value, writes);
    return writes;
  }

  private static void write(Expr target, Expr old, Expr value, List<Write> writes) {
    Deque<Expr.App> chain = new ArrayDeque<>();
    Expr rest = value;
    while (!rest.equals(old) && rest instanceof Expr.App app && app.is(Op.UPDATE)) {
      chain.push(app);
      rest = app.arg(0);
    }
    if (chain.isEmpty() || !rest.equals(old)) {
      Type type = Coercions.typeOf(target);
      Expr plain = value.is(Op.BOX) ? value.children().get(0) : value;
      boolean flag =
          type.equals(Type.BOOL)
              && plain.is(Op.ITE)
              && plain.equals(Tables.numbered(plain.children().get(0)));
      writes.add(new Write(target, flag ? plain.children().get(0) : plain, type));
    } else {
      chain.forEach(
          step ->
              write(
                  Exprs.app(Op.PART, target, step.arg(1)),
                  Tables.part(step.arg(0), step.arg(1)),
                  step.arg(2),
                  writes));
    }
  }
}
