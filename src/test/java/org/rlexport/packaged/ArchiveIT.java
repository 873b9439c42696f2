package org.rlexport.packaged;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rlexport.internal.host.Processes;
import org.rlexport.internal.model.Limits;
import org.rlexport.testing.Provers;

/** The archive, unpacked somewhere odd and used from elsewhere, by a user who is not root. */
class ArchiveIT {
  @TempDir static Path root;
  private static Path home;
  private static Path work;

  @BeforeAll
  static void unpack() throws IOException {
    Path archive;
    try (Stream<Path> built = Files.list(Path.of("target").toAbsolutePath())) {
      archive = built.filter(path -> path.toString().endsWith(".tar.gz")).findFirst().orElseThrow();
    }
    home = Files.createDirectory(root.resolve("my tools"));
    work = Files.createDirectory(root.resolve("work $dir"));
    Files.createSymbolicLink(work.resolve("link"), Path.of("../my tools/bin/rl-export"));
    assertTrue(
        Provers.run(home, List.of("tar", "xzf", archive.toString(), "--strip-components=1"))
            .succeeded());
    assertTrue(Provers.run(root, List.of("chmod", "a+rwx", ".", work.toString())).succeeded());
  }

  /**
   * Runs a shell line in the work folder, in the C locale, dropping root's rights if it has them.
   */
  private static Processes.Result shell(int exitCode, String line) {
    List<String> command = new ArrayList<>();
    if (System.getProperty("user.name").equals("root")) {
      command.addAll(List.of("setpriv", "--reuid=65534", "--regid=65534", "--clear-groups"));
    }
    command.addAll(
        List.of(
            "env",
            "-u",
            "XDG_CACHE_HOME",
            "-u",
            "RL_EXPORT_CACHE",
            "HOME=" + work,
            "LC_ALL=C",
            "EXAMPLES=" + home.resolve("examples"),
            "bash",
            "-c",
            line));
    Processes.Result result = Provers.run(work, command);
    assertEquals(exitCode, result.exitCode(), result.output());
    return result;
  }

  @Test
  @Tag("coq")
  void exportsAndReplaysAFileWithAnyName() {
    Provers.needCoq();
    String output =
        shell(
                0,
                "f=$(printf 'gr\\303\\266\\303\\237ter teiler.rl'); cp \"$EXAMPLES/gcd.rl\" \"$f\" && ./link \"$f\" --coq --replay --report")
            .output();
    assertTrue(output.contains("größter teiler.rl:42:9: correct: certified by "), output);
  }

  @Test
  void hasAVersionAManPageAndCompletion() throws IOException {
    assertTrue(
        shell(0, "./link --version")
            .output()
            .matches("(?s)rl-export \\d+\\.\\d+.*Z3: .*Coq: .*Isabelle: .*"));
    assertTrue(
        Files.readString(home.resolve("share/man/man1/rl-export.1"))
            .contains(".B \\-\\-no\\-precheck"));
    String complete =
        ". \"$EXAMPLES/../share/bash-completion/completions/rl-export\"; COMP_WORDS=(rl-export --stan); COMP_CWORD=1;"
            + " COMP_LINE='rl-export --stan'; _complete_rl-export 2>/dev/null; echo \"${COMPREPLY[@]}\"";
    assertEquals("--standalone", shell(0, complete).output().strip());
  }

  @Test
  void z3IsUnpackedIntoTheCache() {
    shell(0, "./link --version && test -f .cache/rl-export/z3-*/libz3.so");
  }

  @Test
  void itServesAnEditor() {
    String request = "{\"jsonrpc\":\"2.0\",\"id\":1,\"method\":\"initialize\",\"params\":{}}";
    String line =
        "printf 'Content-Length: "
            + request.length()
            + "\\r\\n\\r\\n"
            + request
            + "' | ./link --lsp";
    assertTrue(shell(1, line).output().contains("\"hoverProvider\":true"));
  }

  @Test
  void withoutTheSolverItSaysSoAndStillExports() {
    String foreign = "RL_EXPORT_JAVA_OPTS=-Dos.arch=none ./link ";
    shell(0, foreign + "\"$EXAMPLES/sum.rl\" --coq -o unsolved && test -f unsolved/coq/Makefile");
    assertTrue(shell(0, foreign + "--version").output().contains("native library"));
  }

  @Test
  void inputPastALimitIsRefusedInLittleMemory() throws IOException {
    String machine = "machine M { var x : int; node a; } def d = ";
    List<String> bodies =
        List.of(
            "(".repeat(3_000_000),
            "9 ^ 9 ^ 9 ^ 9;",
            "1" + "0".repeat(3_000_000) + ";",
            " ".repeat(Limits.FILE_BYTES));
    for (int i = 0; i < bodies.size(); i++) {
      Files.writeString(work.resolve("limit" + i + ".rl"), machine + bodies.get(i));
    }
    String output = shell(2, "RL_EXPORT_JAVA_OPTS=-Xmx128m ./link limit?.rl").output();
    assertEquals(
        bodies.size(),
        output.lines().filter(line -> line.matches("limit.*: error: .*")).count(),
        output);
    assertFalse(output.contains("memory"), output);
  }

  /** A job in the background inherits SIGINT as ignored, and no shell can undo that; env can. */
  @Test
  void anInterruptEndsTheProversWholeTree() throws Exception {
    Path fake =
        Files.writeString(
            work.resolve("isabelle"),
            "#!/bin/sh\nsh -c 'echo $$ >\"$HOME/pid\"; exec sleep 600' &\nwait\n");
    assertTrue(fake.toFile().setExecutable(true, false));
    shell(
        130,
        "env --default-signal=INT ./link \"$EXAMPLES/sum.rl\" --isabelle --replay --isabelle-path ./isabelle -o stopped & tool=$!;"
            + " while [ ! -s pid ] && kill -0 $tool; do sleep 0.1; done; kill -INT $tool; wait $tool");
    Provers.assertEnds(Long.parseLong(Files.readString(work.resolve("pid")).strip()));
  }
}
