package org.rlexport.internal.coq;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.rlexport.internal.coq.layout.Library;
import org.rlexport.internal.coq.statement.Syntax;
import org.rlexport.internal.host.Resources;
import org.rlexport.testing.Checks;

/** What is written, with no prover run. */
class RenderingTest {
  private static Map<String, String> files(String... texts) {
    return new CoqBackend().render(Arrays.stream(texts).map(Checks::certificate).toList()).files();
  }

  @Test
  void theSameInputGivesTheSameBytes() {
    assertEquals(files(Samples.COUNT), files(Samples.COUNT));
  }

  @Test
  void theStatementReadsLikeTheSourceAndHoldsNoProof() {
    String statement = files(Samples.COUNT).get("test/Statement.v");
    assertTrue(statement.contains("when (st i < st m) [set i (st i + 1); set s (st s + 2)]"));
    assertTrue(statement.contains("node st = c /\\ st s = 2 * st m"));
    assertFalse(statement.contains("Proof"));
    assertEquals(List.of("Machines"), Library.required(statement));
    assertEquals(List.of("Definitions"), new Library(List.of()).needs("Machines"));
  }

  @Test
  void fieldsAndValuesHaveTheirNamesAndKeysTheirBrackets() {
    String statement =
        files(
                """
        type Mode = enum { open, shut };
        type Door = record { mode : Mode, uses : int };
        machine Hall { var doors : map(int, Door), i : int; node a; edge e : a -> a when doors[i].mode = shut; }
        """)
            .get("test/Statement.v");
    assertTrue(statement.contains("when (number (held st doors).[st i].[mode] = shut)"), statement);
    assertTrue(
        statement.contains("Definition shut := 1.") && statement.contains("Definition uses := 1."),
        statement);
  }

  @Test
  void aPlainMachineKeepsItsNamesAndCarriesNoTheory() {
    Map<String, String> files =
        files(
            """
        machine M { var data, number, held, always : int; node limits, final; }
        theorem eventually : at limits ~> at limits proof { trv; }
        """);
    for (String name :
        List.of("data", "number", "held", "always", "limits", "final", "eventually")) {
      assertTrue(files.get("test/Statement.v").contains("Definition " + name + " :"), name);
    }
    assertEquals(
        Stream.of("Certificates", "Definitions", "Facts", "Judgements", "Machines", "Rules")
            .map(name -> "lib/" + name + ".v")
            .toList(),
        files.keySet().stream().filter(file -> file.startsWith("lib/")).toList());
  }

  @Test
  void theTrustedFileOfDataStandsApartWhereAStatementImportsIt() {
    Map<String, String> files =
        files(Samples.COUNT, "machine M { var a : map(int, int); node n; }");
    assertEquals(Resources.text("coq-lib/Data.v"), files.get("lib/Data.v"));
    assertFalse(files.get("lib/Certificates.v").contains("Inductive data"));
  }

  @Test
  void theAuditAsksAboutEveryTheorem() {
    String audit = files(Samples.COUNT).get("test/Audit.v");
    assertEquals(
        List.of("doubles", "rests"),
        Pattern.compile("let _ := (\\w+) in")
            .matcher(audit)
            .results()
            .map(m -> m.group(1))
            .toList());
  }

  @Test
  void twoInputsWithOneStemGetTwoFolders() {
    Set<String> files = files(Samples.COUNT, Samples.COUNT).keySet();
    assertTrue(files.containsAll(List.of("test/Audit.v", "test_2/Audit.v")), files::toString);
  }

  @Test
  void userTextCannotLeaveAComment() {
    for (String text : List.of("a\"b", "*)", "(*)", "((**))", "x\nQed.")) {
      assertFalse(
          Pattern.compile("\"|\\(\\*|\\*\\)|\n").matcher(Syntax.comment(text)).find(), text);
    }
  }

  @Test
  void editingOneProofOfALargeInputLeavesTheOthersArithmeticAlone() {
    StringBuilder text = new StringBuilder(Samples.MACHINE);
    for (int k = 0; k < 10; k++) {
      String many =
          IntStream.range(k, k + 300)
              .mapToObj(n -> " && i > " + (-1 - n))
              .collect(Collectors.joining());
      text.append(
          "theorem t%d : at a ~> at c && s = 2 * m proof { invariant { b: 0 <= i && i <= m && s = 2 * i%s; } }\n"
              .formatted(k, many));
    }
    Map<String, String> before = files(text.toString());
    Map<String, String> after = files(text.toString().replaceFirst("i > -1 ", "i > -100 "));
    assertEquals(before.keySet(), after.keySet());
    assertTrue(before.containsKey("test/Arithmetic10.v"), before.keySet()::toString);
    List<String> changed =
        before.keySet().stream().filter(f -> !before.get(f).equals(after.get(f))).toList();
    assertEquals(List.of("test/Arithmetic1.v"), changed);
  }
}
