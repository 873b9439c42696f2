package org.rlexport.internal.coq;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rlexport.internal.certificate.Certificate;
import org.rlexport.internal.certificate.Replay;
import org.rlexport.internal.coq.layout.Paco;
import org.rlexport.internal.coq.replay.Coq;
import org.rlexport.internal.host.Folders;
import org.rlexport.internal.host.Processes;
import org.rlexport.testing.Checks;
import org.rlexport.testing.Provers;

/** An export stands on its own: it needs Coq and make, and not the tool. */
class FolderTest {
  @TempDir Path root;
  private final Certificate count = Checks.certificate(Samples.COUNT);

  private Path moved() throws IOException {
    Samples.export(root.resolve("first"), count);
    return Files.move(root.resolve("first"), root.resolve("some other place"));
  }

  /** Checking Coq's own library again would take most of the time. */
  private static Processes.Result make(Path folder, String paco, String target) {
    String checker = Processes.find("coqchk").isPresent() ? "coqchk" : "rocq check";
    String own = new CoqBackend().version().get().startsWith("Coq") ? "Coq" : "Stdlib";
    String quick =
        "COQCHK=%s -admit %s.ZArith.BinInt -admit %2$s.Lists.List".formatted(checker, own);
    return Provers.run(folder, List.of("make", "-j2", Paco.VARIABLE + "=" + paco, quick, target));
  }

  private static void assertAudited(Processes.Result result, String said) {
    assertTrue(result.succeeded() && result.output().contains(said), result::output);
    assertEquals(1, result.output().lines().filter(Coq.CLOSED::equals).count(), result::output);
  }

  @Test
  @Tag("coq")
  void makeBuildsAndJudgesWithoutPaco() throws IOException {
    Provers.needCoq();
    Path folder = moved();
    assertAudited(make(folder, "builtin", "coqchk"), "Coinduction: built in");
    assertFalse(make(folder, "builtin", "all").output().contains("COQC"));

    Path statement = folder.resolve("test/Statement.v");
    String honest = Files.readString(statement);
    var date = Files.getLastModifiedTime(statement);
    Samples.edit(statement, "st s \\+ 2", "st s + 3");
    Files.setLastModifiedTime(statement, date);
    assertFalse(make(folder, "builtin", "all").succeeded());

    Files.writeString(statement, "\nCheck nothing_of_that_name.");
    String refusal = make(folder, "builtin", "all").output();
    assertTrue(refusal.contains("test/Statement.v\", line 2"), refusal);

    Files.writeString(statement, honest);
    Samples.admit(folder);
    Processes.Result admitted = make(folder, "builtin", "all");
    assertTrue(
        !admitted.succeeded() && admitted.output().contains("the audit failed"), admitted::output);
  }

  @Test
  @Tag("coq")
  void anotherStandardLibraryIsAnotherInstallation() throws IOException {
    Provers.needCoq();
    Path folder = moved();
    Path installed = root.resolve("installed");
    Map<String, String> environment = new HashMap<>(System.getenv());
    environment.put("ROCQPATH", installed.toString());
    Set<String> identities = new HashSet<>();
    Set<String> stamps = new HashSet<>();
    for (String release : List.of("one", "another")) {
      Folders.write(installed, Map.of(Coq.STANDARD_LIBRARY, release));
      identities.add(Coq.find(environment).identity());
      List<String> stampOnly =
          List.of("make", "ROCQPATH=" + installed, "MAKE=true", Paco.VARIABLE + "=builtin");
      assertTrue(Provers.run(folder, stampOnly).succeeded());
      stamps.add(Files.readString(folder.resolve(".make/setup")));
    }
    assertEquals(List.of(2, 2), List.of(identities.size(), stamps.size()));
  }

  @Test
  @Tag("paco")
  void makePicksRealPaco() throws IOException {
    Provers.needPaco();
    assertAudited(make(moved(), "auto", "coqchk"), "Coinduction: real Paco");
  }

  @Test
  @Tag("coq")
  void aReplayCanDoWithoutPaco() throws IOException {
    Provers.needCoq();
    Map<String, String> environment = new HashMap<>(System.getenv());
    environment.put(Paco.VARIABLE, "builtin");
    Replay replay = Samples.replay(new CoqBackend(environment).render(List.of(count)), moved());
    assertEquals(Set.of("doubles", "rests"), replay.certified(), replay::toString);
    assertTrue(replay.prover().endsWith("without Paco"), replay.prover());
  }

  @Test
  @Tag("coq")
  void aBareCoqCompilesTheStandaloneFile() throws IOException {
    Provers.needCoq();
    Files.writeString(root.resolve("alone.v"), new CoqBackend().standalone(count));
    List<String> command = Stream.concat(Provers.coqc().stream(), Stream.of("alone.v")).toList();
    Processes.Result result = Provers.run(root, command);
    assertAudited(result, Coq.CLOSED);
    assertFalse(result.output().contains(",tactics]"), result::output);
  }
}
