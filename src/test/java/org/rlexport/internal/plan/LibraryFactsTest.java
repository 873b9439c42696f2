package org.rlexport.internal.plan;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.rlexport.internal.model.Evaluator;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Op;
import org.rlexport.internal.model.Sort;
import org.rlexport.internal.model.Var;
import org.rlexport.internal.smt.theory.Theories;
import org.rlexport.testing.Checks;

class LibraryFactsTest {
  @Test
  void everyFactHoldsAtRandomValuesThatOftenMeetItsPremise() {
    Random random = new Random(1);
    for (LibraryFact fact : Theories.facts()) {
      Expr premise =
          fact.statement() instanceof Expr.App app && app.op() == Op.IMPLIES
              ? app.arg(0)
              : Expr.TRUE;
      int met = 0;
      for (int round = 0; round < 4000; round++) {
        Map<Var, Expr> values = values(fact, premise, random);
        Evaluator evaluator = new Evaluator(values);
        assertTrue(evaluator.holds(finite(fact.statement())), () -> fact.name() + " at " + values);
        met += evaluator.holds(premise) ? 1 : 0;
      }
      assertTrue(met >= 20, fact.name() + " was tried " + met + " times");
    }
  }

  /** The provers replay those files, which ties each fact to its lemma in both libraries. */
  @Test
  void theConformanceSuiteInstantiatesEveryFact() throws IOException {
    List<Plan> plans = new ArrayList<>();
    Path folder = Path.of("src/test/resources/conformance/certified");
    try (var files = Files.newDirectoryStream(folder, "*-facts.rl")) {
      for (Path file : files) {
        plans.addAll(Checks.certificate(Files.readString(file)).plans().values());
      }
    }
    List<LibraryFact> unused = new ArrayList<>(Theories.facts());
    for (Plan plan : plans) {
      for (Lemma lemma : plan.lemmas()) {
        if (lemma instanceof Lemma.Library library) {
          unused.remove(library.fact());
        }
      }
    }
    assertEquals(List.of(), unused);
  }

  /** The formula with each existential narrowed to a few small witnesses. */
  private static Expr finite(Expr formula) {
    if (formula instanceof Expr.Quant quant && !quant.universal()) {
      return Exprs.any(
          IntStream.range(0, 8).mapToObj(i -> quant.instance(List.of(Exprs.num(i)))).toList());
    }
    return Exprs.withChildren(
        formula, formula.children().stream().map(LibraryFactsTest::finite).toList());
  }

  /** Small values, then those that the premise's equations dictate. */
  private static Map<Var, Expr> values(LibraryFact fact, Expr premise, Random random) {
    Map<Var, Expr> values = new LinkedHashMap<>();
    int range = 1 + random.nextInt(9);
    for (Var parameter : fact.parameters()) {
      values.put(
          parameter,
          parameter.isBool()
              ? Expr.bool(random.nextBoolean())
              : parameter.sort() == Sort.DATA
                  ? data(random)
                  : Exprs.num(random.nextInt(-range, range + 1)));
    }
    for (Expr part : Exprs.operands(Op.AND, premise)) {
      if (part instanceof Expr.App app
          && app.op() == Op.EQ
          && app.arg(0) instanceof Var left
          && random.nextInt(4) > 0) {
        values.put(left, new Evaluator(values).value(app.arg(1)));
      }
    }
    return values;
  }

  private static Expr data(Random random) {
    Expr number = Exprs.num(random.nextInt(2));
    return switch (random.nextInt(5)) {
      case 0 -> Exprs.app(Op.FILLED, data(random));
      case 1 -> Exprs.app(Op.UPDATE, data(random), number, data(random));
      default -> Exprs.app(Op.BOX, number);
    };
  }

  @Test
  void noTwoFactsShareAName() {
    assertEquals(
        Theories.facts().size(),
        Theories.facts().stream().map(LibraryFact::name).distinct().count());
  }
}
