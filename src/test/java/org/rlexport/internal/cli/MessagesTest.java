package org.rlexport.internal.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rlexport.testing.Call;

/** What a user is told of a proof that fails, and of one that says less than it seems to. */
class MessagesTest {
  private static final String FOLDER = "src/test/resources/messages/";
  private static final String COUNTER =
      """
      machine M { var x : int; node a, b;
        edge up : a -> a when x < 1000 do x := x + 1;
        edge out : a -> b when x > 1000; }
      """;

  @TempDir Path folder;

  private Call check(String text, Object... flags) throws IOException {
    Path file = Files.writeString(folder.resolve("t.rl"), text);
    return Call.of(Stream.concat(Stream.of(file), Stream.of(flags)).toArray());
  }

  private static List<String> warnings(Call call) {
    return call.err()
        .lines()
        .filter(line -> line.contains("warning: "))
        .map(line -> line.replaceAll(".*warning: |[,:] .*", ""))
        .toList();
  }

  @Test
  void aFailedInvariantNamesTheConjunctAndTheLine() throws IOException {
    Call call =
        Call.of(FOLDER + "weak-invariant.rl")
            .expect(
                1, "on line 7 leads to a state where this is false: (q = 6 && p >= 3 ==> b < a)");
    assertFalse(call.err().matches("(?s).*(tag:|hypothes|`).*"), call.err());
    check(
            COUNTER
                + "def inv = x >= 0 && x <= 0x10;\ntheorem t : x = 0 always true proof { invariant inv; }")
        .expect(1, "edge 'up' on line 2", "false: x <= 0x10");
  }

  @Test
  void aLongRunIsFoldedAndADeadlockSaysSo() throws IOException {
    Call call =
        check(COUNTER + "theorem t : at a && x = 0 always final ==> at b proof { auto; }")
            .expect(1, "... edge 'up' 998 more times ...", "x = 1000", "no edge can be taken");
    assertFalse(call.err().contains("x = 500"));
    check(COUNTER + "theorem t : at a && x = 0 ~> at b proof { invariant at a; }")
        .expect(1, "no edge can be taken");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      x <= 1000 decreases x          | 1 | the measure does not fall
      x <= 1000 decreases 990 - x    | 1 | the measure does not fall
      x <= 1000 decreases 1000 - x   | 0 | accepted
      """)
  void aMeasureMustFallAndNotBeNegative(String step, int exitCode, String words)
      throws IOException {
    check(
            COUNTER
                + "theorem t : at a && x = 0 eventually x = 1000 proof { invariant at a && "
                + step
                + "; }")
        .expect(exitCode, words);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "cof h; stp; hyp h;",
        "loop h; stp; back h;",
        "use weak;",
        "cut h : true ~> true { trv; } trv;"
      })
  void coinductionProvesNoEventually(String steps) throws IOException {
    check(
            "machine M { node a, b; edge a -> a; } theorem weak : at a ~> at b proof { auto; }\n"
                + "theorem t : at a eventually at b proof { "
                + steps
                + " }")
        .expect(1, "'eventually'", "t: rejected");
  }

  @Test
  void anAlwaysTheoremServesBelowAStepAndOnlyFromItsOwnLeftSide() throws IOException {
    String file =
        """
        machine M { var x, d : int; node s, a, b;
          edge s -> a do d := 1; edge a -> a when x > 0 do x := x - d; edge a -> b when x <= 0; }
        theorem unit : at s always at a ==> d = 1 proof { invariant true; }
        theorem t : %s eventually at b proof { stp; invariant { a: true decreases x; } using unit }
        """;
    check(file.formatted("at s")).expect(0);
    check(file.formatted("at s || at a")).expect(1, "'using unit'");
  }

  @Test
  void emptyClaimsAndDeadEdgesAreWarnedOf() {
    assertEquals(
        List.of(
            "the left side of 'mutex' already implies its right side",
            "no run from the left side of 'absurd' ends",
            "no run from the left side of 'starvation_free' ends",
            "no state satisfies the left side of 'unsat_left'"),
        warnings(
            Call.of(FOLDER + "meant-always.rl").expect(0, "write 'always'", "write 'eventually'")));
    assertEquals(2, warnings(Call.of(FOLDER + "no-run-ends.rl").expect(0)).size());
    assertEquals(
        List.of("edge 'exit' can never be taken", "no run from the left side of 't' ends"),
        warnings(Call.of(FOLDER + "dead-edge.rl").expect(0)));
    assertEquals(
        List.of("no run from the left side of 'dec31_2008' ends"),
        warnings(Call.of(FOLDER + "spins.rl").expect(0)));
  }

  @Test
  void strictFailsOnAWarningAlone() {
    Call.of(FOLDER + "dead-edge.rl", "--strict", "--json")
        .expect(1, "\"exitCode\": 1", "\"accepted\"");
    Call.of("examples/sum.rl", "--strict").expect(0);
  }

  @Test
  void aHardTheoremLeavesTheNextItsShare() throws IOException {
    check(
            """
        machine M { var x : int; node a, b;
          edge a -> a when x > 1 do x := if x % 2 = 0 then x / 2 else 3 * x + 1; edge a -> b when x <= 1; }
        theorem collatz : at a eventually at b proof { auto; }
        theorem easy : at a && x > 0 always x > 0 proof { auto; }
        """,
            "--timeout", 4)
        .expect(3, "collatz: undecided", "easy: accepted");
  }

  @Test
  void theReportLeavesOutTruisms() throws IOException {
    check(
            "machine M { var n : nat; node a, b; edge a -> b do n := 1; } theorem t : at a ~> at b && n < 2 proof { stp; trv; }",
            "--report",
            "-o",
            folder)
        .expect(0);
    assertFalse(Files.readString(folder.resolve("report.html")).contains("0 &lt;= 1"));
  }

  @Test
  void aRunShowsAndReadsEveryType() throws IOException {
    String state =
        "a: c = green, r = R(n := 2, on := true), m = filled(false)[red := true], w = 255";
    check(
            """
        type C = enum { green, red }; type R = record { n : 1 .. 5, on : bool };
        machine M { var c : C, r : R, m : map(C, bool), w : word(8); node a, b;
          edge e : a -> b do c := red, r.n := r.n + 1, m[c] := true, w := w + 1; }
        """,
            "--run",
            state)
        .expect(
            0,
            "start at " + state,
            "b: c = red, r = R(n := 3, on := true), m = filled(true), w = 0");
  }
}
