package org.rlexport.internal.tactic;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.rlexport.internal.model.Definition;
import org.rlexport.internal.model.Edge;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Op;
import org.rlexport.internal.model.Var;

/**
 * Sorts a predicate by the cases of a variable that guards many edges, as a program counter does.
 * The result is an equivalent tree of definitions, of which a side condition opens one path. So an
 * edge costs the depth of the tree, and not the number of cases.
 */
final class DecisionTree {
  private static final int FEW_CASES = 12;

  /** A formula of this size is not split further, and a larger one is named. */
  private static final int LEAF = 16;

  private final Var counter;

  /** The values that guards compare the counter with, in order. */
  private final List<BigInteger> values;

  private final Set<Definition> unfolded = new HashSet<>();

  private DecisionTree(Var counter, List<BigInteger> values) {
    this.counter = counter;
    this.values = values;
  }

  /** The row itself, unless it is large and those edges test one variable for many values. */
  static Expr of(Expr row, List<Edge> edges) {
    Map<Var, SortedSet<BigInteger>> tested = new LinkedHashMap<>();
    for (Edge edge : edges) {
      for (Expr guard : Exprs.conjuncts(edge.guard())) {
        Test test = Test.of(guard);
        if (test != null && test.op() == Op.EQ) {
          tested.computeIfAbsent(test.variable(), key -> new TreeSet<>()).add(test.value());
        }
      }
    }
    return tested.entrySet().stream()
        .filter(entry -> entry.getValue().size() > FEW_CASES)
        .max(Comparator.comparingInt(entry -> entry.getValue().size()))
        .map(entry -> new DecisionTree(entry.getKey(), List.copyOf(entry.getValue())).sorted(row))
        .orElse(row);
  }

  /** A comparison of a variable with a constant, which stands on the right if the sign is 1. */
  private record Test(Var variable, Op op, BigInteger value, int sign) {
    static @Nullable Test of(Expr formula) {
      if (formula instanceof Expr.App app && app.op().isComparison()) {
        for (int side = 0; side < 2; side++) {
          Expr other = app.arg(1 - side);
          Expr constant = other instanceof Expr.Named name ? Exprs.num(name.index()) : other;
          if (app.arg(side) instanceof Var variable && constant instanceof Expr.Num num) {
            return new Test(variable, app.op(), num.value(), 1 - 2 * side);
          }
        }
      }
      return null;
    }

    /**
     * Its truth value where the variable is at least, or else less than, the bound, if it has one.
     */
    @Nullable Expr decided(BigInteger bound, boolean above) {
      boolean holds = op.holdsAt(above ? sign : -sign);
      int beyond = above ? bound.compareTo(value) : value.add(BigInteger.ONE).compareTo(bound);
      return beyond > 0 || (beyond == 0 && holds == op.holdsAt(0)) ? Expr.bool(holds) : null;
    }
  }

  private Expr sorted(Expr row) {
    Expr flat = opened(row);
    Expr tree = Sharing.isSmall(flat) ? flat : split(flat, 0, values.size());
    return tree.equals(flat) ? row : tree;
  }

  /** With its large definitions written out, each at most once. */
  private Expr opened(Expr formula) {
    if (formula instanceof Expr.Call call) {
      Definition definition = call.definition();
      boolean large = !definition.isRecursive() && !Sharing.isSmall(definition.body());
      return large && unfolded.add(definition) ? opened(call.unfold()) : call;
    }
    return formula instanceof Expr.App app
        ? Exprs.withChildren(app, app.args().stream().map(this::opened).toList())
        : formula;
  }

  /** The formula as a tree over the values from one position up to another. */
  private Expr split(Expr formula, int from, int to) {
    if (to - from < 2 || Exprs.fits(formula, LEAF)) {
      return formula;
    }
    int middle = (from + to) / 2;
    BigInteger bound = values.get(middle);
    Op join = formula.is(Op.OR) ? Op.OR : Op.AND;
    List<Expr> common = new ArrayList<>();
    List<Expr> low = new ArrayList<>();
    List<Expr> high = new ArrayList<>();
    for (Expr part : Exprs.operands(join, formula)) {
      Expr below = restricted(part, bound, false);
      Expr above = restricted(part, bound, true);
      if (below.equals(above)) {
        common.add(below);
      } else {
        low.add(below);
        high.add(above);
      }
    }
    Expr lower = joined(join, low);
    Expr upper = joined(join, high);
    if (low.isEmpty() || size(lower) + size(upper) > size(formula) * 5 / 4) {
      return formula;
    }
    Expr test = Exprs.app(Op.LT, counter, new Expr.Num(bound));
    common.add(Exprs.app(Op.ITE, test, split(lower, from, middle), split(upper, middle, to)));
    return Sharing.named("cases", joined(join, common), LEAF);
  }

  /** The expression simplified for a counter that is at least, or else less than, the bound. */
  private Expr restricted(Expr expr, BigInteger bound, boolean above) {
    Test test = Test.of(expr);
    if (test != null && test.variable().equals(counter)) {
      return Objects.requireNonNullElse(test.decided(bound, above), expr);
    } else if (!(expr instanceof Expr.App)) {
      return expr;
    }
    List<Expr> args = expr.children().stream().map(a -> restricted(a, bound, above)).toList();
    Op op = ((Expr.App) expr).op();
    if (args.equals(expr.children())) {
      return expr;
    } else if (op == Op.ITE && args.get(0) instanceof Expr.Bool condition) {
      return args.get(condition.value() ? 1 : 2);
    }
    return switch (op) {
      case AND, OR -> joined(op, args);
      case NOT -> Exprs.not(args.get(0));
      case IMPLIES -> Exprs.or(List.of(Exprs.not(args.get(0)), args.get(1)));
      default -> new Expr.App(op, args);
    };
  }

  private static Expr joined(Op op, List<Expr> parts) {
    return op == Op.AND ? Exprs.and(parts) : Exprs.or(parts);
  }

  private static int size(Expr expr) {
    return Exprs.size(expr, Integer.MAX_VALUE / 8);
  }
}
