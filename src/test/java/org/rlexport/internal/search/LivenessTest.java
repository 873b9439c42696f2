package org.rlexport.internal.search;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LivenessTest {
  private static String loop(String edges, String claim) {
    return Searches.machine("x, y, n : int, w, v : word(32), c : 0 .. 15", "h, g", edges)
        + "theorem t : at h && "
        + claim;
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          when x != n do x := x + 1                          # x <= n # x <= n decreases n - x;
          when x < n do x := 2 * x                           # x >= 1 # 1 <= x decreases n - x;
          when x > 0 do x := x - 1, y := *; when y > 0 do y := y - 1 # true # decreases x, y;
          when x > 0 do x := x + y, y := y - 1               # true   # decreases max(y + 1, 0), x;
          when x > 0 do x := x / 2                           # true   # decreases x;
          when y != 0 do x := y, y := x % y                  # true   # decreases abs(y);
          when x * x <= n do x := x + 1                      # x = 0  # n - x
          when w != v do w := w + 1                          # true   # (v - w) % 4294967296;
          when c != 0 do c := (5 * c + 3) % 16               # true   # decreases if c =
          when 0 < x < n do x := x + y                       # y != 0 # decreases if
          h -> g when x < n do y := 0; g -> g when y < x do y := y + 1; g -> h when y >= x do x := x + 1 # true # decreases n - x, x - y;
          """)
  void findsAMeasure(String edges, String start, String expected) {
    String found = Searches.proves(loop(edges, start + " eventually final proof { auto; }"));
    assertTrue(found.contains(expected), found);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          when x > y do x := x - y; when y > x do y := y - x        # x >= 0 && y >= 0
          when x != 0 do x := x - 2                                 # x >= 0
          when x > 100000 && y = x + 7 do x := x + 1, y := y + 1    # true
          when x > 0 do x := x + 1; when x > 0 do x := x - 1        # true
          any k : int when k > x && x > 0 do x := k                 # true
          when x > 1 do x := x * x                                  # true
          when w != 0 do w := w + 2                                 # w = 3
          """)
  void findsAnEndlessRun(String edges, String start) {
    assertNotNull(
        Searches.refutes(loop(edges, start + " eventually final proof { auto; }")).trap());
  }

  @Test
  void findsARunThatGetsStuck() {
    var refutation =
        Searches.refutes(
            loop("when x < 5 do x := x + 1", "x = 0 eventually x = 9 proof { auto; }"));
    assertNull(refutation.trap());
    assertEquals(5, refutation.run().moves().size());
  }

  @Test
  void keepsTheUsersPredicates() {
    String edges = "when x != 1 do x := x / 2";
    String proof = " eventually x = 1 proof { invariant { h: exists k : nat . x = 2 ^ k; } }";
    String found = Searches.proves(loop(edges, "x = 64" + proof));
    assertTrue(found.contains("x = 2 ^ k") && found.contains("decreases x;"), found);
  }

  @Test
  void refutesAClaimThatComesWithPredicates() {
    String claim = "true eventually final proof { invariant true; }";
    assertNotNull(Searches.refutes(loop("when x > 0 do x := x + 1", claim)).trap());
  }

  @Test
  void usesAnEarlierTheorem() {
    Searches.proves(
        loop("when x > 0 do x := x - y", "y = n * n + 1 always y > 0 proof { auto; }\n")
            + "theorem ends : at h && y = n * n + 1 eventually x <= 0 proof { auto using t; }");
  }

  @Test
  void measuresALoopWithManyPaths() {
    StringBuilder nodes = new StringBuilder("h, d0");
    StringBuilder edges = new StringBuilder("h -> d0 when x > 0");
    for (int i = 0; i < 10; i++) {
      nodes.append(", d").append(i + 1);
      edges.append("; d%d -> d%d do x := x - 1; d%1$d -> d%2$d do y := *".formatted(i, i + 1));
    }
    Searches.proves(
        Searches.machine("x, y : int", nodes.toString(), edges + "; d10 -> h do x := x - 1")
            + "theorem t : at h eventually final proof { auto; }");
  }
}
