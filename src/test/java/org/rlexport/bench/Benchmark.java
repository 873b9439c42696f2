package org.rlexport.bench;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.rlexport.internal.host.Folders;
import org.rlexport.internal.host.Processes;
import org.rlexport.internal.pipeline.Target;
import org.rlexport.testing.Trees;

/** Measures the launcher and the provers, and prints Markdown tables. See scripts/bench. */
public final class Benchmark {
  private static final Path LAUNCHER = Path.of("rl-export").toAbsolutePath();
  private static final int REPEATS = 5;
  private static final Object[] ISABELLE_BUILD = {"isabelle", "build", "-c", "-D", "."};
  private static final Duration BASELINE_LIMIT = Duration.ofSeconds(90);

  private record Row(Usage export, Map<Target, Usage> builds, Map<Target, Long> bytes) {
    double cpu(Target target) {
      return builds.get(target).cpu();
    }
  }

  private final Path scratch = Files.createTempDirectory("rl-bench");
  private final List<Target> targets = new ArrayList<>(List.of(Target.COQ));

  private Benchmark(boolean isabelle) throws IOException {
    if (isabelle) {
      targets.add(Target.ISABELLE);
    }
  }

  public static void main(String[] args) throws IOException {
    List<String> words = List.of(args);
    Benchmark benchmark =
        new Benchmark(Processes.find("isabelle").isPresent() && !words.contains("--no-isabelle"));
    List<Integer> given =
        words.stream().filter(word -> word.matches("[0-9]+")).map(Integer::valueOf).toList();
    boolean all = words.stream().noneMatch(word -> word.matches("[a-z]+"));
    if (all || words.contains("warm")) {
      benchmark.warm();
    }
    if (all || words.contains("editor")) {
      print("%s", Typing.measure(LAUNCHER, benchmark.scratch));
    }
    for (Family family : Family.values()) {
      if (all || words.contains(family.toString())) {
        benchmark.family(
            family, given.isEmpty() ? family.sizes() : given, !words.contains("--no-baselines"));
      }
    }
    if (words.contains("examples")) {
      benchmark.examples();
    }
    Folders.delete(benchmark.scratch);
  }

  /** Medians of the wall times for a small file. */
  private void warm() throws IOException {
    Path gcd = Path.of("examples/gcd.rl").toAbsolutePath();
    replay(Target.COQ, scratch.resolve("cold"), List.of(gcd));
    Files.writeString(scratch.resolve("Load.v"), "From Coq Require Import ZArith Lia.\n");
    Map<String, List<Double>> times = new LinkedHashMap<>();
    for (int i = 0; i < REPEATS; i++) {
      Map<String, Usage> runs = new LinkedHashMap<>();
      runs.put("export", Usage.of(scratch, LAUNCHER, gcd, "--coq", "-o", "export" + i));
      runs.put("`make` in that folder", make(scratch.resolve("export" + i).resolve("coq")));
      runs.put(
          "from source to certified",
          Usage.of(scratch, LAUNCHER, gcd, "--coq", "--replay", "-o", "replay" + i));
      runs.put("`coqc` loading ZArith and Lia", Usage.of(scratch, "coqc", "Load.v"));
      runs.forEach(
          (name, run) ->
              times.computeIfAbsent(name, key -> new ArrayList<>()).add(required(run).wall()));
    }
    print("| gcd.rl | median of %d |%n| --- | --- |", REPEATS);
    times.forEach((name, walls) -> print("| %s | %.2f s |", name, median(walls)));
    print("");
  }

  private void family(Family family, List<Integer> sizes, boolean baselines) throws IOException {
    List<Row> rows = new ArrayList<>();
    String titles =
        targets.stream().map(t -> t + " build | " + t + " size").collect(Collectors.joining(" | "));
    print("| %s | export | %s |%n|%s", family, titles, " --- |".repeat(2 + 2 * targets.size()));
    for (int size : sizes) {
      Row row = measure(family, size);
      rows.add(row);
      print(
          "| %d | %s | %s |",
          size,
          row.export(),
          cells(t -> row.builds().get(t) + " | " + row.bytes().get(t) / 1000 + " kB"));
    }
    Row first = rows.get(0);
    Row last = rows.get(rows.size() - 1);
    if (rows.size() > 1) {
      print(
          "| growth | %s | %s |",
          ratio(last.export(), first.export()),
          cells(
              t ->
                  ratio(last.builds().get(t), first.builds().get(t))
                      + " | "
                      + times(last.bytes().get(t), first.bytes().get(t))));
    }
    if (rows.size() == 3) {
      Row middle = rows.get(1);
      print(
          "| growth from the second, less the first | | %s |",
          cells(t -> times(last.cpu(t) - first.cpu(t), middle.cpu(t) - first.cpu(t)) + " CPU | "));
    }
    print("");
    int size = sizes.get(sizes.size() - 1);
    Optional<Bare> bare = Baselines.of(family, size);
    if (baselines && bare.isPresent()) {
      print("| %s %d | baseline | against it |%n| --- | --- | --- |", family, size);
      compare(bare.get(), last);
    }
  }

  /** Each build starts from nothing, so it includes the library. */
  private Row measure(Family family, int size) throws IOException {
    Path out = scratch.resolve(family + "-" + size);
    Usage export = export(Files.writeString(scratch.resolve(family + ".rl"), family.rl(size)), out);
    Row row = new Row(export, new TreeMap<>(), new TreeMap<>());
    for (Target target : targets) {
      Path folder = out.resolve(target.key());
      row.bytes().put(target, bytes(folder));
      row.builds().put(target, target == Target.COQ ? make(folder) : isabelleBuild(folder));
    }
    return row;
  }

  private void compare(Bare bare, Row product) throws IOException {
    Path folder = Files.createTempDirectory(scratch, "bare");
    Folders.write(folder, bare.files());
    Usage coq = Usage.within(BASELINE_LIMIT, folder, "coqc", "Bare.v");
    print("| Coq | %s | %s |", coq, ratio(product.builds().get(Target.COQ), coq));
    if (targets.contains(Target.ISABELLE)) {
      Usage isabelle = Usage.within(BASELINE_LIMIT, folder, ISABELLE_BUILD);
      print(
          "| Isabelle | %s | %s |",
          isabelle, ratio(product.builds().get(Target.ISABELLE), isabelle));
    }
    print("");
  }

  private void examples() throws IOException {
    List<Path> files;
    try (Stream<Path> paths = Files.walk(Path.of("examples").toAbsolutePath())) {
      files =
          paths
              .filter(
                  p -> p.toString().matches(".*/(classic|nla|designs|bits|maps|processes)/.*\\.rl"))
              .sorted()
              .toList();
    }
    Map<Target, List<Double>> replays = new TreeMap<>();
    for (Target target : targets) {
      replays.put(target, replay(target, scratch.resolve("examples"), files));
    }
    print(
        "| example | export | %s |%n|%s",
        cells(t -> t + " replay | " + t + " size"), " --- |".repeat(2 + 2 * targets.size()));
    for (int i = 0; i < files.size(); i++) {
      Path file = files.get(i);
      Path out = scratch.resolve("example" + i);
      double export = export(file, out).wall();
      List<String> cells = new ArrayList<>();
      for (Target target : targets) {
        long size = bytes(out.resolve(target.key()));
        cells.add(
            String.format(
                Locale.ROOT, "%.1f s | %.0f kB", replays.get(target).get(i), size / 1000.0));
      }
      print(
          "| %s | %.1f s | %s |",
          file.subpath(file.getNameCount() - 2, file.getNameCount()),
          export,
          String.join(" | ", cells));
    }
  }

  private Usage export(Path file, Path out) throws IOException {
    Stream<String> flags = targets.stream().map(target -> "--" + target.key());
    return required(
        Usage.of(scratch, Stream.concat(Stream.of(LAUNCHER, file, "-o", out), flags).toArray()));
  }

  /** The seconds that the tool reports for each file's replay. */
  private List<Double> replay(Target target, Path out, List<Path> files) throws IOException {
    Stream<Object> call = Stream.of(LAUNCHER, "--" + target.key(), "--replay", "--json", "-o", out);
    JsonObject json =
        JsonParser.parseString(
                required(Usage.of(scratch, Stream.concat(call, files.stream()).toArray())).output())
            .getAsJsonObject();
    return json.getAsJsonArray("files").asList().stream()
        .map(
            file ->
                file.getAsJsonObject()
                    .getAsJsonArray("replays")
                    .get(0)
                    .getAsJsonObject()
                    .get("seconds")
                    .getAsDouble())
        .toList();
  }

  private static Usage isabelleBuild(Path folder) throws IOException {
    return Usage.of(folder, ISABELLE_BUILD);
  }

  private static Usage make(Path folder) throws IOException {
    return Usage.of(folder, "make", "-j" + Runtime.getRuntime().availableProcessors());
  }

  private static Usage required(Usage usage) {
    if (!usage.succeeded()) {
      throw new IllegalStateException(usage.output());
    }
    return usage;
  }

  private String cells(Function<Target, String> cell) {
    return targets.stream().map(cell).collect(Collectors.joining(" | "));
  }

  private static String ratio(Usage a, Usage b) {
    return a.succeeded() && b.succeeded()
        ? times(a.wall(), b.wall())
            + ", "
            + times(a.cpu(), b.cpu())
            + " CPU, "
            + times(a.megabytes(), b.megabytes())
            + " memory"
        : "-";
  }

  private static String times(Number a, Number b) {
    return String.format(Locale.ROOT, "%.2f×", a.doubleValue() / b.doubleValue());
  }

  private static double median(List<Double> values) {
    return values.stream().sorted().toList().get(values.size() / 2);
  }

  /** Without the library. */
  private static long bytes(Path folder) throws IOException {
    return Trees.read(folder).entrySet().stream()
        .filter(file -> file.getKey().matches("(?!lib/|paco/).*\\.(v|thy|proofs)"))
        .mapToLong(file -> file.getValue().length())
        .sum();
  }

  private static void print(String format, Object... values) {
    System.out.println(String.format(Locale.ROOT, format, values));
  }
}
