package org.rlexport.packaged;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.rlexport.internal.host.Processes;
import org.rlexport.testing.Call;
import org.rlexport.testing.Provers;

/**
 * Runs the fenced blocks of the README and the manual, each page in a folder of its own.
 *
 * <ul>
 *   <li>{@code rl}: a file that is accepted. A first line {@code // NAME.rl} saves it for later
 *       blocks.
 *   <li>{@code sh}: commands that succeed.
 *   <li>{@code console}: commands after {@code $}, each with its output, where {@code ...} is any
 *       text.
 *   <li>{@code java}: a program that succeeds.
 * </ul>
 */
class ManualIT {
  private static final Pattern BLOCK = Pattern.compile("(?ms)^```(rl|sh|console|java)\n(.*?)^```$");
  private static final Pattern LINK = Pattern.compile("]\\(([^):#]*)(?:#([^)]*))?\\)");
  private static final Path ROOT = Path.of("").toAbsolutePath();

  @TempDir Path scratch;

  private static List<Path> pages() throws IOException {
    try (Stream<Path> docs = Files.list(ROOT.resolve("docs"))) {
      return Stream.concat(Stream.of(ROOT.resolve("README.md")), docs.sorted())
          .filter(page -> page.toString().endsWith(".md"))
          .toList();
    }
  }

  @TestFactory
  List<DynamicTest> everyBlockRuns() throws IOException {
    List<DynamicTest> tests = new ArrayList<>();
    for (Path page : pages()) {
      Path folder = Files.createDirectory(scratch.resolve(page.getFileName()));
      for (String name : List.of("rl-export", "examples", "target")) {
        Files.createSymbolicLink(folder.resolve(name), ROOT.resolve(name));
      }
      BLOCK
          .matcher(Files.readString(page))
          .results()
          .forEach(
              block ->
                  tests.add(
                      DynamicTest.dynamicTest(
                          page.getFileName()
                              + ": "
                              + block.group(2).lines().findFirst().orElseThrow(),
                          () -> run(folder, block.group(1), block.group(2)))));
    }
    return tests;
  }

  /** JUnit warns of each link that it finds in a temporary folder. */
  @AfterEach
  void removeLinks() throws IOException {
    try (Stream<Path> paths = Files.walk(scratch, 2)) {
      for (Path link : paths.filter(Files::isSymbolicLink).toList()) {
        Files.delete(link);
      }
    }
  }

  @Test
  void everyLinkLeadsSomewhereAndEveryFlagIsDescribed() throws IOException {
    for (Path page : pages()) {
      for (var link : LINK.matcher(Files.readString(page)).results().toList()) {
        Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
        assertTrue(Files.exists(target), page + " links to " + target);
        assertTrue(
            link.group(2) == null || anchors(target).contains(link.group(2)),
            page + " links to " + link.group());
      }
    }
    String reference = Files.readString(ROOT.resolve("docs/command-line.md"));
    Pattern.compile("--[a-z-]+")
        .matcher(Call.of("--help").out())
        .results()
        .forEach(flag -> assertTrue(reference.contains("`" + flag.group()), flag.group()));
  }

  private static List<String> anchors(Path page) throws IOException {
    return Files.readAllLines(page).stream()
        .filter(line -> line.startsWith("#"))
        .map(
            line ->
                line.toLowerCase(Locale.ROOT)
                    .replaceAll("[^a-z0-9 -]", "")
                    .strip()
                    .replace(' ', '-'))
        .toList();
  }

  private static void run(Path folder, String kind, String text) throws IOException {
    switch (kind) {
      case "rl" -> {
        String name =
            text.matches("(?s)// \\S+\\.rl\n.*")
                ? text.substring(3, text.indexOf('\n'))
                : "snippet.rl";
        Call.of(
                Files.writeString(folder.resolve(name), text),
                "--allow-scripts",
                "--coq",
                "-o",
                folder.resolve("snippet"))
            .expect(0);
      }
      case "java" -> {
        Files.writeString(folder.resolve("Snippet.java"), text);
        shell(folder, "java -cp target/rl-export.jar Snippet.java");
      }
      case "sh" -> {
        // The project's own build and scripts are what runs this test, or take far too long for it.
        List<String> lines =
            text.replace("\\\n", "")
                .lines()
                .filter(line -> !line.matches("(mvn|scripts/).*"))
                .toList();
        shell(folder, "set -e\n" + String.join("\n", lines));
      }
      default ->
          Pattern.compile("(?m)^\\$ ")
              .splitAsStream(text)
              .skip(1)
              .forEach(step -> converse(folder, step));
    }
  }

  private static void converse(Path folder, String step) {
    String[] commandAndOutput = step.split("\n", 2);
    String expected =
        Arrays.stream(commandAndOutput[1].split("\\.\\.\\.\n?", -1))
            .map(Pattern::quote)
            .collect(Collectors.joining(".*"));
    String output = shell(folder, commandAndOutput[0]);
    assertTrue(output.matches("(?s)" + expected), step + "\nbut the output is:\n" + output);
  }

  private static String shell(Path folder, String script) {
    if (script.matches("(?s).*(isabelle build|--isabelle[^\n]*--replay).*")) {
      Provers.needIsabelle();
    }
    if (script.contains("PACO=real")) {
      Provers.needPaco();
    }
    Processes.Result result = Provers.run(folder, List.of("bash", "-c", script));
    assertTrue(result.succeeded(), script + "\n" + result.output());
    return result.output();
  }
}
