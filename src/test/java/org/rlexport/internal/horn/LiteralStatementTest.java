package org.rlexport.internal.horn;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rlexport.internal.certificate.Bundle;
import org.rlexport.internal.certificate.Certificate;
import org.rlexport.internal.certificate.Replay;
import org.rlexport.internal.host.Folders;
import org.rlexport.internal.model.Finding;
import org.rlexport.internal.model.HornProof;
import org.rlexport.internal.pipeline.Input;
import org.rlexport.internal.pipeline.Pipeline;
import org.rlexport.internal.pipeline.Settings;
import org.rlexport.internal.pipeline.Target;
import org.rlexport.testing.Provers;

/** Both provers refuse a statement in which a clause is changed, and certify its neighbour. */
class LiteralStatementTest {
  private static final Duration LIMIT = Duration.ofMinutes(5);

  @Test
  @Tag("coq")
  void coqRefusesAChangedClause(@TempDir Path folder) throws IOException {
    Provers.needCoq();
    replay(Target.COQ, folder);
  }

  @Test
  @Tag("isabelle")
  void isabelleRefusesAChangedClause(@TempDir Path folder) throws IOException {
    Provers.needIsabelle();
    replay(Target.ISABELLE, folder);
  }

  private static void replay(Target target, Path folder) throws IOException {
    Settings settings =
        new Settings(Set.of(target), folder, false, false, true, false, null, null, null);
    List<Path> problems = new ArrayList<>();
    problems.add(
        Files.writeString(
            folder.resolve("intact.smt2"),
            "(declare-fun P (Int) Bool) (assert (P 1)) (assert (not (P (+ 41 1))))"));
    int intact = problems.size();
    problems.add(
        Files.writeString(
            folder.resolve("solved.smt2"),
            "(declare-fun P (Int) Bool) (assert (P 1)) (assert (not (P (+ 40 2))))"));
    problems.add(
        Files.writeString(
            folder.resolve("refuted.smt2"),
            "(declare-fun P (Int) Bool) (assert (P 42)) (assert (not (P (+ 40 2))))"));
    List<Certificate> certificates =
        problems.stream()
            .map(
                problem ->
                    new Pipeline(settings, stage -> {})
                        .check(Input.file(problem.toString(), null))
                        .analysis()
                        .orElseThrow()
                        .certificate())
            .toList();
    certificates.forEach(
        certificate ->
            assertTrue(
                certificate.development().document().horn() != null, certificate.sourceName()));
    Bundle bundle = settings.backend(target).render(certificates);
    Map<String, String> files = new TreeMap<>(bundle.files());
    files.replaceAll(
        (name, text) ->
            name.contains("Statement.") ? text.replace("P (40 + 2)", "P (40 - 39)") : text);
    Folders.write(folder.resolve("out"), files);
    List<Replay> replays = bundle.replay(folder.resolve("out"), LIMIT);
    for (int i = 0; i < problems.size(); i++) {
      Replay replay = replays.get(i);
      assertEquals(
          i < intact ? Set.of(HornProof.CLAIM) : Set.of(),
          replay.certified(),
          problems.get(i) + ": " + replay.findings());
      assertEquals(
          i >= intact,
          replay.findings().stream().anyMatch(f -> f.kind() == Finding.Kind.REJECTED),
          problems.get(i).toString());
    }
  }
}
