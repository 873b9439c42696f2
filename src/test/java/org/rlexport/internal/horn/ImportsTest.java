package org.rlexport.internal.horn;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rlexport.testing.Call;

/** Horn problems and solvers' answers as people bring them, through the command line. */
class ImportsTest {
  private static final Path FOLDER = Path.of("src/test/resources/imports");
  private static final Path FAULTS = FOLDER.resolve("faults");

  static List<Path> problems(String folder) throws IOException {
    try (Stream<Path> files = Files.list(FOLDER.resolve(folder))) {
      return files.sorted().toList();
    }
  }

  static List<Path> safe() throws IOException {
    return problems("safe");
  }

  static List<Path> unsafe() throws IOException {
    return problems("unsafe");
  }

  @ParameterizedTest
  @MethodSource("safe")
  void theAnswerToASafeProblemIsAModelOfIt(Path problem, @TempDir Path folder) throws IOException {
    String answer = Call.of(problem, "--answer").expect(0, "safe: accepted").out();
    assertTrue(answer.startsWith("sat\n(\n  (define-fun "), answer);
    Call.of(problem, "--model", Files.writeString(folder.resolve("answer"), answer))
        .expect(0, "safe: accepted");
  }

  @ParameterizedTest
  @MethodSource("unsafe")
  void anUnsafeProblemIsRefuted(Path problem) {
    assertEquals("unsat\n", Call.of(problem, "--answer").expect(0, "safe: refuted").out());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "bound-divisor.smt2",
        "divisor-guarded-by-ite.smt2",
        "harmless-command.smt2",
        "int-sort-alias.smt2",
        "misleading-hint.smt2",
        "other-extension.smt",
        "rule-dialect.smt2",
        "sygus21-command.sl"
      })
  void eachDialectIsRead(String name) {
    Call.of(FAULTS.resolve(name)).expect(0, "safe: accepted");
  }

  @ParameterizedTest
  @CsvSource({
    "guarded-divisor-in-model, smt2, 0, accepted",
    "model-with-solver-chatter, smt2, 0, accepted",
    "sygus-answer-after-unsat, sl, 0, accepted",
    "wrong-model-wording, smt2, 1, smt2:5:1: error: the model breaks the 2nd clause at n = 3"
  })
  void anAnswerIsTakenRaw(String stem, String extension, int code, String words) {
    Call.of(FAULTS.resolve(stem + "." + extension), "--model", FAULTS.resolve(stem + ".model"))
        .expect(code, words);
  }

  @Test
  void aWrongModelIsShownInTheSortsOfTheFile(@TempDir Path folder) throws IOException {
    Path model =
        Files.writeString(
            folder.resolve("m"), "(define-fun even ((y (_ BitVec 8))) Bool (= y #x00))");
    Call.of(FOLDER.resolve("safe/words.smt2"), "--model", model)
        .expect(1, "the model breaks the 2nd clause at x = #x00");
    assertEquals(
        "unknown\n",
        Call.of(FOLDER.resolve("safe/words.smt2"), "--model", model, "--answer").out());
    Files.writeString(model, "(define-fun inv ((s State)) Bool (= s (state red 0)))");
    Call.of(FOLDER.resolve("safe/records.smt2"), "--model", model)
        .expect(1, "the model breaks the 2nd clause at s = (state red 0)");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "(= (div 1 0) 7)",
        "(distinct (div 1 0) 0)",
        "(distinct (mod 1 0) 1)",
        "(= (div 1 0) (div 2 0))",
        "(and P P (= (div 1 0) 0))"
      })
  void anAnswerThatDependsOnADivisionByZeroIsNone(String constraint, @TempDir Path folder)
      throws IOException {
    Call.of(
            Files.writeString(
                folder.resolve("p.smt2"),
                "(declare-fun P () Bool) (assert P) (assert (not " + constraint + "))"))
        .expect(3, "safe: undecided");
  }

  @ParameterizedTest
  @CsvSource({"(>= n 0), 0, accepted", "(> n 0), 1, the model breaks the 1st clause"})
  void aModelMaySayThatAnArrayExists(String bound, int code, String words, @TempDir Path folder)
      throws IOException {
    Path problem =
        Files.writeString(
            folder.resolve("p.smt2"),
            """
        (declare-fun P ((Array Int Int)) Bool)
        (assert (forall ((a (Array Int Int)) (n Int))
          (=> (and (>= n 0) (= (select a 3) 0)) (P (store a 3 (+ (select a 3) n))))))
        (assert (forall ((a (Array Int Int))) (=> (P a) (>= (select a 3) 0))))
        """);
    String model =
        "(define-fun P ((x (Array Int Int))) Bool (exists ((b (Array Int Int)) (n Int)) (and %s (= (select b 3) 0) (= x (store b 3 (+ (select b 3) n))))))";
    Call.of(problem, "--model", Files.writeString(folder.resolve("m"), model.formatted(bound)))
        .expect(code, words);
  }

  @Test
  void aDerivationIsAGraph() {
    assertEquals(
        14,
        Call.of(FOLDER.resolve("unsafe/doubling.smt2"))
            .expect(1, "the 2nd clause gives (level 12 4096)")
            .err()
            .lines()
            .filter(line -> line.contains(" gives "))
            .count());
  }

  @Test
  void whatCannotBeDoneIsRefused(@TempDir Path folder) throws IOException {
    Path keyed =
        Files.writeString(
            folder.resolve("k.smt2"),
            "(assert (forall ((h (Array (Array Int Int) Int))) (exists ((a (Array Int Int))) (> (select h a) 0))))");
    Call.of(keyed)
        .expect(
            2,
            "k.smt2:1:1: error: a key that is an array or has fields may depend on the clause's own variables");
    assertTrue(Call.of(keyed, "--answer").expect(2).out().startsWith("(error \"a key"));
    for (String flag : List.of("--emit-rl", "--dot")) {
      Call.of(FOLDER.resolve("safe/recursion.smt2"), flag)
          .expect(2, "this problem is not a machine");
    }
    Call.of("examples/sum.rl", "--answer").expect(2, "--answer goes with a Horn or SyGuS problem");
    Call.of(FOLDER.resolve("safe/recursion.smt2"), "--report", "-o", folder)
        .expect(0, "report.html");
  }

  @Test
  void aPackedFileIsReadWhateverItsName(@TempDir Path folder) throws IOException {
    Path packed = folder.resolve("problem.bin");
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(packed))) {
      Files.copy(FAULTS.resolve("rule-dialect.smt2"), out);
    }
    Call.of(packed).expect(0, "safe: accepted");
    Files.write(packed, Arrays.copyOf(Files.readAllBytes(packed), 40));
    Call.of(packed).expect(2, "the file cannot be read");
  }

  private static List<String> rows(Object... flags) {
    Object[] args =
        Stream.concat(Stream.of("--corpus", "examples/horn"), Stream.of(flags)).toArray();
    return Call.of(args)
        .expect(0)
        .out()
        .lines()
        .skip(1)
        .takeWhile(line -> !line.isEmpty())
        .map(line -> line.replaceFirst("\t[0-9.]+\t", " "))
        .toList();
  }

  @Test
  void jobsAndShardsGiveTheSameRows() {
    List<String> all = rows();
    assertEquals(all, rows("--jobs", 3));
    assertEquals(
        all,
        Stream.of("1/2", "2/2")
            .flatMap(shard -> rows("--shard", shard).stream())
            .sorted()
            .toList());
    assertEquals(List.of(), rows("--shard", "99/99"));
    Call.of("--corpus", "examples/horn", "--shard", "3/2").expect(2, "--shard is K/N");
    Call.of("--corpus", FAULTS.resolve("corpus-note-hides-reason"))
        .expect(0, "\trejected\t", "the model breaks the 1st clause");
  }
}
