package org.rlexport.internal.search.graph;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.rlexport.internal.algebra.BitLaws;
import org.rlexport.internal.algebra.NormalForm;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Op;
import org.rlexport.internal.model.Type;
import org.rlexport.internal.model.Var;

/** Makes a graph linear, with more moves: a nonlinear term becomes a local with its sign known. */
public final class Relaxation {
  private static final int NARROW = 4;

  private final Map<Expr, Var> locals = new HashMap<>();
  private final List<Expr> facts = new ArrayList<>();

  private Relaxation() {}

  /** The transition itself if it is linear. */
  public static Transition of(Transition transition) {
    Relaxation relaxation = new Relaxation();
    Transition relaxed = transition.with(relaxation.relax(transition.guard()), relaxation::relax);
    if (relaxation.locals.isEmpty()) {
      return transition;
    }
    relaxation.facts.add(relaxed.guard());
    return relaxed.with(NormalForm.simplify(Exprs.all(relaxation.facts)), UnaryOperator.identity());
  }

  /** Whether a term's own operator is nonlinear. */
  public static boolean isNonlinear(Expr term) {
    if (!(term instanceof Expr.App app)) {
      return false;
    }
    return switch (app.op()) {
      case MUL -> !(app.arg(0) instanceof Expr.Num || app.arg(1) instanceof Expr.Num);
      case DIV, MOD -> !(app.arg(1) instanceof Expr.Num);
      case GCD, POW -> true;
      case BIT_AND, BIT_OR, BIT_XOR ->
          app.args().stream()
              .noneMatch(arg -> arg instanceof Expr.Num num && BitLaws.isMask(num.value()));
      default -> false;
    };
  }

  public static boolean isLinear(Expr expr) {
    return !isNonlinear(expr) && expr.children().stream().allMatch(Relaxation::isLinear);
  }

  private Expr relax(Expr expr) {
    Expr inner = Exprs.withChildren(expr, expr.children().stream().map(this::relax).toList());
    if (!isNonlinear(inner)) {
      return inner;
    }
    if (BitLaws.isGate(inner) && !inner.is(Op.BIT_AND)) {
      List<Expr> operands = inner.children();
      Expr both = local(new Expr.App(Op.BIT_AND, operands));
      return BitLaws.through(((Expr.App) inner).op(), operands.get(0), operands.get(1), both);
    }
    return local(inner);
  }

  private Var local(Expr inner) {
    Var local = locals.get(inner);
    if (local == null) {
      local = new Var("nonlinear term", Type.INT, Var.Role.FRESH, locals.size());
      locals.put(inner, local);
      describe((Expr.App) inner, local);
    }
    return local;
  }

  private void describe(Expr.App term, Var result) {
    Expr a = term.arg(0);
    Expr b = term.arg(1);
    Expr zero = Exprs.ZERO;
    Expr one = Exprs.ONE;
    switch (term.op()) {
      case MUL -> {
        when(Exprs.app(Op.OR, Exprs.same(a, zero), Exprs.same(b, zero)), Exprs.same(result, zero));
        when(both(atMost(one, a), atMost(one, b)), both(atMost(a, result), atMost(b, result)));
        when(both(atMost(a, zero), atMost(b, zero)), atMost(zero, result));
        when(both(atMost(a, zero), atMost(zero, b)), atMost(result, zero));
        when(both(atMost(zero, a), atMost(b, zero)), atMost(result, zero));
      }
      case DIV ->
          when(
              both(atMost(zero, a), atMost(one, b)), both(atMost(zero, result), atMost(result, a)));
      case MOD -> when(atMost(one, b), both(atMost(zero, result), Exprs.app(Op.LT, result, b)));
      case POW -> when(atMost(one, a), atMost(one, result));
      case BIT_AND -> {
        facts.add(BitLaws.bounds(a, b, result));
        IntStream.range(0, exactBits(term)).forEach(i -> facts.add(BitLaws.at(i, a, b, result)));
      }
      default -> facts.add(atMost(zero, result));
    }
  }

  /** All bits of a term over narrow words are described, and of any other the lowest. */
  private static int exactBits(Expr term) {
    int width = 1;
    for (Var variable : Exprs.freeVariables(term)) {
      if (variable.type() instanceof Type.Finite finite) {
        width = Math.max(width, finite.high().bitLength());
      }
    }
    return width <= NARROW ? width : 1;
  }

  private void when(Expr condition, Expr conclusion) {
    facts.add(Exprs.app(Op.IMPLIES, condition, conclusion));
  }

  private static Expr both(Expr a, Expr b) {
    return Exprs.app(Op.AND, a, b);
  }

  private static Expr atMost(Expr a, Expr b) {
    return Exprs.app(Op.LE, a, b);
  }
}
