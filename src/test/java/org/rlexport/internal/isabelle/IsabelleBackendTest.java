package org.rlexport.internal.isabelle;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rlexport.internal.certificate.Replay;
import org.rlexport.internal.model.Finding;
import org.rlexport.testing.Checks;

/** What the back end writes and reports, as far as that needs no Isabelle. */
class IsabelleBackendTest {
  private static final String TEXT =
      """
      machine M { var x : nat; var b : bool; node a, z; edge e : a -> z do b := x > 1, x := *; }
      theorem t : at a && 1 < 2 ~> at z && x - (1 - x) >= -1 proof { stp; trv; }
      """;

  private static Map<String, String> files(String text) {
    return new IsabelleBackend(null).render(List.of(Checks.certificate(text))).files();
  }

  @Test
  void theSameInputGivesTheSameBytes() {
    assertEquals(files(TEXT), files(TEXT));
  }

  @Test
  void theStatementReadsLikeTheSourceAndImportsOnlyDefinitions() {
    String statement = files(TEXT).get("Test_Statement.thy").replaceAll("\\s+", " ");
    for (String expected :
        List.of(
            "[(x, Natural), (b, Boolean)]",
            "EX (x'::int). (0 <= x' & True) & next = z & v' = v(x := x', b := of_bool (v x > 1))",
            "node = a & (1::int) < 2",
            "node = z & v x - (1 - v x) >= -1",
            ".RL_Machine\" begin")) {
      assertTrue(statement.contains(expected), () -> expected + " is not in " + statement);
    }
    assertFalse(statement.matches(".*\\b(lemma|theorem|by|ML)\\b.*"), statement);
  }

  @Test
  void aFolderCarriesOnlyTheTheoriesThatItUses() {
    List<String> optional = List.of("lib/RL_Bits.thy", "lib/RL_Maps.thy");
    assertEquals(List.of(), optional.stream().filter(files(TEXT)::containsKey).toList());
    Map<String, String> bits =
        files(
            "machine M { var x : int; node a; } theorem t : at a ~> x & 1 = x & 1 proof { trv; }");
    assertEquals(List.of("lib/RL_Bits.thy"), optional.stream().filter(bits::containsKey).toList());
  }

  @Test
  void aNameIsReservedOnlyWhereTheStatementNeedsIt() {
    String text =
        "machine M { var xor, number, recursive, always : int; node a; } theorem t : at a ~> %s proof { trv; }";
    String plain = files(text.formatted("at a")).get("Test_Statement.thy");
    assertTrue(
        plain.contains("[(xor, Integer), (number, Integer), (recursive, Integer), (always,"),
        plain);
    String bits =
        files(text.replace("xor", "or").formatted("or | 1 = or | 1")).get("Test_Statement.thy");
    assertTrue(bits.contains("or (v or_2) 1"), bits);
  }

  @Test
  void anyTextBecomesAnIdentifier() {
    assertEquals(
        List.of("alpha", "Delta'", "ete", "u6570", "x_a", "a_'", "x1", "x", "x'"),
        Stream.of("α", "Δ'", "été", "数", "_a", "a_", "1", "", "'")
            .map(HolIdentifiers::clean)
            .toList());
  }

  @Test
  void theoryNamesDifferEvenIgnoringCaseAndAvoidTheLibrarys() {
    assertEquals(
        List.of("Same", "Same_2", "X03_foo", "RL_2", "A_b"),
        HolIdentifiers.stems(List.of("one/same.rl", "two/Same.smt2", "03-foo.rl", "RL.rl", "a b")));
  }

  @Test
  void aMissingIsabelleIsUndecided(@TempDir Path folder) throws IOException {
    IsabelleBackend backend = new IsabelleBackend(folder.resolve("isabelle"));
    Replay replay =
        backend
            .render(List.of(Checks.certificate(TEXT)))
            .replay(folder, Duration.ofMinutes(1))
            .get(0);
    assertEquals(Optional.empty(), backend.version());
    assertEquals(Set.of(), replay.certified());
    assertEquals(
        List.of(Finding.Kind.UNDECIDED), replay.findings().stream().map(Finding::kind).toList());
  }
}
