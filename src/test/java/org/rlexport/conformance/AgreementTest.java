package org.rlexport.conformance;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.rlexport.internal.model.Deadline;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.ProofSystem;
import org.rlexport.internal.obligation.Sequent;
import org.rlexport.internal.pipeline.Verdict;
import org.rlexport.internal.z3.Z3;
import org.rlexport.testing.Checks;

/** The front end against independent answers; the provers get the same cases in the suite. */
class AgreementTest {
  @Test
  void theSolverGivesEachExpressionJavasValueAndNoOther() {
    Deadline deadline = Deadline.after(Duration.ofMinutes(5));
    for (RandomExpressions.Sample sample : RandomExpressions.samples()) {
      Expr same = Exprs.same(sample.expr(), sample.value());
      List<Expr> given = List.of(sample.pinned());
      assertInstanceOf(
          Z3.Valid.class,
          Z3.check(new Sequent(given, same, List.of()), deadline),
          sample::toString);
      assertInstanceOf(
          Z3.Counterexample.class,
          Z3.check(new Sequent(given, Exprs.not(same), List.of()), deadline),
          sample::toString);
    }
  }

  @Test
  void verdictsOnRandomMachinesAgreeWithEnumeration() {
    int valid = 0;
    int machines = 60;
    for (int seed = 0; seed < machines; seed++) {
      RandomMachine machine = new RandomMachine(seed);
      String exact = machine.exact(ProofSystem.values()[seed % 3]);
      assertEquals(machine.isValid() ? Verdict.ACCEPTED : Verdict.REJECTED, verdict(exact), exact);
      if (machine.isValid()) {
        valid++;
      } else {
        assertEquals(Verdict.REJECTED, verdict(machine.guessed()), machine.guessed());
      }
      if (seed < machines / 3) {
        assertEquals(
            machine.isValid() ? Verdict.ACCEPTED : Verdict.REFUTED,
            verdict(machine.searched()),
            machine.searched());
      }
    }
    assertTrue(valid > machines / 5 && valid < machines * 4 / 5, valid + " claims are valid");
  }

  private static Verdict verdict(String text) {
    return Checks.verdict(Checks.check(text));
  }
}
