package org.rlexport.examples;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rlexport.internal.certificate.Certificate;
import org.rlexport.internal.obligation.Obligation;
import org.rlexport.internal.obligation.Obligations;
import org.rlexport.internal.pipeline.FileResult;
import org.rlexport.internal.pipeline.Verdict;
import org.rlexport.testing.Checks;
import org.rlexport.testing.PlanChecker;

/** The programs over words get plans with no fact, and are refused when broken. */
class BitExamplesTest {
  private static final Path RESOURCES = Path.of("src/test/resources");

  static List<String> examples() throws IOException {
    try (Stream<Path> files = Files.list(Path.of("examples/bits"))) {
      return files.map(file -> file.getFileName().toString().replace(".rl", "")).sorted().toList();
    }
  }

  @ParameterizedTest
  @MethodSource("examples")
  void everyObligationGetsAPlan(String name) throws IOException {
    Certificate certificate = Checks.certificate(text(name));
    assertEquals(List.of(), certificate.development().document().facts());
    checkPlans(certificate);
  }

  /** A row names an example, then a text and its replacement. */
  @ParameterizedTest
  @MethodSource("examples")
  void aBrokenProgramIsRefusedWithAState(String name) throws IOException {
    String[] row =
        Files.readAllLines(RESOURCES.resolve("bits/breakages.tsv")).stream()
            .map(line -> line.split("\t", -1))
            .filter(cells -> cells[0].equals(name))
            .findFirst()
            .orElseThrow();
    assertTrue(text(name).contains(row[1]), row[1]);
    FileResult result = Checks.check(text(name).replace(row[1], row[2]));
    assertEquals(Verdict.REJECTED, Checks.verdict(result), () -> Checks.report(result));
    assertTrue(Checks.report(result).matches("(?s).*\\w+ = \\d+, .*"), () -> Checks.report(result));
  }

  @ParameterizedTest
  @ValueSource(strings = {"wide-modulus", "parity", "using-hurts", "searched", "mixed"})
  void divisionsSearchesAndOtherTheoriesClose(String name) throws IOException {
    Certificate certificate =
        Checks.certificate(Files.readString(RESOURCES.resolve("bits/" + name + ".rl")));
    checkPlans(certificate);
  }

  private static void checkPlans(Certificate certificate) {
    for (Obligation obligation :
        new Obligations(certificate.machine()).of(certificate.development())) {
      PlanChecker.check(
          obligation.sequent(),
          certificate.plan(obligation).orElseThrow(() -> new AssertionError(obligation.demand())));
    }
  }

  private static String text(String name) throws IOException {
    return Files.readString(Path.of("examples/bits", name + ".rl"));
  }
}
