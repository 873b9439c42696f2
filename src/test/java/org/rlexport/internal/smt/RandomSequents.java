package org.rlexport.internal.smt;

import static org.rlexport.internal.model.Exprs.app;
import static org.rlexport.internal.model.Exprs.num;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.rlexport.internal.model.Definition;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Op;
import org.rlexport.internal.model.Type;
import org.rlexport.internal.model.Var;
import org.rlexport.internal.obligation.Sequent;

/** Seeded linear sequents over every operator, with definitions and, if asked, quantifiers. */
final class RandomSequents {
  /** Bounded variables range from minus this to this. */
  static final int RANGE = 3;

  private static final List<Op> COMPARISONS = List.of(Op.EQ, Op.NE, Op.LT, Op.LE, Op.GT, Op.GE);

  private final Random random;
  private final boolean bounded;
  private final List<Var> integers = new ArrayList<>();
  private final List<Var> booleans = new ArrayList<>();

  RandomSequents(long seed, boolean bounded) {
    this.random = new Random(seed * 0x9e3779b97f4a7c15L);
    this.bounded = bounded;
    List.of("x", "y", "z").forEach(name -> integers.add(new Var(name, Type.INT, Var.Role.STATE)));
    booleans.add(new Var("p", Type.BOOL, Var.Role.STATE));
  }

  Sequent sequent(int quantifiers) {
    List<Expr> given = new ArrayList<>();
    if (bounded) {
      integers.forEach(variable -> given.add(inRange(variable)));
    }
    for (int i = 1 + random.nextInt(5); i > 0; i--) {
      given.add(formula(2, i == 1 ? quantifiers : 0));
    }
    return new Sequent(given, formula(3, quantifiers), List.of());
  }

  /** That no integer point lies in a few narrow bands, of which some are open on one side. */
  Sequent slabs() {
    List<Expr> given = new ArrayList<>();
    for (int i = 3 + random.nextInt(2); i > 0; i--) {
      Expr sum = num(random.nextInt(61) - 30);
      for (Var variable : integers) {
        sum = app(Op.ADD, sum, app(Op.MUL, num(random.nextInt(61) - 30), variable));
      }
      given.add(app(Op.LE, Exprs.ZERO, sum));
      if (random.nextInt(4) > 0) {
        given.add(app(Op.LE, sum, num(random.nextInt(30))));
      }
    }
    return new Sequent(given, Expr.FALSE, List.of());
  }

  private static Expr inRange(Var variable) {
    return app(Op.AND, app(Op.LE, num(-RANGE), variable), app(Op.LE, variable, num(RANGE)));
  }

  private <T> T pick(List<T> options) {
    return options.get(random.nextInt(options.size()));
  }

  private Expr formula(int depth, int quantifiers) {
    if (quantifiers > 0 && random.nextBoolean()) {
      return quantified(depth, quantifiers);
    }
    int below = depth - 1;
    return switch (depth <= 0 ? 6 + random.nextInt(6) : random.nextInt(12)) {
      case 0 -> app(Op.NOT, formula(below, quantifiers));
      case 1 -> app(Op.AND, formula(below, quantifiers), formula(below, 0), formula(below, 0));
      case 2 -> app(Op.OR, formula(below, 0), formula(below, quantifiers));
      case 3 ->
          app(pick(List.of(Op.IMPLIES, Op.IFF)), formula(below, quantifiers), formula(below, 0));
      case 4 -> app(Op.ITE, formula(below, 0), formula(below, quantifiers), formula(below, 0));
      case 5 -> call(formula(below, quantifiers));
      case 6 -> random.nextInt(8) == 0 ? Expr.bool(random.nextBoolean()) : pick(booleans);
      default -> app(pick(COMPARISONS), term(2), term(1));
    };
  }

  private Expr quantified(int depth, int quantifiers) {
    Type type = pick(List.of(Type.INT, Type.INT, Type.NAT, Type.BOOL));
    Var variable = new Var("t", type, Var.Role.BOUND, quantifiers);
    List<Var> scope = variable.isBool() ? booleans : integers;
    scope.addAll(List.of(variable, variable));
    Expr body = formula(depth, quantifiers - 1);
    scope.removeIf(variable::equals);
    boolean universal = random.nextBoolean();
    if (bounded && !variable.isBool()) {
      body = app(universal ? Op.IMPLIES : Op.AND, inRange(variable), body);
    }
    return new Expr.Quant(universal, List.of(variable), body);
  }

  private Expr call(Expr body) {
    return new Definition("f", List.of(integers.get(0)), body).call(List.of(term(1)));
  }

  private Expr term(int depth) {
    int below = depth - 1;
    return switch (depth <= 0 ? random.nextInt(3) : random.nextInt(12)) {
      case 0 -> num(random.nextInt(11) - 5);
      case 1, 2 -> pick(integers);
      case 3, 4, 5 ->
          app(pick(List.of(Op.ADD, Op.SUB)), term(depth - random.nextInt(2)), term(below));
      case 6, 7 -> app(Op.MUL, num(random.nextInt(13) - 6), term(below));
      case 8 -> app(pick(List.of(Op.DIV, Op.MOD)), term(below), divisor());
      case 9 -> app(pick(List.of(Op.NEG, Op.ABS)), term(below));
      case 10 -> app(pick(List.of(Op.MIN, Op.MAX)), term(below), term(below));
      default ->
          random.nextBoolean()
              ? call(term(below))
              : app(Op.ITE, formula(0, 0), term(below), term(below));
    };
  }

  private Expr divisor() {
    Expr literal = num(random.nextInt(11) - 4);
    return random.nextInt(4) == 0 ? app(Op.SUB, literal, Exprs.ONE) : literal;
  }
}
