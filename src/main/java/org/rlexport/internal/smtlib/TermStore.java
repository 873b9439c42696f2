package org.rlexport.internal.smtlib;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.rlexport.internal.algebra.Simplifier;
import org.rlexport.internal.model.Definition;
import org.rlexport.internal.model.Evaluator;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Limits;
import org.rlexport.internal.model.Op;
import org.rlexport.internal.model.Span;
import org.rlexport.internal.model.Type;
import org.rlexport.internal.model.Var;
import org.rlexport.internal.syntax.Bounds;
import org.rlexport.internal.syntax.Meter;

/**
 * The expressions of one problem. Equal ones are one object, so that a term which is shared costs
 * its size once, and each is held to the limits when it is made.
 */
final class TermStore {
  private static final long WORK = 50_000_000;

  private record Entry(Expr expr, int size, boolean quantified, boolean withPredicate) {}

  private final Map<Expr, Entry> entries = new HashMap<>();
  private final Map<Expr, String> labels = new HashMap<>();
  private final Meter meter = new Meter();
  final Simplifier simplifier =
      new Simplifier() {
        @Override
        protected Expr made(Expr.App app) {
          return intern(app);
        }

        @Override
        protected int size(Expr term, int cap) {
          return TermStore.this.size(term);
        }
      };
  private final boolean simplifying;
  private Span place = Span.NONE;
  private long work;
  private int serial;

  /** A store that does not simplify makes each expression exactly as it is asked to. */
  TermStore(boolean simplifying) {
    this.simplifying = simplifying;
  }

  boolean isSimplifying() {
    return simplifying;
  }

  /** Sets the place to blame if a limit is passed. */
  void at(Span span) {
    place = span;
  }

  /** A variable that differs from all others, so that no substitution can capture it. */
  Var variable(String name, Type type) {
    return new Var(name, type, Var.Role.BOUND, ++serial);
  }

  /** An expression that means the same as the application, perhaps simplified at its root. */
  Expr app(Op op, List<Expr> args) {
    for (Expr arg : args) {
      spend(1 + (arg instanceof Expr.Num num ? num.value().bitLength() / 64 : 0));
    }
    try {
      return simplifying ? simplifier.apply(op, args) : exactly(op, args);
    } catch (Evaluator.NoValue e) {
      throw Bounds.tooLarge(place);
    }
  }

  private Expr exactly(Op op, List<Expr> args) {
    if (op == Op.ADD || op == Op.SUB) {
      return TermLowering.fold(args, (a, b) -> intern(Exprs.app(op, a, b)));
    }
    return op.isJunction() && args.size() == 1 ? args.get(0) : intern(new Expr.App(op, args));
  }

  Expr app(Op op, Expr... args) {
    return app(op, List.of(args));
  }

  Expr call(Definition definition, List<? extends Expr> args) {
    Expr call = intern(definition.call(args));
    Expr value = simplifying ? meter.constant(call, place) : null;
    return value == null ? call : value;
  }

  Expr quantify(boolean universal, List<Var> variables, Expr body) {
    return variables.isEmpty() || (simplifying && body instanceof Expr.Bool)
        ? body
        : intern(new Expr.Quant(universal, variables, body));
  }

  Expr intern(Expr expr) {
    spend(1);
    Entry entry = entries.get(expr);
    if (entry == null) {
      entry = measure(meter.check(expr, place));
      entries.put(expr, entry);
    }
    return entry.expr();
  }

  private Entry measure(Expr expr) {
    long size = 1;
    boolean quantified =
        expr instanceof Expr.Quant
            || (expr instanceof Expr.Call call && call.definition().isQuantified());
    boolean withPredicate = Placeholders.isPredicate(expr);
    for (Expr child : expr.children()) {
      Entry part = entries.get(child);
      size += part == null ? 1 : part.size();
      quantified |= part != null && part.quantified();
      withPredicate |= part != null && part.withPredicate();
    }
    return new Entry(expr, (int) Math.min(size, Integer.MAX_VALUE), quantified, withPredicate);
  }

  boolean isQuantified(Expr expr) {
    Entry entry = entries.get(expr);
    return entry != null && entry.quantified();
  }

  boolean hasPredicate(Expr expr) {
    Entry entry = entries.get(expr);
    return entry != null && entry.withPredicate();
  }

  /** The number of symbols in the expression written out as a tree, up to the largest int. */
  int size(Expr expr) {
    Entry entry = entries.get(expr);
    return entry == null ? 1 : entry.size();
  }

  /** Remembers what the input calls an expression, and whatever it is rewritten to. */
  void label(Expr expr, String name) {
    labels.putIfAbsent(expr, name);
  }

  String label(Expr expr) {
    return labels.getOrDefault(expr, "term");
  }

  /** Replaces variables all at once. A bound variable can only be renamed. */
  UnaryOperator<Expr> substitution(Map<Var, ? extends Expr> values) {
    return rewriter(
        expr ->
            expr instanceof Var variable && values.containsKey(variable)
                ? values.get(variable)
                : expr);
  }

  /** Rebuilds expressions from the leaves up, passing each rebuilt part through the rule once. */
  UnaryOperator<Expr> rewriter(UnaryOperator<Expr> rule) {
    Map<Expr, Expr> done = new HashMap<>();
    return expr -> rewrite(expr, rule, done);
  }

  private Expr rewrite(Expr expr, UnaryOperator<Expr> rule, Map<Expr, Expr> done) {
    spend(1);
    Expr result = done.get(expr);
    if (result == null) {
      result = rule.apply(rebuild(expr, part -> rewrite(part, rule, done)));
      done.put(expr, result);
    }
    return result;
  }

  /** The expression with each child, and each variable that it binds, changed. */
  Expr rebuild(Expr expr, UnaryOperator<Expr> change) {
    List<Expr> children = new ArrayList<>(expr.children().size());
    for (Expr child : expr.children()) {
      children.add(change.apply(child));
    }
    Expr result;
    if (expr instanceof Expr.Quant quant) {
      result =
          quantify(
              quant.universal(),
              quant.variables().stream().map(v -> (Var) change.apply(v)).toList(),
              children.get(0));
    } else if (children.equals(expr.children())) {
      return expr;
    } else if (expr instanceof Expr.Call call) {
      result =
          call(
              call.definition(),
              children.subList(0, call.definition().explicitParameters().size()));
    } else {
      result = app(((Expr.App) expr).op(), children);
    }
    if (labels.containsKey(expr)) {
      label(result, label(expr));
    }
    return result;
  }

  /** Whether little enough has been done so far for work that is optional. */
  boolean hasWorkToSpare() {
    return work < WORK / 10;
  }

  void spend(int amount) {
    work += amount;
    if (work > WORK || entries.size() > Limits.TOKENS) {
      throw TermPool.tooMuch(place, WORK);
    }
  }
}
