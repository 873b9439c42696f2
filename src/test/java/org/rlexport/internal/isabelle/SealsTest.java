package org.rlexport.internal.isabelle;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.rlexport.internal.certificate.Bundle;
import org.rlexport.internal.certificate.Certificate;
import org.rlexport.internal.certificate.Replay;
import org.rlexport.internal.host.Folders;
import org.rlexport.internal.obligation.Sequent;
import org.rlexport.internal.plan.Plan;
import org.rlexport.testing.Checks;
import org.rlexport.testing.Provers;

class SealsTest {
  private static final String TEXT =
      """
      machine M { var x : int; node a, b, c; edge a -> b do x := x + 1; edge b -> c do x := x + 2; }
      theorem last : at b && x >= 1 ~> at c && x >= 3 proof { stp; trv; }
      theorem both : at a && x >= 0 ~> at c && x >= 3 proof { stp; use last; }
      theorem other : at a && x = 5 ~> at b && x = 6 proof { stp; trv; }
      """;

  private static Fingerprints fingerprints(String text) {
    return new Fingerprints(TheoryFiles.of(Checks.certificate(text), "Test"));
  }

  @ParameterizedTest
  @CsvSource({
    "machine M, // A comment.~machine M, last both other",
    "x = 6, x > 5, last both",
    "x = 6 proof { stp;, x = 6 proof { stp; str at b && x = 6;, last both",
    "x >= 1 ~>, x > 0 ~>, other",
    "x >= 0 ~>, x = 0 ~>, other",
    "x + 2, x + 3, ''"
  })
  void anEditSparesWhatItDoesNotTouch(String old, String edit, String spared) {
    Collection<String> known = fingerprints(TEXT).hashes().values();
    assertEquals(
        spared.isEmpty() ? Set.of() : Set.of(spared.split(" ")),
        fingerprints(TEXT.replace(old, edit.replace(".~", ".\n"))).spared(known::contains));
  }

  @Test
  @Tag("isabelle")
  void isabelleReplaysOnlyWhatHasChanged(@TempDir Path folder) throws IOException {
    Provers.needIsabelle();
    Set<String> all = Set.of("last", "both", "other");
    assertEquals(all, replay(Checks.certificate(TEXT), folder).certified());
    assertEquals(Duration.ZERO, replay(Checks.certificate(TEXT), folder).time());

    // Every plan is spoilt, so whatever is replayed is refused.
    Certificate edited = Checks.certificate(TEXT.replace("x = 6", "x > 5"));
    Map<Sequent, Plan> spoilt = new HashMap<>(edited.plans());
    spoilt.replaceAll((sequent, plan) -> new Plan(List.of(), plan.clauses().subList(0, 1)));
    Replay replay = replay(new Certificate(edited.development(), spoilt), folder);
    assertEquals(Set.of("last", "both"), replay.certified());
    assertFalse(replay.findings().isEmpty());
  }

  private static Replay replay(Certificate certificate, Path folder) throws IOException {
    Bundle bundle = new IsabelleBackend(null).render(List.of(certificate));
    Folders.write(folder, bundle.files());
    return bundle.replay(folder, Duration.ofMinutes(2)).get(0);
  }
}
