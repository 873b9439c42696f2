package org.rlexport.internal.model;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Map;

/** The meaning of quantifier-free expressions: exact integers, with division that rounds down. */
public final class Evaluator {
  /** An expression has no value that can be computed: a quantifier, or a number past the limit. */
  public static final class NoValue extends RuntimeException {
    NoValue(String message) {
      super(message);
    }
  }

  private final Map<Var, ? extends Expr> values;
  private final Map<Expr, Expr> calls;
  private final IdentityHashMap<Expr, Expr> done = new IdentityHashMap<>();

  /** Each value is a literal or a node. */
  public Evaluator(Map<Var, ? extends Expr> values) {
    this(values, new HashMap<>());
  }

  private Evaluator(Map<Var, ? extends Expr> values, Map<Expr, Expr> calls) {
    this.values = values;
    this.calls = calls;
  }

  public boolean holds(Expr formula) {
    return ((Expr.Bool) value(formula)).value();
  }

  public BigInteger integer(Expr term) {
    return ((Expr.Num) value(term)).value();
  }

  /** The literal that the expression comes to. */
  public Expr value(Expr expr) {
    if (expr instanceof Var variable) {
      Expr value = values.get(variable);
      if (value == null) {
        throw new NoValue(variable + " has no value");
      }
      return value(value);
    } else if (expr instanceof Node node) {
      return Exprs.num(node.index());
    } else if (expr instanceof Expr.Quant) {
      throw new NoValue("a quantifier cannot be evaluated");
    } else if (expr instanceof Expr.Num || expr instanceof Expr.Bool) {
      return expr;
    }
    Expr result = done.get(expr);
    if (result == null) {
      result = expr instanceof Expr.Call call ? call(call) : apply((Expr.App) expr);
      done.put(expr, result);
    }
    return result;
  }

  private Expr call(Expr.Call call) {
    Definition definition = call.definition();
    Expr.Call ground = new Expr.Call(definition, call.args().stream().map(this::value).toList());
    Expr result = calls.get(ground);
    if (result == null) {
      Map<Var, Expr> inner = new HashMap<>();
      for (int i = 0; i < ground.args().size(); i++) {
        inner.put(definition.parameters().get(i), ground.args().get(i));
      }
      result = new Evaluator(inner, calls).value(definition.body());
      calls.put(ground, result);
    }
    return result;
  }

  private Expr apply(Expr.App app) {
    Expr first = app.arg(0);
    return switch (app.op()) {
      case ITE -> value(app.arg(holds(first) ? 1 : 2));
      case NOT -> new Expr.Bool(!holds(first));
      case AND -> new Expr.Bool(app.args().stream().allMatch(this::holds));
      case OR -> new Expr.Bool(app.args().stream().anyMatch(this::holds));
      case IMPLIES -> new Expr.Bool(!holds(first) || holds(app.arg(1)));
      case IFF -> new Expr.Bool(holds(first) == holds(app.arg(1)));
      case NEG -> new Expr.Num(integer(first).negate());
      case ABS -> new Expr.Num(integer(first).abs());
      case EQ -> new Expr.Bool(compare(app) == 0);
      case NE -> new Expr.Bool(compare(app) != 0);
      case LT -> new Expr.Bool(compare(app) < 0);
      case LE -> new Expr.Bool(compare(app) <= 0);
      case GT -> new Expr.Bool(compare(app) > 0);
      case GE -> new Expr.Bool(compare(app) >= 0);
      case ADD, SUB, MUL, DIV, MOD, POW, GCD, MIN, MAX ->
          new Expr.Num(binary(app.op(), integer(first), integer(app.arg(1))));
    };
  }

  private int compare(Expr.App app) {
    return integer(app.arg(0)).compareTo(integer(app.arg(1)));
  }

  /** The value of an operator from two integers to one. */
  public static BigInteger binary(Op op, BigInteger a, BigInteger b) {
    BigInteger result =
        switch (op) {
          case ADD -> a.add(b);
          case SUB -> a.subtract(b);
          case MUL -> a.multiply(b);
          case DIV -> divide(a, b);
          case MOD -> a.subtract(b.multiply(divide(a, b)));
          case POW -> power(a, b);
          case GCD -> a.gcd(b);
          case MIN -> a.min(b);
          case MAX -> a.max(b);
          default -> throw new IllegalArgumentException(op + " does not take two integers to one");
        };
    if (result.bitLength() > Limits.CONSTANT_BITS) {
      throw tooLarge();
    }
    return result;
  }

  private static BigInteger divide(BigInteger a, BigInteger b) {
    if (b.signum() == 0) {
      return BigInteger.ZERO;
    }
    BigInteger[] truncated = a.divideAndRemainder(b);
    boolean roundedUp = truncated[1].signum() == -b.signum();
    return roundedUp ? truncated[0].subtract(BigInteger.ONE) : truncated[0];
  }

  private static BigInteger power(BigInteger base, BigInteger exponent) {
    if (exponent.signum() <= 0) {
      return BigInteger.ONE;
    } else if (base.abs().bitLength() <= 1) {
      return exponent.testBit(0) ? base : base.abs();
    }
    BigInteger leastBits = exponent.multiply(BigInteger.valueOf(base.abs().bitLength() - 1L));
    if (leastBits.compareTo(BigInteger.valueOf(Limits.CONSTANT_BITS)) > 0) {
      throw tooLarge();
    }
    return base.pow(exponent.intValueExact());
  }

  private static NoValue tooLarge() {
    return new NoValue("a number has more than " + Limits.CONSTANT_BITS + " bits");
  }
}
