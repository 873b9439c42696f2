package org.rlexport.internal.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rlexport.internal.host.Folders;
import org.rlexport.testing.Call;
import org.rlexport.testing.Trees;

/** The command line as a user meets it, without the provers. */
class CommandTest {
  private static final String SUM = "examples/sum.rl";
  private static final String OFF_BY_ONE = "examples/rejected/off-by-one.rl";
  private static final String HARD =
      """
      machine M { var x, y, z : int; node a; }
      theorem cubes : at a && x > 0 && y > 0 && z > 0 ~> x ^ 3 + y ^ 3 != z ^ 3
      proof { trv; }
      """;

  @TempDir Path folder;

  private Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  @Test
  void aCheckWritesNothingAndCertifiesNothing() {
    Call call =
        Call.of(SUM, "examples/gcd.rl", "-o", folder.resolve("out"))
            .expect(0, SUM + ":15:9: by_invariant: accepted");
    assertFalse(call.out().contains("certified"));
    assertEquals("", call.err());
    assertFalse(Files.exists(folder.resolve("out")));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      back-before-stp | :16:38: error: no 'stp' lies between
      hyp-before-stp  | :16:20: error: 'hyp' needs the tag T
      not-a-component | :9:11: error: component 'Left' is not a component
      off-by-one      | :16:9: error: edge 'exit' on line 8 leads to a state
      stp-on-final    | :19:9: error: 'stp' needs a successor for a state at 'c1' that is final
      """)
  void aRejectedExampleNamesItsCauseAndIsNotExported(String name, String message) {
    Call.of("examples/rejected/" + name + ".rl", "--coq", "-o", folder).expect(1, message, "^~");
    assertFalse(Files.exists(folder.resolve("coq")));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      --coq                            | no input file
      a.rl --cok                       | did you mean --coq?
      a.rl --replay                    | --replay needs --coq or --isabelle
      a.rl --timeout 0                 | a positive number
      a.rl --timeout soon              | --timeout
      a.rl b.rl --emit-rl              | exactly one file
      a.rl --json --dot                | standard output
      a.rl --dot --coq                 | check and export nothing
      missing.rl                       | missing.rl
      examples                         | examples
      --corpus missing                 | not a folder
      examples/sum.rl --model pom.xml  | a model goes with
      examples/sum.rl --run c9         | no node 'c9'
      examples/sum.rl --run m=-1       | no value for m : nat
      """)
  void aWrongCallExitsWithTwo(String words, String message) {
    Call.of((Object[]) words.split(" ")).expect(2, message);
  }

  @Test
  void theCaretFollowsTabsAndAnErrorSuggestsAName() throws IOException {
    Path file =
        file("typo.rl", "machine M {\n\tvar count : int; node a;\n\tedge a -> a do cuont := 1;\n}");
    Call.of(file).expect(2, "typo.rl:3:17: error:", "\n" + " ".repeat(18) + "^~~~~\n", "count");
  }

  @Test
  void anOpenConditionIsUndecidedInACheckAndAWarningInAnExport() throws IOException {
    Path file = file("hard.rl", HARD);
    Call.of(file).expect(3, "hard.rl:3:9: undecided: cannot show that", "fact needed_1(");
    Call.of(file, "--no-precheck", "--coq", "-o", folder)
        .expect(0, "hard.rl:3:9: warning:", "cubes: open");
  }

  @Test
  void withoutThePrecheckNoFalseFactIsSuggested() {
    Call call =
        Call.of(OFF_BY_ONE, "--no-precheck", "--coq", "-o", folder)
            .expect(0, "needed: s = m * (m - 1) / 2");
    assertFalse(call.err().contains("fact "));
  }

  @Test
  void aWrongModelIsShownAtTheClauseThatItBreaks() throws IOException {
    Path problem =
        file(
            "p.smt2",
            "(declare-fun p (Int) Bool)\n(assert (p 0))\n(assert (forall ((x Int)) (=> (p x) (p (+ x 1)))))");
    Call.of(problem, "--model", file("right", "(define-fun p ((x Int)) Bool (>= x 0))")).expect(0);
    Call.of(problem, "--model", file("wrong", "(define-fun p ((x Int)) Bool (= x 0))"))
        .expect(1, "p.smt2:3:1: error: the model breaks the 2nd clause at x = 0", "(p (+ x 1))");
  }

  @Test
  void aTimeOutIsUndecidedInAFileWithNoTheorem() throws IOException {
    Path file =
        file("f.rl", "machine M { node a; } fact f(x, y : int) : x * x = 2 * y * y ==> y = 0;");
    Call.of(file, "--timeout", "0.000001").expect(3, "the time limit passed");
  }

  @Test
  void aVacuousTheoremIsWarnedOf() throws IOException {
    Path file =
        file(
            "v.rl", "machine M { var n : nat; node a; } theorem t : n < 0 ~> false proof { trv; }");
    Call.of(file).expect(0, "warning: no state satisfies the left side of 't'");
  }

  @Test
  void aScriptNeedsPermission() {
    Call.of("examples/facts.rl").expect(2, "--allow-scripts");
  }

  @Test
  void aMissingProverIsUndecided() {
    Call.of(SUM, "--isabelle", "--replay", "--isabelle-path", folder.resolve("none"), "-o", folder)
        .expect(3, "by_invariant: undecided");
  }

  @Test
  void oneBadInputDoesNotStopTheRest() throws IOException {
    Call.of(file("bad.rl", "machine {"), OFF_BY_ONE, SUM, "--coq", "-o", folder)
        .expect(2, "bad.rl:1:9", "wrong: rejected", "cyclic: accepted", "wrote ");
    assertTrue(
        Trees.read(folder.resolve("coq")).values().stream()
            .anyMatch(text -> text.contains("finite_tree")));
  }

  @Test
  void theSameInputGivesTheSameBytesFromAnyPlace() throws IOException {
    Path copy = file("sum.rl", Files.readString(Path.of(SUM)));
    Call.of(SUM, "--coq", "--isabelle", "--standalone", "-o", folder.resolve("a")).expect(0);
    Call.of(copy, "--coq", "--isabelle", "--standalone", "-o", folder.resolve("b")).expect(0);
    assertEquals(Trees.read(folder.resolve("a")), Trees.read(folder.resolve("b")));
  }

  @Test
  void aFileInTheWayStopsEveryTarget() throws IOException {
    Folders.write(folder, Map.of("isabelle/ROOT", "mine"));
    Call.of(SUM, "--coq", "--isabelle", "-o", folder).expect(2, "ROOT is in the way");
    assertEquals(Map.of("isabelle/ROOT", "mine"), Trees.read(folder));
  }

  @Test
  void jsonHasEachVerdictAndDiagnostic() throws IOException {
    Path odd = file("q\"uo\\te<.rl", Files.readString(Path.of(OFF_BY_ONE)));
    Call call = Call.of(SUM, odd, "--json").expect(1);
    JsonObject json = JsonParser.parseString(call.out()).getAsJsonObject();
    assertEquals(Set.of("schema", "exitCode", "files", "diagnostics", "written"), json.keySet());
    assertEquals(1, json.get("exitCode").getAsInt());
    JsonObject wrong = json.getAsJsonArray("files").get(1).getAsJsonObject();
    assertEquals(
        JsonParser.parseString(
            "[{name: wrong, line: 15, column: 9, verdict: rejected, checkedBy: []}]"),
        wrong.get("theorems"));
    JsonObject diagnostic = wrong.getAsJsonArray("diagnostics").get(0).getAsJsonObject();
    assertEquals(
        Set.of("kind", "file", "line", "column", "message", "details"), diagnostic.keySet());
    assertEquals(odd.toString(), diagnostic.get("file").getAsString());
    assertEquals("rejected", diagnostic.get("kind").getAsString());
    assertEquals(
        2,
        JsonParser.parseString(Call.of("--nonsense", "--json").out())
            .getAsJsonObject()
            .get("exitCode")
            .getAsInt());
  }

  @Test
  void colourNeedsATerminalAndRespectsNoColor() {
    assertTrue(Call.on(Map.of(), true, OFF_BY_ONE).err().contains("\u001b[1;31m"));
    assertFalse(Call.on(Map.of("NO_COLOR", "1"), true, OFF_BY_ONE).err().contains("\u001b[1"));
    assertFalse(Call.of(OFF_BY_ONE).err().contains("\u001b"));
  }

  @Test
  void aRunShowsEachStateAndStopsAtTheLimit() {
    Call.of(SUM, "--run", "at c0: m = 3")
        .expect(0, "edge exit leads to c2: i = 3, s = 6, m = 3\nfinal after 5 moves");
    Call.of(SUM, "--run", "m=30", "--steps", 2)
        .expect(0, "stopped at the step limit after 2 moves");
  }

  @Test
  void aRunSolvesForChoicesAndCatchesANegativeNat() throws IOException {
    Path file =
        file(
            "r.rl",
            "machine M { var n : nat; node a, b; edge a -> b any t : int when 3 * t = 3000 do n := t; edge b -> b do n := n - 600; }");
    Call.of(file, "--run", "a")
        .expect(
            1, "(t = 1000) leads to b: n = 1000", "takes 'n' outside its type, nat", "n = -200");
  }

  @Test
  void dotHasEveryEdge() {
    Call.of(SUM, "--dot")
        .expect(
            0,
            "digraph \"Sum\"",
            "n1 -> n1 [label=\"loop\\nwhen i < m\\ni := i + 1\\ns := s + i + 1\"]");
  }

  @Test
  void aReportShowsTheProofAndKeepsUserTextAsText() throws IOException {
    Path odd = file("<script>${x}.rl", Files.readString(Path.of(OFF_BY_ONE)));
    Call.of(SUM, odd, "src/test/resources/conformance/refuted/run.rl", "--report", "-o", folder)
        .expect(1);
    String page = Files.readString(folder.resolve("report.html"));
    assertFalse(page.contains("<script") || page.contains("http://") || page.contains("https://"));
    for (String piece :
        List.of(
            "&lt;script&gt;${x}.rl",
            "<svg",
            "↺ cycle",
            "step failed",
            "edge marked",
            "edge grow (")) {
      assertTrue(page.contains(piece), piece);
    }
  }

  @Test
  void anEmittedProofChecksAgainWithNoSearch() throws IOException {
    Call emitted =
        Call.of("src/test/resources/conformance/certified/safety.rl", "--emit-rl").expect(0);
    assertFalse(emitted.out().contains("auto"));
    Call.of(file("again.rl", emitted.out())).expect(0, "safe: accepted", "later: accepted");
  }

  @Test
  void theCorpusRunnerHoldsVerdictsAgainstTheExpectedOnes() throws IOException {
    String problem =
        "(set-logic HORN) (declare-fun p (Int) Bool) (assert (p 0)) (assert (forall ((x Int)) (=> (and (p x) (> x %s)) false)))";
    Folders.write(
        folder,
        Map.of(
            "in/a/yes.smt2",
            problem.formatted("0"),
            "in/no.smt2",
            problem.formatted("(- 1)"),
            "in/junk.sl",
            "("));
    Path right = file("right.tsv", "file\texpected\na/yes.smt2\tsafe\nno.smt2\tunsafe\n");
    Call.of(
            "--corpus",
            folder.resolve("in"),
            "--expected",
            right,
            "--coq",
            "-o",
            folder.resolve("out"))
        .expect(
            0,
            "3 problems: 1 safe, 1 unsafe, 0 unknown, 0 rejected, 1 unreadable",
            "2 exported",
            "0 of 2 verdicts");
    Call.of("--corpus", folder.resolve("in"), "--expected", file("wrong.tsv", "no.smt2\tsafe\n"))
        .expect(1, "1 of 1 verdicts");
  }

  @Test
  void helpHasExamples() {
    Call.of("--help").expect(0, "Examples:", "Exit codes:", "--no-precheck");
  }
}
