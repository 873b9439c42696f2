package org.rlexport.internal.isabelle;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rlexport.internal.certificate.Certificate;
import org.rlexport.internal.host.Folders;
import org.rlexport.internal.host.Processes;
import org.rlexport.testing.Checks;
import org.rlexport.testing.Provers;

/** An exported folder under {@code isabelle build} alone, with no part of the tool involved. */
@Tag("isabelle")
class PlainBuildTest {
  @Test
  void passesWhenMovedAndFailsWhenTamperedWith(@TempDir Path temporary) throws IOException {
    Provers.needIsabelle();
    List<Certificate> certificates = new ArrayList<>();
    certificates.addAll(Collections.nCopies(4, Checks.certificate(Samples.COUNTER)));
    certificates.add(Samples.scripted("x * x >= 0", "by simp"));
    for (String example : List.of("examples/sum.rl", "examples/gcd.rl")) {
      certificates.add(Checks.certificate(Files.readString(Path.of(example))));
    }
    Folders.write(
        temporary.resolve("first"), new IsabelleBackend(null).render(certificates).files());
    Path folder = Files.move(temporary.resolve("first"), temporary.resolve("moved here"));
    Processes.Result honest = build(folder);
    assertTrue(honest.succeeded(), honest.output());

    Samples.edit(folder.resolve("Test_Statement.thy"), "v i < v n", "v i <= v n");
    replaceProofs(
        folder,
        "Test_2",
        "declare [[quick_and_dirty]] theorem counts: counts sorry theorem stays: stays sorry declare [[quick_and_dirty = false]]");
    replaceProofs(folder, "Test_3", "theorem counts: True .. theorem stays: \"stays ==> stays\" .");
    replaceProofs(folder, "Test_4", "axiomatization where counts: counts and stays: stays");
    Samples.edit(folder.resolve("Test_5_Scripts.thy"), "by simp", "sorry");
    separate(folder, List.of("Test", "Test_2", "Test_3", "Test_4", "Test_5"));
    Processes.Result tampered = build(folder);
    assertFalse(tampered.succeeded(), tampered.output());
    for (String complaint :
        List.of(
            "Test_Audit.thy",
            "theorem counts rests on the oracle Pure.skip_proof",
            "no theorem states the claim counts",
            "no theorem states the claim stays",
            "the certificate adds the axiom Test_4_Proof.counts",
            "Test_5_Scripts.thy")) {
      assertTrue(tampered.output().contains(complaint), () -> complaint + "\n" + tampered.output());
    }
  }

  private static void replaceProofs(Path folder, String stem, String text) throws IOException {
    Samples.edit(
        folder.resolve(stem + "_Proof.thy"), "replay_proofs \"" + stem + ".proofs\"", text);
  }

  /** Gives each input a session of its own, since a session stops at its first error. */
  private static void separate(Path folder, List<String> stems) throws IOException {
    HolLibrary library = HolLibrary.with(List.of());
    StringBuilder root = new StringBuilder(library.root());
    for (String stem : stems) {
      Path own = Files.createDirectory(folder.resolve(stem));
      for (String ending :
          List.of("_Statement.thy", "_Scripts.thy", "_Proof.thy", "_Audit.thy", ".proofs")) {
        if (Files.exists(folder.resolve(stem + ending))) {
          Files.move(folder.resolve(stem + ending), own.resolve(stem + ending));
        }
      }
      root.append(
          "session RL_Tampered_%1$s in %1$s = %2$s + theories %1$s_Audit\n"
              .formatted(stem, HolLibrary.SESSION));
    }
    Files.writeString(folder.resolve("ROOT"), root);
  }

  private static Processes.Result build(Path folder) {
    return Provers.run(folder, List.of("isabelle", "build", "-D", "."));
  }
}
