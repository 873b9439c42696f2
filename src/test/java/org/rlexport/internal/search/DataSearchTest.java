package org.rlexport.internal.search;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DataSearchTest {
  private static final String SUM =
      "def sum(a : map(int, int), n : int) : int = if n <= 0 then 0 else sum(a, n - 1) + a[n - 1] decreases n;\n";

  /** A scan of the keys below n, whose body sees the key i. */
  private static String scan(String start, String body, String claim) {
    String edges = "s -> h do i := 0%s; h -> e when i >= n; %s";
    return SUM
        + Searches.machine(
            "a, b : map(int, int), i, j, n, v : int",
            "s, h, e",
            edges.formatted(
                start.isEmpty() ? "" : ", " + start,
                body.replace("when", "when i < n &&").replace(" do ", " do i := i + 1, ")))
        + "theorem t : at s && n >= 1 eventually at e && (%s) proof { auto; }"
            .formatted(claim.replace("each", "forall k : int . 0 <= k < n ==>"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          ''        # when true do a[i] := v            # each a[k] = v              # a[i + 1] := v
          ''        # when true do b[i] := a[n - 1 - i] # each b[k] = a[n - 1 - k]   # b[i] := a[n - i]
          v := 0    # when true do v := v + a[i]        # v = sum(a, n)              # v := v + a[0]
          v := a[0] # when true do v := max(v, a[i])    # (each a[k] <= v) && (exists k : int . 0 <= k < n && a[k] = v) # v := max(v, abs(a[i]))
          j := 0    # when a[i] >= v do v := v; when a[i] < v do a[i] := a[j], a[j] := a[i], j := j + 1 # each (k < j <==> a[k] < v) # j := j + 1
          """)
  void provesAScanAndRefutesABrokenOne(String start, String body, String claim, String broken) {
    Searches.proves(scan(start, body, claim));
    Searches.refutes(
        scan(start, body.substring(0, body.lastIndexOf(" do ")) + " do " + broken, claim));
  }

  @Test
  void measuresByTheFieldsOfARecord() {
    Searches.proves(
        "type Point = record { x, y : int };\n"
            + Searches.machine("p : Point", "h", "when p.x < 10 do p.x := p.x + 1, p.y := p.y + 2")
            + "theorem t : p.x = 0 && p.y = 0 eventually p.y = 20 proof { auto; }");
  }

  @Test
  void measuresALoopThatASentinelEnds() {
    Searches.proves(
        Searches.machine("a : map(int, int), i, n : int", "h", "when a[i] != 0 do i := i + 1")
            + "theorem t : i = 0 && n >= 0 && a[n] = 0 eventually final proof { auto; }");
  }

  @Test
  void findsACycleInAList() {
    String text =
        Searches.machine("next : map(int, int), p : int", "h", "when p != 0 do p := next[p]")
            + "theorem t : true eventually p = 0 proof { auto; }";
    assertTrue(Searches.refutes(text).trap() != null);
  }

  @Test
  void provesATicketLockForAnyNumberOfProcesses() {
    String text =
        """
        machine Lock {
          var next, serving : nat;
          process P(i : nat) {
            var ticket : nat;
            node idle, waiting, inside;
            edge idle -> waiting do ticket := next, next := next + 1;
            edge waiting -> inside when ticket = serving;
            edge inside -> idle do serving := serving + 1;
          }
        }
        theorem t : next = serving && (forall i : nat . at P(i).idle)
          always forall i, j : nat . at P(i).inside && at P(j).inside ==> i = j
        proof { auto; }
        """;
    Searches.proves(text);
    assertEquals(
        4,
        Searches.refutes(text.replace("ticket = serving", "ticket <= serving + 1"))
            .run()
            .moves()
            .size());
  }

  @Test
  void provesABakeryWhoseCountersAreNumbers() {
    String process =
        """
        when P = 0 do cA := true, P := 1; when P = 1 do tA := B + 1, P := 2;
        when P = 2 do A := tA, P := 3; when P = 3 do cA := false, P := 4;
        when P = 4 && !cB do P := 5; when P = 5 && (B = 0 || A AHEAD B) do P := 6;
        when P = 6 do A := 0, P := 0\
        """;
    String edges =
        process.replace("AHEAD", "<=").replace("P", "p").replace("A", "a").replace("B", "b")
            + ";"
            + process.replace("AHEAD", "<").replace("P", "q").replace("A", "b").replace("B", "a");
    Searches.proves(
        Searches.machine("p, q, a, b, ta, tb : nat, ca, cb : bool", "h", edges)
            + "theorem t : p + q + a + b = 0 && !ca && !cb always p != 6 || q != 6 proof { auto; }");
  }
}
