package org.rlexport.internal.pipeline;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rlexport.internal.cli.Main;
import org.rlexport.internal.host.Folders;
import org.rlexport.testing.Forked;

/** One core and several give the same messages and the same certificates. */
class CoresTest {
  private static final List<String> INPUTS =
      List.of(
          "examples/gcd.rl",
          "src/test/resources/imports/safe/recursion.smt2",
          "examples/rejected/off-by-one.rl",
          "src/test/resources/conformance/refuted/always.rl");

  @Test
  void theOutputIsTheSame(@TempDir Path folder) throws IOException {
    Map<String, String> alone = output(folder, 1);
    assertTrue(
        alone.get("").contains("accepted") && alone.get("").contains("refuted"), alone.get(""));
    assertTrue(alone.keySet().stream().anyMatch(name -> name.endsWith(".thy")));
    assertEquals(alone, output(folder, 4));
  }

  /** Each file that is written, and what is printed under the empty name. */
  private static Map<String, String> output(Path folder, int cores) throws IOException {
    Path out = folder.resolve("out");
    List<String> words = new ArrayList<>(INPUTS);
    words.addAll(List.of("--coq", "--isabelle", "--timeout", "3600", "-o", out.toString()));
    Map<String, String> texts = new TreeMap<>();
    texts.put(
        "",
        Forked.output(
            Main.class,
            List.of("-XX:ActiveProcessorCount=" + cores),
            words.toArray(String[]::new)));
    try (Stream<Path> files = Files.walk(out)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        texts.put(out.relativize(file).toString(), Files.readString(file));
      }
    }
    Folders.delete(out);
    return texts;
  }
}
