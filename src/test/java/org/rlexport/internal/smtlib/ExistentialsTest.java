package org.rlexport.internal.smtlib;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.rlexport.internal.model.Deadline;
import org.rlexport.internal.model.Source;
import org.rlexport.internal.z3.Session;
import org.rlexport.internal.z3.SmtlibBridge;

/** On random formulas, removing existentials keeps the meaning. */
class ExistentialsTest {
  private static final String TYPES =
      "(declare-datatypes ((Box 0)) (((box (cells (Array Int Int)) (size Int)))))";
  private static final String FREE = "((t (Array Int Int)) (u Int) (w Int))";
  private static final String BOUND = "((x Int) (y Int) (b Box))";

  private final Random random = new Random(14);

  /** Z3 is asked for both directions, and may leave some open. */
  @Test
  void theResultIsEquivalent() {
    int withoutTables = 0;
    int confirmed = 0;
    for (int round = 0; round < 60; round++) {
      String matrix =
          Stream.generate(this::conjunct).limit(3).collect(Collectors.joining(" ", "(and ", ")"));
      HornProblem problem =
          new HornProblem(
              new Source(
                  "p",
                  TYPES + "(assert (forall %s (exists %s %s)))".formatted(FREE, BOUND, matrix)));
      Asserted clause = problem.clauses().get(0);
      Term result = Existentials.simplified(problem.signature().pool, clause.formula());
      List<String> answers =
          Session.run(
              Deadline.after(Duration.ofMinutes(1)),
              session -> {
                SmtlibBridge z3 = new SmtlibBridge(session);
                z3.run(TYPES);
                clause
                    .variables()
                    .forEach(
                        v ->
                            z3.run(
                                "(declare-const %s %s)".formatted(SmtPrinter.print(v), v.sort())));
                z3.limit(50_000);
                return Stream.of(
                        List.of(clause.formula(), result), List.of(result, clause.formula()))
                    .map(
                        pair ->
                            z3.run(
                                "(push)(assert %s)(assert (not %s))(check-sat-using (then qe-light smt))(pop)"
                                    .formatted(
                                        SmtPrinter.print(pair.get(0)),
                                        SmtPrinter.print(pair.get(1)))))
                    .toList();
              });
      assertFalse(answers.contains("sat"), matrix + " became " + SmtPrinter.print(result));
      confirmed += Collections.frequency(answers, "unsat");
      withoutTables +=
          Term.subterms(List.of(result)).stream()
                  .noneMatch(
                      part ->
                          part.head() instanceof Term.Binder binder
                              && binder.variables().stream().anyMatch(v -> !v.sort().isScalar()))
              ? 1
              : 0;
    }
    assertTrue(confirmed >= 65 && withoutTables >= 45, confirmed + " " + withoutTables);
  }

  private String pick(String... options) {
    return options[random.nextInt(options.length)];
  }

  private String number() {
    return pick(
        "x",
        "y",
        "u",
        "1",
        "(size b)",
        "(+ x w)",
        "(- u y)",
        "(* 2 x)",
        "(select (cells b) u)",
        "(select (cells b) 1)",
        "(select t w)");
  }

  private String comparison() {
    return pick("(%s %s %s)", "(not (%s %s %s))")
        .formatted(pick("=", "<", "<=", ">", ">="), number(), number());
  }

  private String conjunct() {
    return switch (random.nextInt(6)) {
      case 0 ->
          "(= t (store (store %s %s %s) u %s))"
              .formatted(pick("(cells b)", "t"), pick("1", "w"), number(), number());
      case 1 -> "(or %s %s)".formatted(comparison(), comparison());
      default -> comparison();
    };
  }
}
