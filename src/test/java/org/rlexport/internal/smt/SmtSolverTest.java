package org.rlexport.internal.smt;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.rlexport.internal.host.DeepStack;
import org.rlexport.internal.model.Deadline;
import org.rlexport.internal.model.Evaluator;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Fact;
import org.rlexport.internal.model.Op;
import org.rlexport.internal.model.Type;
import org.rlexport.internal.model.Var;
import org.rlexport.internal.obligation.Obligations;
import org.rlexport.internal.obligation.Sequent;
import org.rlexport.internal.plan.Clause;
import org.rlexport.internal.plan.Lemma;
import org.rlexport.internal.plan.Plan;
import org.rlexport.internal.syntax.RlReader;
import org.rlexport.internal.syntax.SourceFiles;
import org.rlexport.testing.PlanChecker;

/** What the linear procedure proves and refutes, and how large its plans are. */
class SmtSolverTest {
  private static final String VARIABLES = "x, y, z, n : int, p, q : bool";

  @Test
  void reasonsOverTheIntegers() throws IOException {
    lines("integers").forEach(line -> proved(sequent("", VARIABLES, line)));
  }

  @Test
  void settlesLinearQuantifiers() throws IOException {
    lines("quantifiers").forEach(line -> proved(sequent("", VARIABLES, line)));
  }

  @Test
  void refutesWithValuesThatFalsify() throws IOException {
    for (String line : lines("false")) {
      Sequent sequent = sequent("", VARIABLES, line);
      assertFalse(new Evaluator(refuted(sequent)).holds(sequent.goal()), line);
    }
  }

  @Test
  void refutesAGoalWithNoWitness() {
    Map<Var, Expr> values = refuted(sequent("", "x : int", "exists t : int . x = 2 * t"));
    assertTrue(((Expr.Num) values.values().iterator().next()).value().testBit(0));
  }

  @Test
  void aWideSplitHasAPlanOfLinearSize() {
    int n = 400;
    String cases = joined(n, " || ", i -> "n = " + i + " && x = " + i + " * y && y > 0");
    String rows = joined(n, " || ", i -> "n = " + i + " && x >= " + i);
    assertTrue(size(proved(sequent("", VARIABLES, cases + " ==> " + rows))) < 40 * n);
    String guards = joined(n, " || ", i -> "x = " + i * 7 % n);
    assertTrue(size(proved(sequent("", VARIABLES, "0 <= x < " + n + " ==> " + guards))) < 40 * n);
  }

  @Test
  void independentChoicesAreNotMultipliedOut() {
    int n = 60;
    String variables = joined(n, ", ", i -> "p" + i) + " : bool";
    String count = joined(n, " + ", i -> "(if p" + i + " then 1 else 0)");
    assertTrue(proved(sequent("", variables, count + " <= " + n)).clauses().size() < 30 * n);
  }

  @Test
  void callsThatMatchStayFolded() {
    String chain =
        "def g0(x : int) = x > 0;"
            + joined(
                60, "", i -> "def g%d(x : int) = g%d(x + 1) && g%d(x + 2);".formatted(i + 1, i, i));
    assertEquals(List.of(), proved(sequent(chain, VARIABLES, "g60(x) ==> g60(x) || p")).lemmas());
    assertEquals(2, proved(sequent(chain, VARIABLES, "g60(x) ==> g58(x + 2 + 1)")).lemmas().size());
  }

  @Test
  void aLongChainOfDefinitionsUnfolds() {
    String chain =
        "def f0(x : int) = x;"
            + joined(300, "", i -> "def f%d(x : int) = f%d(x) + 1;".formatted(i + 1, i));
    assertEquals(301, proved(sequent(chain, VARIABLES, "f300(x) >= x + 300")).lemmas().size());
  }

  @Test
  void aComputedPredicateIsReestablishedByOneInstance() {
    String premise = "gcd(x, y) = n && z > 0";
    String goal = "exists x, z : int . gcd(x, y) = n && z > 0";
    List<Lemma> lemmas = proved(sequent("", VARIABLES, premise + " ==> " + goal)).lemmas();
    assertEquals(1, lemmas.size());
    assertInstanceOf(Lemma.Instantiate.class, lemmas.get(0));
  }

  @Test
  void aWitnessNeverTakesTheNameOfAFreeVariable() {
    Var bound = new Var("t", Type.INT, Var.Role.BOUND);
    Expr somePositive = Exprs.exists(List.of(bound), Exprs.app(Op.GT, bound, Exprs.ZERO));
    Expr goal = Exprs.app(Op.GT, bound.as(Var.Role.FRESH, 1), Exprs.ZERO);
    Sequent sequent = new Sequent(List.of(somePositive), goal, List.of());
    assertFalse(new Evaluator(refuted(sequent)).holds(goal));
  }

  @Test
  void aPowerTooLargeToExpandIsLeftOpen() {
    String power = "(".repeat(6) + "x + y + 1" + ") ^ 16".repeat(6);
    assertInstanceOf(Attempt.Open.class, attempt(sequent("", VARIABLES, power + " >= 0")));
  }

  @Test
  void onlyTheOfferedFactsThatHelpAreKept() {
    String fact = "fact given(a : int) : 3 ^ a > a;";
    Plan plan = proved(sequent(fact, VARIABLES, "3 ^ x >= x using given(y), given(x)"));
    assertEquals(1, plan.lemmas().size());
    assertInstanceOf(Lemma.User.class, plan.lemmas().get(0));
  }

  @Test
  void aPassedDeadlineLeavesHardWorkOpen() {
    String variables = joined(12, ", ", i -> "h" + i) + " : int";
    String apart =
        joined(
            12,
            " && ",
            i -> "0 <= h" + i + " < 11" + joined(i, "", j -> " && h" + i + " != h" + j));
    Sequent pigeons = sequent("", variables, "!(" + apart + ")");
    assertInstanceOf(Attempt.Open.class, SmtSolver.plan(pigeons, Deadline.after(Duration.ZERO)));
  }

  @Test
  void theCheckerRefusesABrokenPlan() {
    Sequent sequent = sequent("", VARIABLES, "x < y && y < z ==> x + 1 < z");
    Plan plan = proved(sequent);
    Sequent other = sequent("", VARIABLES, "x < y && y < z ==> x + 2 < z");
    assertThrows(AssertionError.class, () -> PlanChecker.check(other, plan));
    for (int i = 0; i < plan.clauses().size(); i++) {
      List<Clause> clauses = new ArrayList<>(plan.clauses());
      clauses.set(i, broken(clauses.get(i)));
      Plan changed = new Plan(plan.lemmas(), clauses);
      assertThrows(AssertionError.class, () -> PlanChecker.check(sequent, changed));
    }
  }

  private static Clause broken(Clause clause) {
    if (clause.reason() instanceof Clause.Farkas farkas) {
      List<BigInteger> coefficients = new ArrayList<>(farkas.coefficients());
      coefficients.set(0, coefficients.get(0).add(BigInteger.ONE));
      return new Clause(clause.literals(), new Clause.Farkas(coefficients));
    } else if (clause.reason() instanceof Clause.Rup chain) {
      List<Integer> rest = chain.premises().subList(1, chain.premises().size());
      return new Clause(clause.literals(), new Clause.Rup(rest));
    }
    return new Clause(List.of(clause.literals().get(0).negated()), clause.reason());
  }

  private static List<String> lines(String name) throws IOException {
    return Files.readAllLines(Path.of("src/test/resources/linear", name + ".txt")).stream()
        .filter(line -> !line.startsWith("//"))
        .toList();
  }

  private static String joined(int count, String separator, IntFunction<String> part) {
    return IntStream.range(0, count).mapToObj(part).collect(Collectors.joining(separator));
  }

  private static Sequent sequent(String declarations, String variables, String statement) {
    String text =
        "machine M { var unused : int; node only; } %s fact goal(%s) : %s;"
            .formatted(declarations, variables, statement);
    List<Fact> facts = DeepStack.call(() -> RlReader.read(SourceFiles.of(text, "test.rl")).facts());
    return Obligations.fact(facts.get(facts.size() - 1)).sequent();
  }

  private static Attempt attempt(Sequent sequent) {
    return SmtSolver.plan(sequent, Deadline.after(Duration.ofMinutes(5)));
  }

  private static Plan proved(Sequent sequent) {
    Plan plan = assertInstanceOf(Attempt.Proved.class, attempt(sequent), sequent::toString).plan();
    PlanChecker.check(sequent, plan);
    return plan;
  }

  private static Map<Var, Expr> refuted(Sequent sequent) {
    return assertInstanceOf(Attempt.Refuted.class, attempt(sequent), sequent::toString).values();
  }

  /** The literals and the premises of all the clauses. */
  private static int size(Plan plan) {
    int size = 0;
    for (Clause clause : plan.clauses()) {
      size += clause.literals().size();
      size += clause.reason() instanceof Clause.Rup chain ? chain.premises().size() : 0;
    }
    return size;
  }
}
