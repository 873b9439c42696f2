package org.rlexport.internal.smt.theory.nonlinear;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.rlexport.internal.model.Deadline;
import org.rlexport.internal.model.Evaluator;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.obligation.Obligations;
import org.rlexport.internal.obligation.Sequent;
import org.rlexport.internal.smt.Attempt;
import org.rlexport.internal.smt.SmtSolver;
import org.rlexport.internal.syntax.RlReader;
import org.rlexport.internal.syntax.SourceFiles;
import org.rlexport.testing.PlanChecker;

/** Tables of formulas, one a line, in the language's own syntax. */
class NonlinearTest {
  private static final String VARIABLES =
      "a, b, c, d, e, i, j, k, m, n, p, q, r, s, t, u, v, w, x, y, z";

  static Stream<String> provable() {
    return Stream.of(
            "equations", "inequalities", "divisions", "gcds", "powers", "witnesses", "invariants")
        .flatMap(NonlinearTest::table);
  }

  static Stream<String> untrue() {
    return table("false");
  }

  static Stream<String> beyond() {
    return table("beyond");
  }

  @ParameterizedTest
  @MethodSource("provable")
  void findsAPlanThatChecks(String formula) {
    Sequent sequent = sequent(formula);
    PlanChecker.check(
        sequent, assertInstanceOf(Attempt.Proved.class, plan(sequent), formula).plan());
  }

  @ParameterizedTest
  @MethodSource("untrue")
  void provesNothingFalse(String formula) {
    Sequent sequent = sequent(formula);
    Attempt attempt = plan(sequent);
    assertFalse(attempt instanceof Attempt.Proved, formula);
    if (attempt instanceof Attempt.Refuted refuted && !Exprs.hasQuantifier(sequent.goal())) {
      assertFalse(new Evaluator(refuted.values()).holds(sequent.goal()), formula);
    }
  }

  @ParameterizedTest
  @MethodSource("beyond")
  void givesUpBeforeTheDeadline(String formula) {
    Attempt.Open open = assertInstanceOf(Attempt.Open.class, plan(sequent(formula)), formula);
    assertFalse(open.reason().contains("time"), formula);
  }

  @Test
  void plansTheSameWayEachTime() {
    Sequent sequent =
        sequent("a > 0 && b > 0 && x * (u + v) = a * b && x = gcd(a, b) ==> u + v = a * b / x");
    assertEquals(assertInstanceOf(Attempt.Proved.class, plan(sequent)), plan(sequent));
  }

  /** A random sum of multiples of random equations follows from them. */
  @Test
  void provesRandomMembersOfIdeals() {
    Random random = new Random(4);
    for (int round = 0; round < 40; round++) {
      String first = polynomial(random, 3);
      String second = polynomial(random, 3);
      findsAPlanThatChecks(
          "%s = 0 && %s = 0 ==> %s * %s + %s * %s = 0"
              .formatted(
                  first, second, first, polynomial(random, 2), second, polynomial(random, 2)));
    }
  }

  private static String polynomial(Random random, int terms) {
    List<String> factors = List.of("x", "y", "z", "w", "1");
    return IntStream.range(0, terms)
        .mapToObj(
            i ->
                "%d * %s * %s"
                    .formatted(
                        random.nextInt(-3, 4),
                        factors.get(random.nextInt(5)),
                        factors.get(random.nextInt(5))))
        .collect(Collectors.joining(" + ", "(", ")"));
  }

  private static Attempt plan(Sequent sequent) {
    return SmtSolver.plan(sequent, Deadline.after(Duration.ofMinutes(5)));
  }

  private static Sequent sequent(String formula) {
    String text = "machine M { node only; } fact f(" + VARIABLES + " : int) : " + formula + ";";
    return Obligations.fact(RlReader.read(SourceFiles.of(text, "table.rl")).facts().get(0))
        .sequent();
  }

  private static Stream<String> table(String name) {
    try (InputStream in = NonlinearTest.class.getResourceAsStream("/nonlinear/" + name + ".txt")) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8)
          .lines()
          .filter(line -> !line.startsWith("//"));
    } catch (IOException e) {
      throw new AssertionError(e);
    }
  }
}
