package org.rlexport.conformance;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.rlexport.internal.model.Evaluator;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Op;
import org.rlexport.internal.model.Substitution;
import org.rlexport.internal.model.Type;
import org.rlexport.internal.model.Var;

/** Seeded random expressions over x, y and b, with every operator. */
final class RandomExpressions {
  static final Var X = new Var("x", Type.INT, Var.Role.STATE);
  static final Var Y = new Var("y", Type.INT, Var.Role.STATE);
  static final Var B = new Var("b", Type.BOOL, Var.Role.STATE);

  private static final List<Op> BINARY =
      List.of(Op.ADD, Op.SUB, Op.MUL, Op.DIV, Op.DIV, Op.MOD, Op.MOD, Op.GCD, Op.MIN, Op.MAX);
  private static final List<Op> COMPARISONS = List.of(Op.EQ, Op.NE, Op.LT, Op.LE, Op.GT, Op.GE);
  private static final List<Op> CONNECTIVES = List.of(Op.AND, Op.OR, Op.IMPLIES, Op.IFF);

  /** An expression, values for its variables, and the value that Java gives it there. */
  record Sample(Expr expr, Map<Var, Expr> values, Expr value) {
    Expr pinned() {
      return Exprs.all(
          values.entrySet().stream().map(v -> Exprs.same(v.getKey(), v.getValue())).toList());
    }
  }

  private final Random random;

  private RandomExpressions(long seed) {
    random = new Random(seed);
  }

  /** Every sign of dividend and divisor for both divisions, then random integers and Booleans. */
  static List<Sample> samples() {
    List<Sample> samples = new ArrayList<>();
    for (int x : List.of(-7, 0, 7)) {
      for (int y : List.of(-2, 0, 2)) {
        for (Op op : List.of(Op.DIV, Op.MOD)) {
          samples.add(sample(Exprs.app(op, X, Y), x, y, true));
        }
      }
    }
    RandomExpressions maker = new RandomExpressions(20);
    for (int i = 0; i < 40; i++) {
      Expr expr = i % 4 == 0 ? maker.bool(3) : maker.integer(3);
      samples.add(sample(expr, maker.small(), maker.small(), maker.random.nextBoolean()));
    }
    return samples;
  }

  /** A theorem for each sample's value in a claim, and one for its value in a step. */
  static String theorems(List<Sample> samples) {
    StringBuilder machine = new StringBuilder("machine Values {\n var x, y : int; var b : bool;\n");
    StringBuilder theorems = new StringBuilder();
    for (int i = 0; i < samples.size(); i++) {
      Sample sample = samples.get(i);
      Var target = sample.expr().isBool() ? B : X;
      machine.append(
          " node p%d; edge p%d -> end do %s := %s;\n".formatted(i, i, target, sample.expr()));
      Expr ground = new Substitution(sample.values()).apply(sample.expr());
      theorems.append(
          "theorem value%d : at end ~> at end && (%s) proof { trv; }\n"
              .formatted(i, Exprs.same(ground, sample.value())));
      theorems.append(
          "theorem step%d : at p%d && %s ~> at end && (%s) proof { stp; trv; }\n"
              .formatted(i, i, sample.pinned(), Exprs.same(target, sample.value())));
    }
    return machine.insert(machine.indexOf("\n"), " node end;") + "}\n" + theorems;
  }

  private static Sample sample(Expr expr, int x, int y, boolean b) {
    Map<Var, Expr> values = new LinkedHashMap<>();
    values.put(X, Exprs.num(x));
    values.put(Y, Exprs.num(y));
    values.put(B, Expr.bool(b));
    return new Sample(expr, values, new Evaluator(values).value(expr));
  }

  private int small() {
    return random.nextInt(-4, 5);
  }

  private Expr integer(int depth) {
    if (depth == 0) {
      return pick(List.of(X, Y, Exprs.num(small())));
    }
    return switch (random.nextInt(10)) {
      case 0 -> Exprs.app(pick(List.of(Op.NEG, Op.ABS)), integer(depth - 1));
      case 1 -> Exprs.app(Op.ITE, bool(depth - 1), integer(depth - 1), integer(depth - 1));
      case 2 -> Exprs.app(Op.POW, integer(depth - 1), integer(0));
      default -> Exprs.app(pick(BINARY), integer(depth - 1), integer(random.nextInt(depth)));
    };
  }

  private Expr bool(int depth) {
    if (depth == 0) {
      return B;
    }
    return switch (random.nextInt(6)) {
      case 0 -> Exprs.app(Op.NOT, bool(depth - 1));
      case 1 -> Exprs.app(Op.ITE, bool(depth - 1), bool(depth - 1), bool(0));
      case 2, 3 -> Exprs.app(pick(CONNECTIVES), bool(depth - 1), bool(depth - 1));
      default -> Exprs.app(pick(COMPARISONS), integer(depth - 1), integer(depth - 1));
    };
  }

  private <T> T pick(List<T> options) {
    return options.get(random.nextInt(options.size()));
  }
}
