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
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rlexport.internal.host.Jobs;
import org.rlexport.internal.host.Locks;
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

  private static final Pattern SHARD = Pattern.compile("([1-9][0-9]{0,8})/([1-9][0-9]{0,8})");
  private static final Pattern EXPECTATION = Pattern.compile("(.*?) +(safe|unsafe)(?: .*)?");

  private final Arguments arguments;
  private final Terminal terminal;

  CorpusRunner(Arguments arguments, Terminal terminal) {
    this.arguments = arguments;
    this.terminal = terminal;
  }

  /** Returns 1 if a verdict contradicts the expected one or a prover refuses a certificate. */
  int run(Path root) throws IOException {
    List<Path> problems = shard(problems(root));
    CorpusTable table =
        new CorpusTable(arguments.settings(arguments.folder).targets(), expectations());
    terminal.out(table.header());
    String prefix =
        arguments.shard == null ? "" : "shard-" + arguments.shard.replace("/", "-of-") + "-";
    int size =
        (int)
            Math.min(problems.size(), (long) BATCH * Objects.requireNonNullElse(arguments.jobs, 1));
    for (int start = 0; start < problems.size(); start += size) {
      List<Path> batch = problems.subList(start, Math.min(start + size, problems.size()));
      Settings settings =
          arguments.settings(arguments.folder.resolve(prefix + "batch-" + (start / size + 1)));
      AtomicInteger begun = new AtomicInteger(start);
      Pipeline pipeline =
          new Pipeline(
              settings,
              stage ->
                  progress(
                      "["
                          + (stage.startsWith("checking") ? begun.incrementAndGet() : begun.get())
                          + "/"
                          + problems.size()
                          + "] "
                          + stage));
      Outcome outcome = pipeline.export(check(pipeline, batch));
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

  /** The problems are dealt out in turn, so that the shards get alike shares of each folder. */
  private List<Path> shard(List<Path> problems) {
    Matcher shard = SHARD.matcher(Objects.requireNonNullElse(arguments.shard, "1/1"));
    Arguments.require(
        shard.matches() && Integer.parseInt(shard.group(1)) <= Integer.parseInt(shard.group(2)),
        "--shard is K/N, with K from 1 to N");
    int count = Integer.parseInt(shard.group(2));
    int own = Integer.parseInt(shard.group(1)) - 1;
    return IntStream.range(0, problems.size())
        .filter(i -> i % count == own)
        .mapToObj(problems::get)
        .toList();
  }

  /** The results, in the order of the problems however many are checked at a time. */
  private List<FileResult> check(Pipeline pipeline, List<Path> batch) throws IOException {
    List<Locks.Work<FileResult>> jobs = new ArrayList<>();
    batch.forEach(
        problem -> jobs.add(() -> pipeline.check(Input.file(problem.toString(), model(problem)))));
    return Jobs.all(jobs, Objects.requireNonNullElse(arguments.jobs, 1));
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
    return Stream.of(name + ".inv", name.replaceFirst("\\.[^.]*(\\.gz)?$", ".inv"))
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
