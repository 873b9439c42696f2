package org.rlexport.internal.cli;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rlexport.internal.model.Failure;
import org.rlexport.internal.model.Source;
import org.rlexport.internal.model.Span;
import org.rlexport.internal.pipeline.FileResult;
import org.rlexport.internal.pipeline.Input;
import org.rlexport.internal.pipeline.Outcome;
import org.rlexport.internal.pipeline.Pipeline;
import org.rlexport.internal.pipeline.Settings;
import org.rlexport.internal.smtlib.ProblemReader;
import org.rlexport.internal.syntax.SourceFiles;

/** Works through a folder of problems, and prints a row for each and the totals. */
final class CorpusRunner {
  /** Problems share a prover's start-up in batches of this many. */
  private static final int BATCH = 40;

  private static final Pattern EXPECTATION = Pattern.compile("(.*?) +(safe|unsafe)(?: .*)?");

  private final Arguments arguments;
  private final Terminal terminal;

  CorpusRunner(Arguments arguments, Terminal terminal) {
    this.arguments = arguments;
    this.terminal = terminal;
  }

  /** Returns 1 if a verdict contradicts the expected one or a prover refuses a certificate. */
  int run(Path root) throws IOException {
    List<Path> problems = problems(root);
    CorpusTable table =
        new CorpusTable(arguments.settings(arguments.folder).targets(), expectations());
    terminal.out(table.header());
    for (int start = 0; start < problems.size(); start += BATCH) {
      List<Path> batch = problems.subList(start, Math.min(start + BATCH, problems.size()));
      Settings settings =
          arguments.settings(arguments.folder.resolve("batch-" + (start / BATCH + 1)));
      int[] begun = {start};
      Pipeline pipeline =
          new Pipeline(
              settings, stage -> progress("[" + begun[0] + "/" + problems.size() + "] " + stage));
      List<FileResult> checked = new ArrayList<>();
      for (Path problem : batch) {
        begun[0]++;
        checked.add(pipeline.check(Input.file(problem.toString(), model(problem))));
      }
      Outcome outcome = pipeline.export(checked);
      if (!outcome.findings().isEmpty()) {
        throw new Failure(outcome.findings().get(0));
      }
      for (int i = 0; i < batch.size(); i++) {
        String name = root.relativize(batch.get(i)).toString().replace(File.separatorChar, '/');
        terminal.out(Terminal.plain(table.add(name, outcome.files().get(i))));
      }
    }
    table.totals().forEach(terminal::out);
    return table.hasWrongAnswer() ? 1 : 0;
  }

  private void progress(String stage) {
    if (terminal.isInteractive()) {
      terminal.progress(stage);
    } else {
      terminal.err(Terminal.plain(stage));
    }
  }

  private static List<Path> problems(Path root) {
    Span place = Span.of(new Source(root.toString(), ""));
    if (!Files.isDirectory(root)) {
      throw Failure.invalid(place, "this is not a folder");
    }
    try (Stream<Path> paths = Files.walk(root, FileVisitOption.FOLLOW_LINKS)) {
      List<Path> problems =
          paths
              .filter(Files::isRegularFile)
              .filter(
                  path ->
                      ProblemReader.isProblem(path.toString()) || path.toString().endsWith(".rl"))
              .sorted()
              .toList();
      if (problems.isEmpty()) {
        throw Failure.invalid(place, "there is no .rl, .smt2 or .sl file below this folder");
      }
      return problems;
    } catch (IOException | UncheckedIOException e) {
      throw Failure.invalid(place, "cannot list this folder: " + e.getMessage());
    }
  }

  /**
   * A problem's model is the file beside it with {@code .inv} after, or in place of, its extension.
   */
  private static @Nullable String model(Path problem) {
    String name = problem.toString();
    return Stream.of(name + ".inv", name.replaceFirst("\\.[^.]*$", ".inv"))
        .filter(model -> ProblemReader.isProblem(name) && Files.isRegularFile(Path.of(model)))
        .findFirst()
        .orElse(null);
  }

  private Map<String, String> expectations() {
    Map<String, String> expected = new HashMap<>();
    if (arguments.expected != null) {
      for (String line :
          SourceFiles.read(arguments.expected, arguments.expected.toString())
              .text()
              .lines()
              .toList()) {
        Matcher row = EXPECTATION.matcher(line);
        if (row.matches()) {
          expected.put(row.group(1), row.group(2));
        }
      }
      Arguments.require(
          !expected.isEmpty(),
          arguments.expected + " has no line of a path and then safe or unsafe");
    }
    return expected;
  }
}
