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

  private static final int DEEPEST_RECURSION = 2_000;
  private static final int MOST_CALLS = 500_000;

  private final int recursion;
  private final int mostCalls;
  private final Map<Var, ? extends Expr> values;
  private final Map<Expr, Expr> calls;
  private final IdentityHashMap<Expr, Expr> done = new IdentityHashMap<>();

  /** Each value is a literal (see {@link Values}) or a node. */
  public Evaluator(Map<Var, ? extends Expr> values) {
    this(values, MOST_CALLS);
  }

  /** An evaluator that gives up on a recursion after fewer calls than usual. */
  public Evaluator(Map<Var, ? extends Expr> values, int mostCalls) {
    this(values, new HashMap<>(), 0, mostCalls);
  }

  private Evaluator(
      Map<Var, ? extends Expr> values, Map<Expr, Expr> calls, int recursion, int mostCalls) {
    this.mostCalls = mostCalls;
    this.recursion = recursion;
    this.values = values;
    this.calls = calls;
  }

  /** The literal that an expression with no variable comes to. */
  public static Expr ground(Expr expr) {
    return new Evaluator(Map.of()).value(expr);
  }

  /** The value of an operator from two integers to one. */
  public static BigInteger binary(Op op, BigInteger a, BigInteger b) {
    return ((Expr.Num) ground(Exprs.app(op, new Expr.Num(a), new Expr.Num(b)))).value();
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
      return value.sort() == Sort.DATA ? value : value(value);
    } else if (expr instanceof Expr.Named named) {
      return Exprs.num(named.index());
    } else if (expr instanceof Expr.Quant) {
      throw new NoValue("a quantifier cannot be evaluated");
    } else if (expr instanceof Expr.Num || expr instanceof Expr.Bool) {
      return expr;
    }
    Expr result = done.get(expr);
    if (result == null) {
      result =
          expr instanceof Expr.Call call
              ? call(call)
              : ((Expr.App) expr).op().value(expr.children(), this);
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
      int depth = recursion + (definition.isRecursive() ? 1 : 0);
      if (depth > DEEPEST_RECURSION || (depth > 0 && calls.size() + depth > mostCalls)) {
        throw new NoValue("the recursion of '" + definition + "' takes too many steps");
      }
      if (calls.size() > MOST_CALLS) {
        throw new NoValue("'" + definition + "' takes too many calls to evaluate");
      }
      result = new Evaluator(inner, calls, depth, mostCalls).value(definition.unfolding());
      calls.put(ground, result);
    }
    return result;
  }
}
