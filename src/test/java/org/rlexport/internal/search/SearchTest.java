package org.rlexport.internal.search;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.rlexport.internal.model.Deadline;
import org.rlexport.internal.model.Run;
import org.rlexport.internal.syntax.RlReader;
import org.rlexport.internal.syntax.SourceFiles;
import org.rlexport.internal.tactic.Elaborator;
import org.rlexport.internal.tactic.InvariantSearch;
import org.rlexport.internal.tactic.Tools;
import org.rlexport.internal.z3.GaveUp;
import org.rlexport.testing.Checks;

class SearchTest {
  private static void accepts(String text) {
    var result = Checks.check(text);
    assertEquals("accepted", Checks.verdict(result).toString(), Checks.report(result));
  }

  /** A loop at h, entered from s and left to e. */
  private static String loop(String variables, String edges, String claim) {
    return "machine M { var %s; node s, h, e; %s } theorem t %s proof { auto; }"
        .formatted(variables, edges, claim);
  }

  /** What the search answers to the problem that a text poses. */
  private static InvariantSearch.Outcome outcome(String text, Duration limit) {
    List<InvariantSearch.Outcome> outcomes = new CopyOnWriteArrayList<>();
    InvariantSearch recording =
        (problem, deadline) -> {
          InvariantSearch.Outcome outcome = new Search().search(problem, deadline);
          outcomes.add(outcome);
          return outcome;
        };
    Elaborator.elaborate(
        RlReader.read(SourceFiles.of(text, "test.rl")),
        new Tools(recording, formula -> false, () -> Deadline.after(limit)));
    return outcomes.get(0);
  }

  private static InvariantSearch.Outcome outcome(String text) {
    return outcome(text, Duration.ofMinutes(5));
  }

  private static Run refutation(String text) {
    return assertInstanceOf(InvariantSearch.Refuted.class, outcome(text)).run();
  }

  private static String predicateAt(String node, InvariantSearch.Outcome outcome) {
    return assertInstanceOf(InvariantSearch.Found.class, outcome).invariant().entrySet().stream()
        .filter(row -> row.getKey().name().equals(node))
        .map(row -> row.getValue().toString())
        .findFirst()
        .orElseThrow();
  }

  @Test
  void keepsOnlyTheEquationThatTheClaimNeeds() {
    String text =
        loop(
            "x, y, z, n : int",
            "edge s -> h do x := n, y := 0, z := 0;"
                + "edge h -> h when x != 0 do x := x - 1, y := y + 3, z := z + 1;"
                + "edge h -> e when x = 0;",
            ": at s ~> at e && y = 3 * n");
    assertEquals("3 * n = 3 * x + y", predicateAt("h", outcome(text)));
  }

  @Test
  void findsPhasesAndCongruencesTheSameWayEachTime() {
    String text =
        loop(
            "x, y : int",
            "edge s -> h do x := 0, y := 70;"
                + "edge h -> h when x != 9000 do x := x + 3, y := if x >= 6000 then y + 2 else y;"
                + "edge h -> e when x = 9000;",
            ": at s ~> at e && y = 2070");
    accepts(text);
    assertEquals(outcome(text), outcome(text));
  }

  @Test
  void usesParametersNatsBooleansAndChoices() {
    accepts(
        loop(
            "x, i : nat; var on : bool",
            "edge s -> h do i := 0, on := false;"
                + "edge h -> h any d : nat when !on && 1 <= d <= 4 do x := x + d, on := true;"
                + "edge h -> h when on do i := i + 1, on := false;"
                + "edge h -> e when !on;",
            "(k : nat) : at s && x = k ~> at e && k + i <= x && x <= k + 4 * i"));
  }

  @Test
  void findsPolynomialInvariants() {
    accepts(
        loop(
            "i, q, n : nat",
            "edge s -> h do i := 0, q := 0;"
                + "edge h -> h when i < n do i := i + 1, q := q + (i + 1) ^ 2;"
                + "edge h -> e when i >= n;",
            ": at s ~> at e && q = n * (n + 1) * (2 * n + 1) / 6"));
  }

  @Test
  void findsInvariantsWithGcd() {
    accepts(
        loop(
            "x, y, a, b : nat",
            "edge s -> h do x := a, y := b;"
                + "edge h -> h when y > 0 do x := y, y := x % y;"
                + "edge h -> e when y = 0;",
            ": at s ~> at e && x = gcd(a, b)"));
  }

  @Test
  void staysWithinAComponent() {
    accepts(
        """
        machine M {
          var x : int; node h, e;
          edge up : h -> h when x < 50 do x := x + 5;
          edge down : h -> e when x >= 50;
        }
        component Up = up;
        theorem t on Up : at h && x = 0 ~> at h && x = 50 proof { auto; }
        """);
  }

  @Test
  void refutesByAStateWhereNoChoiceIsLeft() {
    Run run =
        refutation(
            loop(
                "x : int",
                "edge s -> h do x := 8;"
                    + "edge h -> h any k : int when x = 2 * k do x := k;"
                    + "edge h -> e when x < 0;",
                ": at s ~> at e"));
    assertEquals("at h: x = 1", run.end().toString());
    assertEquals(4, run.moves().size());
  }

  @Test
  void goesOnPastAStateThatOnlySeemsFinal() {
    String edges = "edge s -> h do x := 7; edge h -> e any k : int when k * k * k > x;";
    assertEquals(
        "at e: x = 7", refutation(loop("x : int", edges, ": at s ~> false")).end().toString());
  }

  @Test
  void refutesByAShortestRun() {
    Run run =
        refutation(
            loop(
                "x : int",
                "edge s -> h do x := 0; edge h -> h do x := x + 1; edge h -> h do x := x + 5;"
                    + "edge h -> e;",
                ": at s ~> at e && x != 16"));
    assertEquals(6, run.moves().size());
  }

  @Test
  void refutesByALongRun() {
    Run run =
        refutation(
            loop(
                "x, y : int",
                "edge s -> h do x := 0, y := 0;"
                    + "edge h -> h when x < 5000 do x := x + 1, y := y + x % 3;"
                    + "edge h -> e when x >= 5000;",
                ": at s ~> at e && y = 5000"));
    assertEquals("at e: x = 5000, y = 4999", run.end().toString());
  }

  @Test
  void stopsAtTheDeadline() {
    String text = loop("x : int", "edge s -> h; edge h -> h do x := x + 1;", ": at s ~> at e");
    assertEquals(new InvariantSearch.Unknown(GaveUp.TIME), outcome(text, Duration.ZERO));
  }

  private static String diamonds(String one, String other, String invariant) {
    int count = 40;
    StringBuilder nodes = new StringBuilder("d0");
    StringBuilder edges = new StringBuilder();
    for (int i = 0; i < count; i++) {
      nodes.append(", d").append(i + 1);
      edges.append("edge d%d -> d%d when c < %d do %s, c := *;".formatted(i, i + 1, i, one));
      edges.append("edge d%d -> d%d when c >= %d do %s;".formatted(i, i + 1, i, other));
    }
    return """
        machine M {
          var i, c, x, y : int; node h, e, %s;
          edge h -> d0; edge h -> e; edge d%d -> h do i := i + 1; %s
        }
        theorem t : at h && i = 0 && x = 0 && y = 0 ~> at e proof { invariant { h: %s; } }
        """
        .formatted(nodes, count, edges, invariant);
  }

  @Test
  void carriesBoundsAlongBranches() {
    String text = diamonds("x := x + 1", "x := x + 2", "40 * i <= x && x <= 80 * i");
    assertEquals("40 * i <= x - 10 && x <= 80 * i + 20", predicateAt("d10", outcome(text)));
    accepts(text);
  }

  @Test
  void carriesAPolynomialEquationAlongBranches() {
    String text =
        diamonds("x := x + 1, y := y + 2 * x + 1", "x := x - 1, y := y - 2 * x + 1", "y = x * x");
    assertEquals("x * x = y", predicateAt("d10", outcome(text)));
  }

  @Test
  void showsThePathThatBreaksAListedPredicate() {
    String text = diamonds("x := x + 1", "x := x + 2", "x <= 79 * i");
    Run run = assertInstanceOf(InvariantSearch.Broken.class, outcome(text)).run();
    assertEquals(42, run.moves().size());
    assertTrue(Checks.report(Checks.check(text)).contains("the invariant is not kept"));
  }

  /** Each machine has two loops that add constants to two counters while the first is small. */
  @Test
  void agreesWithEnumerationOnRandomMachines() {
    Random random = new Random(5);
    Set<Boolean> seen = new HashSet<>();
    for (int round = 0; round < 8; round++) {
      List<int[]> moves = List.of(random.ints(3, 0, 7).toArray(), random.ints(3, 0, 7).toArray());
      int[] avoided = random.ints(2, 0, 7).toArray();
      StringBuilder edges = new StringBuilder("edge s -> h do x := 0, y := 0; edge h -> e;");
      for (int[] m : moves) {
        edges.append(
            "edge h -> h when x < %d do x := x + %d, y := y + %d;".formatted(m[0], m[1] + 1, m[2]));
      }
      String claim = ": at s ~> at e && (x != %d || y < %d)".formatted(avoided[0], avoided[1]);
      String text = loop("x, y : int", edges.toString(), claim);
      boolean reached = reaches(moves, 0, 0, avoided);
      seen.add(reached);
      assertEquals(
          reached ? "refuted" : "accepted", Checks.verdict(Checks.check(text)).toString(), text);
    }
    assertEquals(Set.of(true, false), seen);
  }

  private static boolean reaches(List<int[]> moves, int x, int y, int[] avoided) {
    return (x == avoided[0] && y >= avoided[1])
        || moves.stream()
            .anyMatch(m -> x < m[0] && reaches(moves, x + m[1] + 1, y + m[2], avoided));
  }
}
