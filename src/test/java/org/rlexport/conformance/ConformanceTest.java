package org.rlexport.conformance;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.rlexport.internal.certificate.Replay;
import org.rlexport.internal.model.Claim;
import org.rlexport.internal.model.Finding;
import org.rlexport.internal.model.Span;
import org.rlexport.internal.pipeline.FileResult;
import org.rlexport.internal.pipeline.Outcome;
import org.rlexport.internal.pipeline.Pipeline;
import org.rlexport.internal.pipeline.Target;
import org.rlexport.internal.pipeline.Verdict;
import org.rlexport.testing.Checks;
import org.rlexport.testing.Provers;

/** One suite for both back ends: all cases go through a single replay, and each is judged alone. */
class ConformanceTest {
  @TempDir Path folder;

  @TestFactory
  @Tag("coq")
  Stream<DynamicTest> coq() throws IOException {
    Provers.needCoq();
    return replay(Target.COQ);
  }

  @TestFactory
  @Tag("isabelle")
  Stream<DynamicTest> isabelle() throws IOException {
    Provers.needIsabelle();
    return replay(Target.ISABELLE);
  }

  private Stream<DynamicTest> replay(Target target) throws IOException {
    String only = System.getProperty("conformance.only", "");
    List<Cases.Case> cases =
        Cases.all().stream()
            .filter(c -> Pattern.compile(only).matcher(c.checked().name()).find())
            .toList();
    Pipeline pipeline =
        new Pipeline(Checks.settings(Set.of(target), folder, true, true), stage -> {});
    Outcome outcome = pipeline.export(cases.stream().map(Cases.Case::checked).toList());
    assertEquals(List.of(), outcome.findings());
    return IntStream.range(0, cases.size())
        .mapToObj(
            i ->
                DynamicTest.dynamicTest(
                    cases.get(i).checked().name(),
                    () -> judge(target, cases.get(i), outcome.files().get(i))));
  }

  private static void judge(Target target, Cases.Case expected, FileResult result) {
    String report = result.name() + "\n" + Checks.report(result);
    assertTrue(result.exported(), report);
    assertFalse(report.contains("about the machine alone"), report);
    if (expected.expected() == Cases.Expected.REFUSED) {
      assertEquals(Verdict.REJECTED, Checks.verdict(result), report);
      assertRefusedAtMark(result.replays().get(target), report);
      return;
    }
    Verdict verdict =
        expected.expected() == Cases.Expected.REFUTED ? Verdict.REFUTED : Verdict.CERTIFIED;
    assertEquals(verdict, Checks.verdict(result), report);
    for (Claim claim : result.claims()) {
      assertEquals(List.of(target), result.certifiers(claim), report);
    }
    assertFalse(report.contains("cannot show"), report);
  }

  /** Where the source marks a line with "// refused", the prover's refusal is reported there. */
  private static void assertRefusedAtMark(Replay replay, String report) {
    Span span =
        replay.findings().stream()
            .filter(f -> f.kind() == Finding.Kind.REJECTED)
            .findFirst()
            .orElseThrow()
            .span();
    assertTrue(span.line() > 0, report);
    String text = span.source().text();
    if (text.contains("// refused")) {
      assertTrue(text.lines().toList().get(span.line() - 1).endsWith("// refused"), report);
    }
  }
}
