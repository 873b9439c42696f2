package org.rlexport.internal.syntax;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.rlexport.internal.model.Failure;
import org.rlexport.internal.model.Limits;
import org.rlexport.internal.model.Source;
import org.rlexport.internal.smtlib.ProblemReader;

/**
 * Input past a limit is refused, and input that only looks huge is read, all within a small heap.
 */
class LimitsTest {
  private static final int PAST = Limits.NESTING + 1;
  private static final String DEEP = "nested deeper than the limit of 20000 levels";
  private static final String LARGE = "this number is larger than the limit of 65536 bits";
  private static final String LONG = "the file is longer than the limit of 4000000 tokens";
  private static final String READ = "read and printed";

  private record Case(String outcome, String name, Supplier<String> text) {}

  private static Case rl(String outcome, Supplier<String> text) {
    return new Case(outcome, "t.rl", () -> "machine M { var x : int; node a; }\n" + text.get());
  }

  private static Case horn(
      String outcome, Supplier<String> definitions, Supplier<String> constraint) {
    return new Case(
        outcome,
        "t.smt2",
        () ->
            "(declare-fun P (Int) Bool)"
                + definitions.get()
                + "(assert (forall ((x Int)) (=> "
                + constraint.get()
                + " (P x))))");
  }

  /** The pattern for 1 to count, with N the number and K the one before. */
  private static String chain(int count, String pattern) {
    return IntStream.rangeClosed(1, count)
        .mapToObj(i -> pattern.replace("N", "" + i).replace("K", "" + (i - 1)))
        .collect(Collectors.joining());
  }

  private static String lets(int count, String first, String next, String body) {
    return "(let ((a0 "
        + first
        + "))"
        + chain(count, "(let ((aN " + next + "))")
        + body
        + ")".repeat(count + 1);
  }

  private static List<Case> cases() {
    return List.of(
        rl(DEEP, () -> "def d = " + "(".repeat(1_000_000)),
        rl(DEEP, () -> "def d = " + "!".repeat(1_000_000) + "true;"),
        rl(DEEP, () -> "def d = x" + " + x".repeat(PAST) + ";"),
        rl(DEEP, () -> "def d = x" + " ^ x".repeat(PAST) + ";"),
        rl(DEEP, () -> "def d0 = x;" + chain(PAST, "def dN = dK;")),
        rl(DEEP, () -> "theorem t : true ~> true proof {" + "stp;".repeat(PAST) + "}"),
        rl(DEEP, () -> "theorem t : true ~> true proof {" + "tra true {".repeat(PAST)),
        rl(LONG, () -> ";".repeat(Limits.TOKENS)),
        rl(LARGE, () -> "def d = " + "9".repeat(1_000_000) + ";"),
        rl(LARGE, () -> "def d = x + 9^9^9^9;"),
        rl(LARGE, () -> "def d0 = 3;" + chain(60, "def dN = dK * dK;")),
        rl(LARGE, () -> "def f(k, e : int) = k + 9 ^ e; def d = f(x, 9 ^ 9);"),
        rl(
            "the constants of this file take more than the limit of 20000000 steps to compute",
            () ->
                "def f0(k : int) = k + 1;"
                    + chain(60, "def fN(k : int) = fK(fK(k));")
                    + "def d = f60(0);"),
        rl(
            READ,
            () ->
                "def d = "
                    + "(".repeat(Limits.NESTING - 1)
                    + "2 ^ 65535"
                    + ")".repeat(Limits.NESTING - 1)
                    + ";"),
        rl(READ, () -> "def d0 = x;" + chain(200, "def dN = dK + dK;")),
        horn(DEEP, () -> "", () -> "(not ".repeat(PAST)),
        horn(LONG, () -> "", () -> "x ".repeat(Limits.TOKENS)),
        horn(LARGE, () -> "", () -> "(= x " + "9".repeat(1_000_000) + ")"),
        horn(LARGE, () -> "", () -> lets(60, "3", "(* aK aK)", "(= x a60)")),
        horn(
            READ,
            () -> "",
            () -> lets(2000, "x", "(ite (> aK N) (- aK 1) (+ aK 2))", "(> a2000 0)")),
        horn(
            READ,
            () -> "",
            () -> lets(2000, "(> x 0)", "(and (or aK (> x N)) (or (not aK) (< x K)))", "a2000")),
        horn(
            READ,
            () ->
                "(define-fun f0 ((k Int)) Int (abs (- k 1)))"
                    + chain(200, "(define-fun fN ((k Int)) Int (fK (fK k)))"),
            () -> "(> (f200 x) 0)"),
        horn(
            READ,
            () -> "",
            () ->
                "(exists ((y0 Int)"
                    + chain(500, "(yN Int)")
                    + ") (and (= y0 x)"
                    + chain(500, "(= yN (* yK yK))")
                    + "(> y500 0)))"));
  }

  @Test
  void eachCaseEndsAsItShouldInASmallHeap() throws Exception {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    Process process =
        new ProcessBuilder(
                java,
                "-Xmx128m",
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-cp",
                System.getProperty("java.class.path"),
                LimitsTest.class.getName())
            .redirectErrorStream(true)
            .start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertEquals(cases().stream().map(Case::outcome).toList(), output.lines().toList());
    assertEquals(0, process.waitFor());
  }

  /** Prints the outcome of each case. */
  public static void main(String[] args) {
    new Thread(
            null,
            () -> cases().forEach(c -> System.out.println(outcome(c))),
            "reader",
            Limits.STACK_BYTES)
        .start();
  }

  private static String outcome(Case input) {
    try {
      Source source = SourceFiles.of(input.text().get(), input.name());
      String printed =
          RlPrinter.print(
              ProblemReader.isProblem(input.name())
                  ? ProblemReader.read(source, null)
                  : RlReader.read(source));
      return printed.length() < 10 * source.text().length()
          ? READ
          : "blown up to " + printed.length();
    } catch (Failure e) {
      return e.finding().message();
    }
  }
}
