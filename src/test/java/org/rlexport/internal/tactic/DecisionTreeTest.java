package org.rlexport.internal.tactic;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.rlexport.bench.Family;
import org.rlexport.internal.certificate.Certificate;
import org.rlexport.internal.model.Evaluator;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Machine;
import org.rlexport.internal.model.Op;
import org.rlexport.internal.model.Var;
import org.rlexport.internal.pipeline.Verdict;
import org.rlexport.testing.Checks;

class DecisionTreeTest {
  private static final int CASES = 40;
  private static final List<Op> COMPARISONS = List.of(Op.EQ, Op.NE, Op.LT, Op.LE, Op.GT, Op.GE);

  private final Machine machine =
      Checks.certificate(Family.COUNTER.rl(CASES)).development().document().machine();
  private final Var pc = machine.variables().get(0);
  private final Var x = machine.variables().get(1);

  @Test
  void theTreeIsEquivalentToTheRow() {
    Random random = new Random(1);
    for (int round = 0; round < 60; round++) {
      Expr row = row(round % 3, random);
      Expr tree = DecisionTree.of(row, machine.edges());
      assertNotEquals(row, tree);
      for (int counter = -2; counter < CASES + 2; counter++) {
        for (int value = 0; value < 3; value++) {
          Evaluator at = new Evaluator(Map.of(pc, Exprs.num(counter), x, Exprs.num(value)));
          assertEquals(at.holds(row), at.holds(tree));
        }
      }
    }
  }

  /** A disjunction of cases, a conjunction of implications, or a chain of {@code else if}. */
  private Expr row(int form, Random random) {
    List<Expr> cases = new ArrayList<>();
    Expr chain = Expr.FALSE;
    for (int k = 0; k < CASES; k++) {
      Op op = COMPARISONS.get(random.nextInt(COMPARISONS.size()));
      Expr near = Exprs.num(k + random.nextInt(-1, 2));
      Expr noise = random.nextBoolean() ? Exprs.app(op, pc, near) : Exprs.app(op, near, pc);
      Expr test = Exprs.app(Op.EQ, pc, Exprs.num(k));
      Expr body = Exprs.app(Op.IFF, noise, Exprs.app(Op.EQ, x, Exprs.num(random.nextInt(3))));
      cases.add(Exprs.app(form == 0 ? Op.AND : Op.IMPLIES, test, body));
      chain = Exprs.app(Op.ITE, test, body, chain);
    }
    return List.of(Exprs.any(cases), Exprs.all(cases), chain).get(form);
  }

  @ParameterizedTest
  @EnumSource(names = {"TABLE", "COUNTER"})
  void plansGrowAboutLinearlyWithTheCases(Family family) {
    assertTrue(literals(family.rl(400)) < 16 * literals(family.rl(40)));
  }

  private static int literals(String text) {
    Certificate certificate = Checks.certificate(text);
    assertEquals(Verdict.ACCEPTED, Checks.verdict(Checks.check(text)));
    return certificate.plans().values().stream()
        .flatMap(plan -> plan.clauses().stream())
        .mapToInt(clause -> clause.literals().size())
        .sum();
  }
}
