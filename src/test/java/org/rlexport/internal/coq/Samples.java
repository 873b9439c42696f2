package org.rlexport.internal.coq;

import static org.junit.jupiter.api.Assertions.assertNotEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.rlexport.internal.certificate.Bundle;
import org.rlexport.internal.certificate.Certificate;
import org.rlexport.internal.certificate.Replay;
import org.rlexport.internal.host.Folders;
import org.rlexport.internal.model.Finding;
import org.rlexport.testing.Checks;

/** Small inputs, and ways to export, alter and replay them. */
public final class Samples {
  static final String MACHINE =
      """
      machine Count {
        var i, s, m : int;
        node a, b, c;
        edge enter : a -> b when m >= 0 do i := 0, s := 0;
        edge skip : a -> c when m < 0 do s := 2 * m;
        edge again : b -> b when i < m do i := i + 1, s := s + 2;
        edge leave : b -> c when i >= m;
      }
      """;

  static final String COUNT =
      MACHINE
          + """
          theorem doubles : at a ~> at c && s = 2 * m
          proof { invariant { b: i <= m && s = 2 * i; } }
          theorem rests : at c && s = 7 ~> s > 6
          proof { trv; }
          """;

  private Samples() {}

  static Bundle export(Path folder, Certificate... certificates) throws IOException {
    Bundle bundle = new CoqBackend().render(List.of(certificates));
    Folders.write(folder, bundle.files());
    return bundle;
  }

  static Replay replay(Bundle bundle, Path folder) throws IOException {
    return bundle.replay(folder, Duration.ofMinutes(10)).get(0);
  }

  static Replay replay(Certificate certificate, Path folder) throws IOException {
    return replay(export(folder, certificate), folder);
  }

  /** Replays {@link #COUNT} with more text at the end of its proofs. */
  public static Replay replayWith(String text, Path folder) throws IOException {
    Bundle bundle = export(folder, Checks.certificate(COUNT));
    Files.writeString(folder.resolve("test/Proofs.v"), bundle.files().get("test/Proofs.v") + text);
    return replay(bundle, folder);
  }

  /** Replaces the first match of a pattern, which must be there. */
  static void edit(Path file, String pattern, String replacement) throws IOException {
    String before = Files.readString(file);
    String after = before.replaceFirst(pattern, replacement);
    assertNotEquals(before, after, pattern);
    Files.writeString(file, after);
  }

  /** Makes the proof of the first theorem's derivation a hole. */
  static void admit(Path folder) throws IOException {
    edit(
        folder.resolve("test/Proofs.v"),
        "(?s)(Lemma u1_established1 .*?\n)Proof\\..*?Qed\\.",
        "$1Admitted.");
  }

  static List<Integer> lines(Replay replay) {
    return replay.findings().stream().map(finding -> finding.span().line()).toList();
  }

  static boolean isRejected(Replay replay) {
    return !replay.findings().isEmpty()
        && replay.findings().stream().allMatch(f -> f.kind() == Finding.Kind.REJECTED);
  }
}
