package org.rlexport.internal.smt.theory.maps;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.rlexport.internal.host.DeepStack;
import org.rlexport.internal.model.Deadline;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Fact;
import org.rlexport.internal.model.Substitution;
import org.rlexport.internal.model.Values;
import org.rlexport.internal.model.Var;
import org.rlexport.internal.obligation.Obligations;
import org.rlexport.internal.obligation.Sequent;
import org.rlexport.internal.smt.Attempt;
import org.rlexport.internal.smt.SmtSolver;
import org.rlexport.internal.syntax.RlReader;
import org.rlexport.internal.syntax.SourceFiles;
import org.rlexport.testing.Checks;
import org.rlexport.testing.PlanChecker;

/** Tables of formulas, one a line, over the types and definitions of a prelude. */
class MapsTest {
  /** The parameters that a formula may mention, with their types. */
  private static final List<String> PARAMETERS =
      List.of(
          "a b:map(int, int)",
          "g:map(int, map(int, int))",
          "flags:map(int, bool)",
          "cells:map(int, Cell)",
          "cell:Cell",
          "r s:Point",
          "i j k m n x y:int",
          "p:bool");

  static Stream<String> provable() {
    return Stream.of("ground", "quantified", "recursive").flatMap(MapsTest::table);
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
    proves(sequent(formula), formula);
  }

  @Test
  void provesTheEquationsAndFactsOfThePrelude() {
    for (Fact fact : facts("")) {
      proves(Obligations.fact(fact).sequent(), fact.name());
    }
  }

  /** With its values put in, the solver proves what is given and the opposite of the goal. */
  @ParameterizedTest
  @MethodSource("untrue")
  void findsACounterexample(String formula) {
    Sequent sequent = sequent(formula);
    Map<Var, Expr> values =
        assertInstanceOf(Attempt.Refuted.class, plan(sequent), formula).values();
    values.forEach((v, value) -> assertTrue(Values.fits(value, v.type()), formula));
    List<Expr> claims = new ArrayList<>(sequent.given());
    claims.add(Exprs.not(sequent.goal()));
    proves(
        new Sequent(List.of(), new Substitution(values).apply(Exprs.all(claims)), List.of()),
        formula);
  }

  @ParameterizedTest
  @MethodSource("beyond")
  void givesUpBeforeTheDeadline(String formula) {
    Attempt.Open open = assertInstanceOf(Attempt.Open.class, plan(sequent(formula)), formula);
    assertFalse(open.reason().contains("time"), formula);
  }

  @Test
  void provesAndRefutesIdentitiesOfMaps() {
    String text = text("identities.rl");
    assertEquals("", Checks.report(Checks.check(text)));
    Checks.certificate(text).plans().forEach(PlanChecker::check);
    String report = Checks.report(Checks.check(text.replace("a[i] - 3", "a[i] - 2")));
    assertTrue(report.contains("is not a component"), report);
  }

  private static void proves(Sequent sequent, String name) {
    PlanChecker.check(sequent, assertInstanceOf(Attempt.Proved.class, plan(sequent), name).plan());
  }

  static Attempt plan(Sequent sequent) {
    return DeepStack.call(() -> SmtSolver.plan(sequent, Deadline.after(Duration.ofMinutes(5))));
  }

  static Sequent sequent(String formula) {
    List<Fact> facts = facts(declaration("claim", formula));
    return Obligations.fact(facts.get(facts.size() - 1)).sequent();
  }

  /** The formula as a fact, with the parameters that it names. */
  static String declaration(String name, String formula) {
    List<String> words = List.of(formula.split("\\W+", -1));
    List<String> parameters = new ArrayList<>();
    for (String group : PARAMETERS) {
      String[] sides = group.split(":", -1);
      Stream.of(sides[0].split(" ", -1))
          .filter(words::contains)
          .forEach(parameter -> parameters.add(parameter + " : " + sides[1]));
    }
    String list = parameters.isEmpty() ? "" : "(" + String.join(", ", parameters) + ")";
    return "fact " + name + list + " : " + formula + ";";
  }

  static List<Fact> facts(String more) {
    return RlReader.read(SourceFiles.of(text("prelude.rl") + more, "table.rl")).facts();
  }

  private static Stream<String> table(String name) {
    return text(name + ".txt").lines().filter(line -> !line.startsWith("//"));
  }

  private static String text(String name) {
    try (InputStream in = MapsTest.class.getResourceAsStream("/maps/" + name)) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new AssertionError(e);
    }
  }
}
