package org.rlexport.internal.algebra;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.rlexport.internal.model.Evaluator;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Op;
import org.rlexport.internal.model.Type;
import org.rlexport.internal.model.Var;
import org.rlexport.internal.search.forward.KnownBounds;

class NormalFormTest {
  private static final Var X = new Var("x", Type.INT, Var.Role.STATE);
  private static final Var Y = new Var("y", Type.INT, Var.Role.STATE);
  private static final Var B = new Var("b", Type.BOOL, Var.Role.STATE);
  private static final List<Op> BINARY =
      List.of(Op.ADD, Op.SUB, Op.MUL, Op.DIV, Op.MOD, Op.GCD, Op.MIN, Op.MAX);
  private static final List<Op> COMPARISONS = List.of(Op.EQ, Op.NE, Op.LT, Op.LE, Op.GT, Op.GE);
  private static final List<Op> CONNECTIVES = List.of(Op.AND, Op.OR, Op.IMPLIES, Op.IFF);

  private final Random random = new Random(1);

  private <T> T pick(List<T> items) {
    return items.get(random.nextInt(items.size()));
  }

  private Expr term(int depth) {
    return switch (random.nextInt(depth == 0 ? 2 : 8)) {
      case 0 -> Exprs.num(random.nextInt(-4, 5));
      case 1 -> pick(List.of(X, Y));
      case 2 -> Exprs.app(pick(List.of(Op.NEG, Op.ABS)), term(depth - 1));
      case 3 -> Exprs.app(Op.ITE, formula(depth - 1), term(depth - 1), term(depth - 1));
      case 4 -> Exprs.app(Op.POW, term(depth - 1), Exprs.num(random.nextInt(-1, 3)));
      default -> Exprs.app(pick(BINARY), term(depth - 1), term(depth - 1));
    };
  }

  private Expr formula(int depth) {
    return switch (random.nextInt(depth == 0 ? 2 : 7)) {
      case 0 -> B;
      case 1, 2, 3 -> Exprs.app(pick(COMPARISONS), term(depth), term(Math.max(0, depth - 1)));
      case 4 -> Exprs.app(Op.NOT, formula(depth - 1));
      case 5 -> Exprs.app(Op.ITE, formula(depth - 1), formula(depth - 1), formula(depth - 1));
      default -> Exprs.app(pick(CONNECTIVES), formula(depth - 1), formula(depth - 1));
    };
  }

  private Evaluator state() {
    Expr x = Exprs.num(random.nextInt(-5, 6));
    Expr y = Exprs.num(random.nextInt(-5, 6));
    return new Evaluator(Map.of(X, x, Y, y, B, Expr.bool(random.nextBoolean())));
  }

  @Test
  void normalFormsKeepTheMeaning() {
    for (int i = 0; i < 500; i++) {
      Expr formula = formula(3);
      Expr normal = NormalForm.simplify(formula);
      Expr negated = NormalForm.negate(formula);
      for (int j = 0; j < 8; j++) {
        Evaluator state = state();
        assertEquals(state.holds(formula), state.holds(normal), formula::toString);
        assertNotEquals(state.holds(formula), state.holds(negated), formula::toString);
      }
    }
  }

  @Test
  void whatKnowledgeRefutesHasNoModel() {
    int refuted = 0;
    for (int i = 0; i < 1000; i++) {
      Expr known = NormalForm.simplify(Exprs.all(List.of(formula(0), formula(1))));
      Expr formula = NormalForm.simplify(Exprs.all(List.of(formula(0), formula(1))));
      if (new KnownBounds().and(known).refute(formula).isPresent()) {
        refuted++;
        for (int j = 0; j < 20; j++) {
          assertFalse(state().holds(Exprs.all(List.of(known, formula))), known + " and " + formula);
        }
      }
    }
    assertTrue(refuted > 100);
  }
}
