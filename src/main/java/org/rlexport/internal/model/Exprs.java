package org.rlexport.internal.model;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Builds and inspects expressions. Only {@link #and}, {@link #or} and {@link #not} simplify. */
public final class Exprs {
  public static final Expr.Num ZERO = num(0);
  public static final Expr.Num ONE = num(1);

  private Exprs() {}

  public static Expr.Num num(long value) {
    return new Expr.Num(BigInteger.valueOf(value));
  }

  public static Expr.App app(Op op, Expr... args) {
    return new Expr.App(op, List.of(args));
  }

  /** The predicate {@code at node}. */
  public static Expr at(Node node) {
    return app(Op.EQ, Var.NODE, node);
  }

  /**
   * {@code left = right} on integers, {@code left <==> right} on Booleans, {@code SAME} on data.
   */
  public static Expr same(Expr left, Expr right) {
    Op op =
        switch (left.sort()) {
          case INT -> Op.EQ;
          case BOOL -> Op.IFF;
          case DATA -> Op.SAME;
        };
    return app(op, left, right);
  }

  /** Exactly this conjunction: {@code true} for no part, the part itself for one. */
  public static Expr all(List<Expr> parts) {
    return junction(Op.AND, parts, Expr.TRUE);
  }

  /** Exactly this disjunction: {@code false} for no part, the part itself for one. */
  public static Expr any(List<Expr> parts) {
    return junction(Op.OR, parts, Expr.FALSE);
  }

  private static Expr junction(Op op, List<Expr> parts, Expr unit) {
    if (parts.size() > 1) {
      return new Expr.App(op, parts);
    }
    return parts.isEmpty() ? unit : parts.get(0);
  }

  /** The conjunction, flattened, without literals or repeats. */
  public static Expr and(List<Expr> parts) {
    return flattened(Op.AND, parts, Expr.TRUE, Expr.FALSE);
  }

  /** The disjunction, flattened, without literals or repeats. */
  public static Expr or(List<Expr> parts) {
    return flattened(Op.OR, parts, Expr.FALSE, Expr.TRUE);
  }

  private static Expr flattened(Op op, List<Expr> parts, Expr unit, Expr zero) {
    Set<Expr> kept = new LinkedHashSet<>();
    parts.forEach(part -> kept.addAll(operands(op, part)));
    kept.remove(unit);
    return kept.contains(zero) ? zero : junction(op, List.copyOf(kept), unit);
  }

  /** The negation, with a literal or a negation undone. */
  public static Expr not(Expr formula) {
    if (formula instanceof Expr.Bool bool) {
      return Expr.bool(!bool.value());
    }
    return formula instanceof Expr.App app && app.op() == Op.NOT
        ? app.arg(0)
        : app(Op.NOT, formula);
  }

  /** The existential quantifier, or the body itself for no variable. */
  public static Expr exists(List<Var> variables, Expr body) {
    return variables.isEmpty() ? body : new Expr.Quant(false, variables, body);
  }

  /** The leaves of a nest of one operator, left to right. */
  public static List<Expr> operands(Op op, Expr expr) {
    if (!(expr instanceof Expr.App app) || app.op() != op) {
      return List.of(expr);
    }
    List<Expr> leaves = new ArrayList<>();
    app.args().forEach(arg -> leaves.addAll(operands(op, arg)));
    return leaves;
  }

  /** The {@link Var#limit} of each variable that has one, in order. */
  public static List<Expr> bounds(List<Var> variables) {
    return variables.stream().flatMap(v -> v.limit().stream()).toList();
  }

  /** The variables that have a limit, in order. */
  public static List<Var> limited(List<Var> variables) {
    return variables.stream().filter(v -> v.limit().isPresent()).toList();
  }

  /** The free variables in order of first use. */
  public static Set<Var> freeVariables(Expr expr) {
    return freeVariables(List.of(expr));
  }

  /** The free variables of several expressions, in order of first use. */
  public static Set<Var> freeVariables(Collection<? extends Expr> exprs) {
    Set<Var> free = new LinkedHashSet<>();
    Set<Expr> seen = new HashSet<>();
    exprs.forEach(expr -> collectFree(expr, free, seen));
    return free;
  }

  private static void collectFree(Expr expr, Set<Var> free, Set<Expr> seen) {
    if (expr instanceof Var variable) {
      free.add(variable);
    } else if (expr instanceof Expr.Quant quant) {
      Set<Var> inner = freeVariables(quant.body());
      quant.variables().forEach(inner::remove);
      free.addAll(inner);
    } else if (!expr.children().isEmpty() && seen.add(expr)) {
      expr.children().forEach(child -> collectFree(child, free, seen));
    }
  }

  /** Each distinct subexpression, children first. Bodies of definitions are not entered. */
  public static Set<Expr> subexpressions(Collection<? extends Expr> roots) {
    Set<Expr> seen = new LinkedHashSet<>();
    roots.forEach(root -> collect(root, seen));
    return seen;
  }

  private static void collect(Expr expr, Set<Expr> seen) {
    if (!seen.contains(expr)) {
      expr.children().forEach(child -> collect(child, seen));
      seen.add(expr);
    }
  }

  /** The size as a tree, counted no further than just past the cap. */
  public static int size(Expr expr, int cap) {
    return size(expr.children(), cap);
  }

  /** The size of a tree with these children. */
  public static int size(List<Expr> children, int cap) {
    int size = 1;
    for (Expr child : children) {
      if (size > cap) {
        break;
      }
      size += size(child, cap - size);
    }
    return size;
  }

  /** Whether the size as a tree is at most the cap. */
  public static boolean fits(Expr expr, int cap) {
    return size(expr, cap) <= cap;
  }

  /** Whether a quantifier occurs, directly or through a definition. */
  public static boolean hasQuantifier(Expr expr) {
    return subexpressions(List.of(expr)).stream()
        .anyMatch(
            part ->
                part instanceof Expr.Quant
                    || part.is(Op.SAME)
                    || (part instanceof Expr.Call call && call.definition().isQuantified()));
  }

  /**
   * The definitions that the expressions use, directly or not, each after the others that it uses.
   */
  public static Set<Definition> definitions(Collection<? extends Expr> roots) {
    Set<Definition> found = new LinkedHashSet<>();
    collectDefinitions(roots, new HashSet<>(), found);
    return found;
  }

  private static void collectDefinitions(
      Collection<? extends Expr> roots, Set<Definition> entered, Set<Definition> found) {
    for (Expr part : subexpressions(roots)) {
      if (part instanceof Expr.Call call && entered.add(call.definition())) {
        collectDefinitions(call.definition().expressions(), entered, found);
        found.add(call.definition());
      }
    }
  }

  /** The same kind of expression over other children; the object itself if they are the same. */
  public static Expr withChildren(Expr expr, List<Expr> children) {
    if (children.equals(expr.children())) {
      return expr;
    } else if (expr instanceof Expr.App app) {
      return new Expr.App(app.op(), children);
    } else if (expr instanceof Expr.Call call) {
      return new Expr.Call(call.definition(), children);
    }
    Expr.Quant quant = (Expr.Quant) expr;
    return new Expr.Quant(quant.universal(), quant.variables(), children.get(0));
  }

  public static boolean isOver(Expr expr, Collection<Var> variables) {
    return variables.containsAll(freeVariables(expr));
  }

  public static boolean mentions(Expr expr, Collection<Var> variables) {
    return expr instanceof Var variable
        ? variables.contains(variable)
        : expr.children().stream().anyMatch(child -> mentions(child, variables));
  }

  public static Expr replace(Expr expr, Expr old, Expr replacement) {
    return expr.equals(old)
        ? replacement
        : withChildren(
            expr, expr.children().stream().map(c -> replace(c, old, replacement)).toList());
  }

  /** The parts of a conjunction; none for {@code true}. */
  public static List<Expr> conjuncts(Expr formula) {
    return formula.equals(Expr.TRUE) ? List.of() : operands(Op.AND, formula);
  }

  /** Whether neither data nor recursion occurs, directly or through a definition. */
  public static boolean isScalar(Collection<? extends Expr> exprs) {
    return subexpressions(exprs).stream()
        .noneMatch(
            part ->
                part.sort() == Sort.DATA
                    || (part instanceof Expr.Call call && !call.definition().isScalar())
                    || (part instanceof Expr.Quant quant && !isScalar(quant.variables())));
  }
}
