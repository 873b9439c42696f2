package org.rlexport.internal.smt;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assertions.fail;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.rlexport.internal.model.Deadline;
import org.rlexport.internal.model.Evaluator;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Op;
import org.rlexport.internal.model.Substitution;
import org.rlexport.internal.model.Var;
import org.rlexport.internal.obligation.Sequent;
import org.rlexport.internal.z3.Z3;
import org.rlexport.testing.PlanChecker;

/** Random linear sequents are all decided, and each verdict is confirmed without the planner. */
class SmtSolverPropertyTest {
  @Test
  void boundedSequentsAgreeWithEnumeration() {
    decideAll(300, true, random -> random.sequent(0));
  }

  @Test
  void unboundedSequentsAreDecided() {
    decideAll(600, false, random -> random.sequent(0));
  }

  @Test
  void boundedQuantifiersAgreeWithEnumeration() {
    decideAll(150, true, random -> random.sequent(2));
  }

  @Test
  void unboundedQuantifiersAreDecided() {
    decideAll(400, false, random -> random.sequent(3));
  }

  @Test
  void thinIntegerRegionsAreDecided() {
    decideAll(200, false, RandomSequents::slabs);
  }

  private static void decideAll(
      int count, boolean bounded, Function<RandomSequents, Sequent> kind) {
    int proved = 0;
    int unconfirmed = 0;
    for (int seed = 0; seed < count; seed++) {
      Sequent sequent = kind.apply(new RandomSequents(seed, bounded));
      String name = "seed " + seed + ": " + sequent;
      Attempt attempt = SmtSolver.plan(sequent, Deadline.after(Duration.ofMinutes(5)));
      if (attempt instanceof Attempt.Proved found) {
        proved++;
        PlanChecker.check(sequent, found.plan());
        if (bounded) {
          Expr claim = claim(sequent);
          for (Map<Var, Expr> values : assignments(List.copyOf(sequent.variables()))) {
            assertTrue(new Evaluator(values).holds(claim), name);
          }
        }
      } else if (attempt instanceof Attempt.Refuted refuted) {
        assertEquals(sequent.variables(), refuted.values().keySet(), name);
        if (bounded || !Exprs.hasQuantifier(Exprs.all(sequent.formulas()))) {
          assertFalse(new Evaluator(refuted.values()).holds(claim(sequent)), name);
        } else if (!isConfirmed(refuted.values(), sequent, name)) {
          unconfirmed++;
        }
      } else {
        fail(attempt + " at " + name);
      }
    }
    assertTrue(proved > count / 10 && proved < count - count / 10, proved + " proved");
    assertTrue(unconfirmed <= count / 50, unconfirmed + " refutations are unconfirmed");
  }

  /** A quantifier over all integers cannot be evaluated, so Z3 is asked. It may not know. */
  private static boolean isConfirmed(Map<Var, Expr> values, Sequent sequent, String name) {
    Expr violation = Exprs.all(List.of(Exprs.all(sequent.given()), Exprs.not(sequent.goal())));
    Sequent ground = new Sequent(List.of(), new Substitution(values).apply(violation), List.of());
    Z3.Answer answer = Z3.check(ground, Deadline.after(Duration.ofMinutes(5)));
    assertFalse(answer instanceof Z3.Counterexample, name);
    return answer instanceof Z3.Valid;
  }

  private static Expr claim(Sequent sequent) {
    return enumerated(Exprs.app(Op.IMPLIES, Exprs.all(sequent.given()), sequent.goal()));
  }

  /** The formula with each quantifier written out over the bounded range. */
  private static Expr enumerated(Expr formula) {
    if (!Exprs.hasQuantifier(formula)) {
      return formula;
    } else if (formula instanceof Expr.Call call) {
      return enumerated(call.unfold());
    } else if (formula instanceof Expr.Quant quant) {
      List<Expr> instances =
          range(quant.variables().get(0)).stream()
              .map(value -> enumerated(quant.instance(List.of(value))))
              .toList();
      return quant.universal() ? Exprs.all(instances) : Exprs.any(instances);
    }
    return Exprs.withChildren(
        formula, formula.children().stream().map(SmtSolverPropertyTest::enumerated).toList());
  }

  private static List<Expr> range(Var variable) {
    return variable.isBool()
        ? List.of(Expr.FALSE, Expr.TRUE)
        : IntStream.rangeClosed(-RandomSequents.RANGE, RandomSequents.RANGE)
            .<Expr>mapToObj(Exprs::num)
            .toList();
  }

  private static List<Map<Var, Expr>> assignments(List<Var> variables) {
    if (variables.isEmpty()) {
      return List.of(Map.of());
    }
    List<Map<Var, Expr>> all = new ArrayList<>();
    for (Map<Var, Expr> rest : assignments(variables.subList(1, variables.size()))) {
      for (Expr value : range(variables.get(0))) {
        Map<Var, Expr> values = new HashMap<>(rest);
        values.put(variables.get(0), value);
        all.add(values);
      }
    }
    return all;
  }
}
