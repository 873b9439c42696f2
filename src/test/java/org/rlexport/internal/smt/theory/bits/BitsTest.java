package org.rlexport.internal.smt.theory.bits;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rlexport.internal.model.Deadline;
import org.rlexport.internal.model.Evaluator;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Var;
import org.rlexport.internal.obligation.Sequent;
import org.rlexport.internal.plan.Plan;
import org.rlexport.internal.smt.Attempt;
import org.rlexport.internal.smt.SmtSolver;
import org.rlexport.testing.PlanChecker;

/** Tables of formulas about words, and random ones that evaluation decides. */
class BitsTest {
  private static final List<String> OPERATORS =
      List.of(
          "(%s & %s)",
          "(%s | %s)",
          "xor(%s, %s)",
          "(%s + %s)",
          "(%s - %s)",
          "((%s + %s) %% 8)",
          "min(%s, %s)",
          "(if %s & 2 = 0 then %s else 5)",
          "(%s >> (%s & 3))",
          "(%s << (%s & 1))",
          "(signed(%s, 3) & %s)",
          "xor(%s * 3, %s / 3)");
  private static final List<String> LEAVES =
      List.of("x", "y", "x", "y", "k", "1", "5", "(-2)", "(x >> 1)", "(1 << k)");
  private static final List<String> COMPARISONS = List.of("=", "!=", "<", "<=");

  static Stream<String> provable() {
    return BitTables.table("true");
  }

  static Stream<String> untrue() {
    return BitTables.table("false");
  }

  @ParameterizedTest
  @MethodSource("provable")
  void findsAPlanThatChecks(String formula) {
    proved(BitTables.sequent(formula, 16));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "single(xor(gray(x), gray((x + 1) % M)))",
        "ungray(x) & 1 = parity(x)",
        "x != 0 ==> single(x & -x)"
      })
  void closesAtSixtyFourBits(String formula) {
    proved(BitTables.sequent(formula, 64));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "not(x | y) = not(x) & not(y)",
        "rotr(rotl(x, k), k) = x",
        "j != k ==> bit(x | (1 << k), j) = bit(x, j)",
        "(x + y) % M < x <==> x + y >= M",
        "x * TOP / TOP = x"
      })
  void theWidthDoesNotLengthenThePlan(String formula) {
    assertTrue(proved(BitTables.sequent(formula, 256)).clauses().size() < 400);
  }

  @Test
  void countsTheBitsOfAByteInParallel() {
    proved(BitTables.sequent("swar(x) = pop(x)", 8));
  }

  @ParameterizedTest
  @MethodSource("untrue")
  void refutesWithValues(String formula) {
    Sequent sequent = BitTables.sequent(formula, 16);
    Map<Var, Expr> values = assertInstanceOf(Attempt.Refuted.class, plan(sequent)).values();
    if (!Exprs.hasQuantifier(sequent.goal())) {
      assertFalse(holds(sequent, values));
    }
  }

  @Test
  void agreesWithEvaluationOnSmallWords() {
    Random random = new Random(10);
    for (int round = 0; round < 80; round++) {
      String formula =
          String.join(" || ", comparison(random), comparison(random), comparison(random));
      Sequent sequent = BitTables.sequent(formula, 3);
      boolean valid = isValid(sequent, List.copyOf(sequent.variables()), new HashMap<>());
      Attempt attempt = plan(sequent);
      assertEquals(
          valid ? Attempt.Proved.class : Attempt.Refuted.class, attempt.getClass(), formula);
      if (attempt instanceof Attempt.Proved proved) {
        PlanChecker.check(sequent, proved.plan());
      } else {
        assertFalse(holds(sequent, ((Attempt.Refuted) attempt).values()), formula);
      }
    }
  }

  private static String comparison(Random random) {
    return term(random, 2)
        + " "
        + pick(COMPARISONS, random)
        + " "
        + term(random, 1 + random.nextInt(2));
  }

  private static String term(Random random, int depth) {
    return depth == 0
        ? pick(LEAVES, random)
        : pick(OPERATORS, random)
            .formatted(term(random, depth - 1), term(random, random.nextInt(depth)));
  }

  private static String pick(List<String> choices, Random random) {
    return choices.get(random.nextInt(choices.size()));
  }

  /** Tries all values of the variables that random terms may mention. */
  private static boolean isValid(Sequent sequent, List<Var> open, Map<Var, Expr> values) {
    if (open.isEmpty()) {
      return holds(sequent, values);
    }
    Var variable = open.get(0);
    return IntStream.range(0, LEAVES.contains(variable.name()) ? 8 : 1)
        .allMatch(
            value -> {
              values.put(variable, Exprs.num(value));
              return isValid(sequent, open.subList(1, open.size()), values);
            });
  }

  private static boolean holds(Sequent sequent, Map<Var, Expr> values) {
    Evaluator evaluator = new Evaluator(values);
    return !sequent.given().stream().allMatch(evaluator::holds) || evaluator.holds(sequent.goal());
  }

  private static Plan proved(Sequent sequent) {
    Plan plan = assertInstanceOf(Attempt.Proved.class, plan(sequent)).plan();
    PlanChecker.check(sequent, plan);
    return plan;
  }

  private static Attempt plan(Sequent sequent) {
    return SmtSolver.plan(sequent, Deadline.after(Duration.ofMinutes(5)));
  }
}
