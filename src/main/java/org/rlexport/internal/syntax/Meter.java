package org.rlexport.internal.syntax;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.rlexport.internal.model.Definition;
import org.rlexport.internal.model.Evaluator;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Failure;
import org.rlexport.internal.model.Limits;
import org.rlexport.internal.model.Op;
import org.rlexport.internal.model.Sort;
import org.rlexport.internal.model.Span;
import org.rlexport.internal.model.Type;
import org.rlexport.internal.model.Var;

/**
 * Measures each expression of one input as it is built, and refuses the first that is nested too
 * deeply or holds a constant that is too large, also by way of definitions.
 */
public final class Meter {
  private static final long WORK = 20_000_000;
  private static final int WORK_OF_A_CALL = 50;

  /** The value of whatever is not constant. */
  private static final Var OPEN = new Var("?", Type.INT, Var.Role.FRESH);

  private record Measure(int depth, Expr value) {}

  private final IdentityHashMap<Expr, Measure> measures = new IdentityHashMap<>();
  private final Map<List<Object>, Expr> calls = new HashMap<>();
  private long work;

  /** Returns the expression if it is within the limits. Parts seen before cost nothing. */
  public Expr check(Expr expr, Span span) {
    measure(expr, span);
    return expr;
  }

  /** The literal that the expression comes to whatever its variables are, if that is evident. */
  public @Nullable Expr constant(Expr expr, Span span) {
    Expr value = measure(expr, span).value();
    return value instanceof Var ? null : value;
  }

  private Measure measure(Expr expr, Span span) {
    if (expr instanceof Var || expr instanceof Expr.Named) {
      return new Measure(0, OPEN);
    } else if (expr instanceof Expr.Num || expr instanceof Expr.Bool) {
      return new Measure(0, expr);
    }
    Measure known = measures.get(expr);
    if (known != null) {
      return known;
    }
    int depth =
        expr instanceof Expr.Call call && !call.definition().isRecursive()
            ? measure(call.definition().body(), span).depth()
            : 0;
    List<Expr> values = new ArrayList<>();
    for (Expr child : expr.children()) {
      Measure part = measure(child, span);
      depth = Math.max(depth, part.depth());
      values.add(part.value());
    }
    if (depth >= Limits.NESTING) {
      throw Bounds.tooDeep(span);
    }
    Measure result = new Measure(depth + 1, combine(expr, values, span));
    measures.put(expr, result);
    return result;
  }

  private Expr combine(Expr expr, List<Expr> values, Span span) {
    if (expr instanceof Expr.Call call) {
      return call.definition().isRecursive() ? OPEN : call(call.definition(), values, span);
    } else if (!(expr instanceof Expr.App app)
        || app.sort() == Sort.DATA
        || values.contains(OPEN)) {
      return OPEN;
    } else {
      try {
        Expr result = Evaluator.ground(new Expr.App(app.op(), values));
        long words = Math.max(words(result), words(values.get(0)));
        spend(words + words * words / 64, span);
        return result;
      } catch (Evaluator.NoValue e) {
        throw Bounds.tooLarge(span);
      }
    }
  }

  private Expr call(Definition definition, List<Expr> values, Span span) {
    if (values.stream().allMatch(OPEN::equals)) {
      return measure(definition.body(), span).value();
    }
    List<Object> key = List.of(definition, values);
    Expr result = calls.get(key);
    if (result == null) {
      spend(WORK_OF_A_CALL + values.size(), span);
      Map<Expr, Expr> known = new HashMap<>();
      for (int i = 0; i < values.size(); i++) {
        known.put(definition.parameters().get(i), values.get(i));
      }
      result = evaluate(definition.body(), known, span);
      calls.put(key, result);
    }
    return result;
  }

  private Expr evaluate(Expr expr, Map<Expr, Expr> known, Span span) {
    Expr result = known.get(expr);
    if (result != null) {
      return result;
    } else if (expr.children().isEmpty()) {
      return measure(expr, span).value();
    }
    spend(1, span);
    if (expr instanceof Expr.App app
        && app.op() == Op.ITE
        && evaluate(app.arg(0), known, span) instanceof Expr.Bool condition) {
      result = evaluate(app.arg(condition.value() ? 1 : 2), known, span);
    } else {
      result =
          combine(expr, expr.children().stream().map(e -> evaluate(e, known, span)).toList(), span);
    }
    known.put(expr, result);
    return result;
  }

  private static long words(Expr value) {
    return value instanceof Expr.Num num ? num.value().bitLength() / 64 : 0;
  }

  private void spend(long amount, Span span) {
    work += amount;
    if (work > WORK) {
      throw Failure.pastLimit(
          span,
          "the constants of this file take more than the limit of " + WORK + " steps to compute");
    }
  }
}
