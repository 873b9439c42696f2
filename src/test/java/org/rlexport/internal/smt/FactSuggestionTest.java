package org.rlexport.internal.smt;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rlexport.internal.certificate.Certificate;
import org.rlexport.internal.model.Deadline;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Type;
import org.rlexport.internal.model.Var;
import org.rlexport.internal.obligation.Obligation;
import org.rlexport.internal.obligation.Obligations;
import org.rlexport.internal.obligation.Sequent;
import org.rlexport.internal.plan.Shorthand;
import org.rlexport.testing.Checks;
import org.rlexport.testing.PlanChecker;

/** A suggested fact, pasted into its file, closes the side condition that it was made for. */
class FactSuggestionTest {
  private static final String MACHINE =
      """
      machine M {
        var x, y, spare : int;
        var n : nat;
        var flag : bool;
        node a, b;
        %s
      }
      def square(k : int) = k * k;
      def doubled = 2 * square(y);
      """;

  private static Stream<List<String>> cases() {
    return Stream.of(
        List.of("edge a -> b;", "at a && x * x = doubled ~> at b && y = 0"),
        List.of(
            "edge a -> b when x * x = 2 * y * y do x := *; edge a -> a;",
            "at a ~> at b && (y = 0 || x != x)"),
        List.of("edge a -> b do y := *, x := y;", "at a ~> at b && (x * x = doubled ==> y = 0)"),
        List.of(
            "edge a -> b any t : nat when t >= 4 do n := t, flag := !flag;",
            "at a && flag ~> at b && (flag || n * n <= 2 ^ n)"),
        List.of("edge a -> b;", "at a && (exists k : int . k * k = doubled) ~> at b && y = 0"),
        List.of("edge a -> b;", "at a ~> at b && forall k : int . k * k = doubled ==> y = 0"));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void closesItsSequent(List<String> example) {
    List<Sequent> open = open(file(example, "", ""));
    assertEquals(1, open.size());
    String fact = suggestion(file(example, "", ""));
    Certificate helped = Checks.certificate(file(example, fact, "using hint"));
    for (Obligation obligation : obligations(helped)) {
      if (obligation.purpose() != Obligation.Purpose.FACT) {
        PlanChecker.check(
            obligation.sequent(),
            helped.plan(obligation).orElseThrow(() -> new AssertionError(fact)));
      }
    }
  }

  @Test
  void keepsOnlyWhatMattersAndUnfoldsWhatReadsTheState() {
    List<String> example =
        List.of(
            "edge a -> b;", "at a && flag && spare = n + 1 && x * x = doubled ~> at b && y = 0");
    assertEquals(
        "fact hint(x, y : int) : x * x = 2 * square(y) ==> y = 0;",
        suggestion(file(example, "", "")));
  }

  @Test
  void givesLegalAndDistinctNames() {
    Var first = new Var("if", Type.INT, Var.Role.STATE);
    Var second = new Var("x!1", Type.INT, Var.Role.STATE);
    Var third = second.as(Var.Role.HAVOC, 0);
    Expr goal =
        Shorthand.implies(
            Shorthand.eq(
                Shorthand.mul(first, first),
                Shorthand.mul(Exprs.num(2), Shorthand.mul(second, second))),
            Shorthand.eq(Shorthand.mul(first, third), Exprs.ZERO));
    assertEquals(
        "fact hint(if_, x_1, x_1_2 : int) : if_ * if_ = 2 * (x_1 * x_1) ==> if_ * x_1_2 = 0;",
        FactSuggestion.of(
                new Sequent(List.of(), goal, List.of()),
                "hint",
                List.of(),
                Deadline.after(Duration.ofMinutes(1)))
            .orElseThrow());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "(p, q : int) : p * p = 2 * (q * q) ==> q = 0",
        "(p, q : int) : square(p) = 2 * square(q) ==> q = 0",
        "(p, q : int) : (p + 1) * (p + 1) = 2 * square(q) ==> q = 0",
        "(p, q : int) : p ^ 2 = 2 * q ^ 2 ==> q = 0",
        "(x, y : int) : x ^ 2 = y * (y + y) ==> y = 0"
      })
  void findsTheArgumentsOfAFactInOtherWords(String fact) {
    List<String> example = List.of("edge a -> b;", "at a && square(x) = doubled ~> at b && y = 0");
    Certificate helped = Checks.certificate(file(example, "fact hint" + fact + ";", "using hint"));
    assertEquals(
        List.of(Obligation.Purpose.FACT),
        obligations(helped).stream()
            .filter(o -> helped.plan(o).isEmpty())
            .map(Obligation::purpose)
            .toList());
  }

  private static String file(List<String> example, String fact, String using) {
    return MACHINE.formatted(example.get(0))
        + fact
        + "theorem t : "
        + example.get(1)
        + " proof { invariant { a: "
        + example.get(1).replaceAll("^at a( &&)?| ~>.*", " ").strip().replaceFirst("^$", "true")
        + "; } "
        + using
        + " }";
  }

  private static String suggestion(String text) {
    Certificate certificate = Checks.certificate(text);
    Sequent open =
        obligations(certificate).stream()
            .filter(o -> certificate.plan(o).isEmpty())
            .findFirst()
            .orElseThrow()
            .sequent();
    return FactSuggestion.of(
            open,
            "hint",
            certificate.development().document().definitions(),
            Deadline.after(Duration.ofMinutes(1)))
        .orElseThrow();
  }

  private static List<Sequent> open(String text) {
    Certificate certificate = Checks.certificate(text);
    return obligations(certificate).stream()
        .filter(o -> certificate.plan(o).isEmpty())
        .map(Obligation::sequent)
        .distinct()
        .toList();
  }

  private static List<Obligation> obligations(Certificate certificate) {
    return new Obligations(certificate.machine()).of(certificate.development());
  }
}
