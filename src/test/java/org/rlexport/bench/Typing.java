package org.rlexport.bench;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import org.rlexport.testing.Editor;

/** Times the language server from an edit of a 200-line file to what the editor then shows. */
final class Typing {
  private static final int EDITS = 11;
  private static final int LINES = 200;

  private Typing() {}

  /** One line with the medians and the worst times. Each edit is new, so none is remembered. */
  static String measure(Path launcher, Path folder) throws IOException {
    String sum = Files.readString(Path.of("examples/sum.rl"));
    String theorems = sum.substring(sum.indexOf("theorem cyclic"));
    StringBuilder text = new StringBuilder(sum);
    for (int i = 0; text.toString().lines().count() < LINES; i++) {
      text.append(theorems.replaceAll("theorem \\w+", "$0_" + i));
    }
    Process server =
        new ProcessBuilder(launcher.toString(), "--lsp")
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    Editor editor = new Editor(server.getInputStream(), server.getOutputStream(), folder);
    Path file = folder.resolve("typing.rl");
    editor.type(file, text.toString());
    editor.settled(file);
    List<Double> errors = new ArrayList<>();
    List<Double> verdicts = new ArrayList<>();
    for (int i = 0; i < EDITS; i++) {
      String invariant = "c1: i <= m && s = triangle(i)";
      long start = System.nanoTime();
      editor.type(file, text.toString().replace(invariant, invariant + " && unknown" + i));
      editor.await(file, shown -> shown.toString().contains("unknown name"));
      errors.add((System.nanoTime() - start) / 1e9);
      start = System.nanoTime();
      editor.type(file, text.toString().replace(invariant, invariant + " && i + " + i + " >= 0"));
      assertTrue(editor.settled(file).stream().allMatch(each -> each.endsWith(" accepted")));
      verdicts.add((System.nanoTime() - start) / 1e9);
    }
    editor.quit();
    return String.format(
        Locale.ROOT,
        "editor, %d lines, median (worst) of %d edits: error %s, verdict %s%n",
        text.toString().lines().count(),
        EDITS,
        summary(errors),
        summary(verdicts));
  }

  private static String summary(List<Double> seconds) {
    return String.format(
        Locale.ROOT,
        "%.2f s (%.2f s)",
        seconds.stream().sorted().toList().get(seconds.size() / 2),
        Collections.max(seconds));
  }
}
