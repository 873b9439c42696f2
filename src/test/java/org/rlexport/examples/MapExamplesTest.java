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
import org.rlexport.internal.certificate.Certificate;
import org.rlexport.internal.obligation.Obligation;
import org.rlexport.internal.obligation.Obligations;
import org.rlexport.internal.pipeline.FileResult;
import org.rlexport.internal.pipeline.Verdict;
import org.rlexport.testing.Checks;
import org.rlexport.testing.PlanChecker;

/** The programs under examples/maps get plans, and are refused with a state when broken. */
class MapExamplesTest {
  private static final Path ROOT = Path.of("examples/maps");

  static List<String> examples() throws IOException {
    try (Stream<Path> files = Files.list(ROOT)) {
      return files.map(file -> file.getFileName().toString().replace(".rl", "")).sorted().toList();
    }
  }

  @ParameterizedTest
  @MethodSource("examples")
  void everyObligationGetsAPlan(String name) throws IOException {
    Certificate certificate = Checks.certificate(text(name));
    for (Obligation obligation :
        new Obligations(certificate.machine()).of(certificate.development())) {
      PlanChecker.check(
          obligation.sequent(),
          certificate.plan(obligation).orElseThrow(() -> new AssertionError(obligation.demand())));
    }
  }

  @ParameterizedTest
  @MethodSource("examples")
  void aBrokenProgramIsRefusedWithAState(String name) throws IOException {
    FileResult result = Checks.check(broken(name));
    assertEquals(Verdict.REJECTED, Checks.verdict(result), () -> Checks.report(result));
    assertTrue(Checks.report(result).contains(" = filled("), () -> Checks.report(result));
  }

  /** A row names an example, then a text and its replacement. */
  private static String broken(String name) throws IOException {
    String[] row =
        Files.readAllLines(Path.of("src/test/resources/maps/breakages.tsv")).stream()
            .map(line -> line.split("\t", -1))
            .filter(cells -> cells[0].equals(name))
            .findFirst()
            .orElseThrow();
    assertTrue(text(name).contains(row[1]), row[1]);
    return text(name).replace(row[1], row[2]);
  }

  private static String text(String name) throws IOException {
    return Files.readString(ROOT.resolve(name + ".rl"));
  }
}
