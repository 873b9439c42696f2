package org.rlexport.release;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rlexport.api.RlExport;
import org.rlexport.testing.Call;
import org.rlexport.testing.Provers;

/** What users wrote against the release, in Java, Coq and Isabelle, works unchanged. */
class ReleasedClientsTest {
  private static final Path CLIENTS = Path.of("src/test/resources/release/clients");

  @TempDir Path folder;

  @Test
  @SuppressWarnings("unchecked")
  void aJavaProgramCompilesAndRuns() throws Exception {
    Path api = Path.of(RlExport.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    String[] arguments = {
      "-cp", api.toString(), "-d", folder.toString(), CLIENTS.resolve("Client.java").toString()
    };
    assertEquals(0, ToolProvider.getSystemJavaCompiler().run(null, null, null, arguments));
    URL[] path = {folder.toUri().toURL()};
    try (URLClassLoader loader = new URLClassLoader(path, getClass().getClassLoader())) {
      var client =
          (Function<Path, String>) loader.loadClass("Client").getConstructor().newInstance();
      assertEquals(
          "nat drains=0 used=0 wrong=1 [ACCEPTED, ACCEPTED, REFUTED] true REJECTED Client.java INVALID",
          client.apply(folder.resolve("out")));
    }
  }

  @Test
  @Tag("coq")
  void aCoqFileCompilesAgainstANewExport() throws IOException {
    Provers.needCoq();
    Path coq = export("coq", "User.v");
    succeed(coq, List.of("make", "-j2"));
    List<String> command = new ArrayList<>(Provers.coqc());
    command.addAll(List.of("-Q", "lib", "RL", "-Q", "lamp", "Certificate.lamp", "User.v"));
    succeed(coq, command);
  }

  @Test
  @Tag("isabelle")
  void anIsabelleTheoryBuildsAgainstANewExport() throws IOException {
    Provers.needIsabelle();
    Path isabelle = export("isabelle", "User.thy");
    Path root = isabelle.resolve("ROOT");
    Files.writeString(root, Files.readString(root).replace("Lamp_Audit", "Lamp_Audit User"));
    assertTrue(Files.readString(root).contains("User"));
    succeed(isabelle, List.of("isabelle", "build", "-D", "."));
  }

  private Path export(String prover, String client) throws IOException {
    Call.of(CLIENTS.resolve("lamp.rl"), "--" + prover, "-o", folder).expect(0);
    Files.copy(CLIENTS.resolve(client), folder.resolve(prover).resolve(client));
    return folder.resolve(prover);
  }

  private static void succeed(Path folder, List<String> command) {
    var result = Provers.run(folder, command);
    assertTrue(result.succeeded(), result.output());
  }
}
