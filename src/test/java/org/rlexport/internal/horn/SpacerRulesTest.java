package org.rlexport.internal.horn;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.rlexport.internal.model.Deadline;
import org.rlexport.internal.model.Source;
import org.rlexport.internal.smtlib.HornProblem;
import org.rlexport.internal.z3.SmtlibBridge;

class SpacerRulesTest {
  @Test
  void aModelDefinesEvenThePredicatesThatNothingDerives() {
    HornProblem problem =
        new HornProblem(
            new Source(
                "test.smt2",
                """
                (declare-fun p (Int) Bool) (declare-fun never (Int) Bool) (declare-fun next (Int) Bool)
                (assert (forall ((x Int)) (=> (= x 0) (p x))))
                (assert (forall ((x Int)) (=> (and (never x) (p x)) (next x))))
                (assert (forall ((x Int)) (=> (next x) (p (- x 1)))))
                (assert (forall ((x Int)) (=> (and (p x) (< x 0)) false)))
                """));
    for (SpacerRules.Mode mode : SpacerRules.Mode.values()) {
      SpacerRules rules = new SpacerRules(problem, problem.declarations(), problem.used());
      problem.cases().forEach(rules::add);
      var reply = rules.solve(mode, 1_000_000, Deadline.after(Duration.ofMinutes(1)));
      String model =
          problem.model(new Source("model", ((SmtlibBridge.Definitions) reply).text())).text();
      assertEquals(3, model.lines().count(), model);
      assertTrue(model.lines().anyMatch(line -> line.matches(".* never .* false\\)")), model);
    }
  }
}
