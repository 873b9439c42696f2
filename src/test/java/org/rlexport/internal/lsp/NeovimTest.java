package org.rlexport.internal.lsp;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rlexport.internal.cli.Main;
import org.rlexport.internal.host.Processes;
import org.rlexport.internal.model.Deadline;
import org.rlexport.testing.Provers;

/** The command line's server under a real editor, set up by the file that is shipped. */
class NeovimTest {
  @Test
  @Tag("neovim")
  void aProofIsWrittenInNeovim(@TempDir Path folder) throws IOException {
    Provers.needNeovim();
    Path launcher =
        Files.writeString(
            folder.resolve("rl-export"),
            "#!/bin/sh\nexec \"$JAVA\" -XX:TieredStopAtLevel=1 "
                + Main.class.getName()
                + " \"$@\"\n");
    assertTrue(launcher.toFile().setExecutable(true));
    Files.writeString(
        folder.resolve("count.rl"),
        """
        machine Count {
          var i, n : nat;
          node busy, done;
          edge tick : busy -> busy when i < n do i := i + 1;
          edge exit : busy -> done when i >= n;
        }
        def counted = at done && i = n;
        theorem t : at busy && i = 0 ~> counted
        proof {
          auto;
        }
        """);
    Processes.Result result =
        Processes.run(
            List.of(
                "nvim",
                "--headless",
                "-n",
                "-i",
                "NONE",
                "-u",
                Path.of("editors/neovim/rl.lua").toAbsolutePath().toString(),
                "-S",
                Path.of("src/test/resources/editors/session.lua").toAbsolutePath().toString()),
            folder,
            Map.of(
                "PATH", folder + File.pathSeparator + System.getenv("PATH"),
                "JAVA", Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "CLASSPATH",
                    Stream.of(System.getProperty("java.class.path").split(File.pathSeparator, -1))
                        .map(entry -> Path.of(entry).toAbsolutePath().toString())
                        .collect(Collectors.joining(File.pathSeparator)),
                "XDG_CACHE_HOME", folder.toString(),
                "XDG_STATE_HOME", folder.toString()),
            Deadline.after(Duration.ofMinutes(5)));
    assertTrue(result.succeeded(), result::output);
    for (String piece :
        List.of(
            "line 8: accepted",
            "goal: at busy && i = 0",
            "definition: line 7",
            "~> over proof {   invariant {",
            "line 4: unknown name 'j'",
            "line 10: edge 'tick' on line 4 leads to a state where this is false")) {
      assertTrue(result.output().contains(piece), () -> "no '" + piece + "' in " + result.output());
    }
  }
}
