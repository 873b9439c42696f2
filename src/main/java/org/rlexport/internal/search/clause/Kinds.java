package org.rlexport.internal.search.clause;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.rlexport.internal.algebra.Polynomial;
import org.rlexport.internal.model.Coercions;
import org.rlexport.internal.model.Evaluator;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Op;
import org.rlexport.internal.model.Sort;
import org.rlexport.internal.model.Type;
import org.rlexport.internal.model.Var;
import org.rlexport.internal.search.graph.Graph;

/**
 * Sorts the integers of a program into kinds, such as its keys, its tickets and its balances. Two
 * are of one kind if the program compares them or assigns one to the other.
 */
final class Kinds {
  private static final Expr KEY = new Var("key", Type.INT, Var.Role.BOUND);

  private final Map<Expr, Expr> parents = new HashMap<>();
  private final Map<Expr, Set<Expr>> constants = new LinkedHashMap<>();

  /** Whether a term reads a cell of a variable. */
  static boolean isRead(Expr term) {
    return term.is(Op.UNBOX) && root(term) instanceof Var;
  }

  private static Expr root(Expr read) {
    return read.is(Op.UNBOX) || read.is(Op.PART) ? root(read.children().get(0)) : read;
  }

  /** The keys at which an expression reads maps over the integers, or calls a recursion. */
  static List<Expr> keys(Expr expr) {
    List<Expr> keys = new ArrayList<>();
    for (Expr part : Exprs.subexpressions(List.of(expr))) {
      if (part instanceof Expr.App app
          && app.is(Op.PART)
          && isIndexed(Coercions.typeOf(app.arg(0)))) {
        keys.add(app.arg(1));
      } else if (part instanceof Expr.Call) {
        part.children().stream().filter(arg -> arg.sort() == Sort.INT).forEach(keys::add);
      }
    }
    return keys;
  }

  /** The type of all the variables that are keys, as in a family of processes; or else integer. */
  static Type indexType(Graph graph) {
    List<Type> types =
        graph.transitions().stream()
            .flatMap(transition -> transition.expressions().stream())
            .flatMap(expr -> keys(expr).stream())
            .filter(Var.class::isInstance)
            .map(Coercions::typeOf)
            .distinct()
            .toList();
    return types.size() == 1 && types.get(0).isInteger() ? types.get(0) : Type.INT;
  }

  static boolean isIndexed(Type type) {
    return type instanceof Type.Mapping map && map.key().equals(Type.INT);
  }

  /** Notes that two terms are compared, or that one becomes the other. */
  void relate(Expr left, Expr right) {
    if (right instanceof Expr.App app && app.is(Op.ITE)) {
      relate(left, app.arg(1));
      relate(left, app.arg(2));
      return;
    }
    List<Expr> slots = new ArrayList<>();
    for (Expr side : List.of(left, right)) {
      Polynomial.of(side).terms().keySet().stream()
          .filter(monomial -> monomial.degree() == 1)
          .forEach(monomial -> slots.add(slot(monomial.toExpr())));
    }
    slots.forEach(slot -> parents.put(kind(slot), kind(slots.get(0))));
    for (Expr side : List.of(left, right)) {
      if (slots.size() == 1 && Exprs.freeVariables(side).isEmpty()) {
        constants
            .computeIfAbsent(slots.get(0), s -> new LinkedHashSet<>())
            .add(Evaluator.ground(side));
      }
    }
  }

  void noteKey(Expr key) {
    relate(KEY, key);
  }

  boolean isKey(Expr term) {
    return areAlike(KEY, term);
  }

  boolean areAlike(Expr one, Expr other) {
    return of(one).equals(of(other));
  }

  /** The numbers that terms of this one's kind are set to or compared with. */
  Set<Expr> constants(Expr term) {
    Set<Expr> found = new LinkedHashSet<>();
    constants.entrySet().stream()
        .filter(entry -> kind(entry.getKey()).equals(of(term)))
        .forEach(entry -> found.addAll(entry.getValue()));
    return found;
  }

  private Expr of(Expr term) {
    return Polynomial.of(term).terms().keySet().stream()
        .filter(monomial -> monomial.degree() == 1)
        .map(monomial -> kind(slot(monomial.toExpr())))
        .findFirst()
        .orElse(term);
  }

  private Expr kind(Expr slot) {
    Expr parent = parents.getOrDefault(slot, slot);
    return parent.equals(slot) ? slot : kind(parent);
  }

  /** What all the reads of one map, or of one field of its records, have in common. */
  private static Expr slot(Expr term) {
    if (term instanceof Expr.App app && app.is(Op.PART)) {
      boolean field = Coercions.typeOf(app.arg(0)) instanceof Type.Struct;
      return Exprs.app(Op.PART, slot(app.arg(0)), field ? app.arg(1) : KEY);
    }
    return term.is(Op.UNBOX) ? Exprs.app(Op.UNBOX, slot(term.children().get(0))) : term;
  }
}
