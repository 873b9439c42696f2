package org.rlexport.internal.isabelle;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rlexport.internal.host.Cache;
import org.rlexport.internal.host.Digests;
import org.rlexport.internal.host.Folders;
import org.rlexport.internal.host.Processes;
import org.rlexport.internal.host.Resources;
import org.rlexport.internal.model.Deadline;

/**
 * An installed Isabelle. It is run with the user's own settings, but keeps the library's heap and
 * logs in the tool's cache.
 */
final class Installation {
  private static final Duration SETTINGS_LIMIT = Duration.ofMinutes(2);
  private static final Duration BUILD_LIMIT = Duration.ofHours(1);
  private static final List<String> SETTINGS =
      List.of(
          "ISABELLE_HOME",
          "ISABELLE_IDENTIFIER",
          "ISABELLE_HOME_USER",
          "USER_HOME",
          "ISABELLE_HEAPS",
          "ISABELLE_HEAPS_SYSTEM");

  /** The library could not be built. The message is Isabelle's output. */
  static final class BuildFailed extends IOException {
    BuildFailed(String output) {
      super(output);
    }
  }

  private final Path executable;
  private final Map<String, String> settings;

  private Installation(Path executable, Map<String, String> settings) {
    this.executable = executable;
    this.settings = settings;
  }

  /** The Isabelle at that path, or on the PATH, if it is there and reports its settings. */
  static Optional<Installation> find(@Nullable Path given) throws IOException {
    Optional<Path> found =
        given == null ? Processes.find("isabelle") : Optional.of(given.toAbsolutePath());
    if (found.isEmpty() || !Files.isRegularFile(found.get()) || !Files.isExecutable(found.get())) {
      return Optional.empty();
    }
    List<String> command = new ArrayList<>(List.of(found.get().toString(), "getenv"));
    command.addAll(SETTINGS);
    Processes.Result result =
        Processes.run(
            command, Path.of("").toAbsolutePath(), Map.of(), Deadline.after(SETTINGS_LIMIT));
    Map<String, String> settings = new TreeMap<>();
    result
        .output()
        .lines()
        .map(line -> line.split("=", 2))
        .filter(parts -> parts.length == 2 && SETTINGS.contains(parts[0]))
        .forEach(parts -> settings.put(parts[0], parts[1]));
    return settings.size() == SETTINGS.size()
        ? Optional.of(new Installation(found.get(), settings))
        : Optional.empty();
  }

  private String setting(String name) {
    return settings.getOrDefault(name, "");
  }

  String version() {
    String identifier = setting("ISABELLE_IDENTIFIER");
    return identifier.isEmpty() ? "Isabelle (repository version)" : identifier;
  }

  /** The cached folder with the library's sources and its heap, which is built if it is missing. */
  Path heap(HolLibrary library) throws IOException {
    List<String> key = new ArrayList<>(settings.values());
    key.add(HolLibrary.SESSION);
    key.addAll(library.theories());
    for (Path heap : holHeaps(parentHeaps())) {
      key.add(heap + " " + Files.size(heap) + " " + Files.getLastModifiedTime(heap));
    }
    return Cache.standard().folder("isabelle-" + Digests.of(key), folder -> build(library, folder));
  }

  private void build(HolLibrary library, Path folder) throws IOException {
    Folders.write(folder, library.files());
    Folders.write(folder, Map.of("ROOT", library.root()));
    // A release looks for the user's settings under its identifier, but its Docker image does not.
    for (String below : List.of(setting("ISABELLE_IDENTIFIER"), "")) {
      Folders.write(
          folder,
          Map.of(
              Path.of(".isabelle", below, "etc/settings").toString(),
              Resources.text("templates/isabelle/settings")));
    }
    List<String> arguments =
        List.of(
            "build", "-b", "-o", "system_heaps=false", "-d", folder.toString(), HolLibrary.SESSION);
    Processes.Result result = run(folder, arguments, folder, Deadline.after(BUILD_LIMIT));
    if (!result.succeeded()) {
      throw new BuildFailed(result.output());
    }
  }

  /** Runs an ML expression on the library's heap, in a working folder. */
  Processes.Result evaluate(Path heap, String expression, Path work, Deadline deadline)
      throws IOException {
    List<String> arguments =
        List.of(
            "-d",
            heap.toString(),
            "-l",
            HolLibrary.SESSION,
            "-o",
            "system_heaps=false",
            "-o",
            "quick_and_dirty=false",
            "-o",
            "parallel_proofs=0",
            "-o",
            "pide_reports=false",
            "-e",
            expression);
    Processes.Result result = run(heap, prefixed("process", arguments), work, deadline);
    boolean renamed = result.output().contains("Unknown Isabelle tool");
    return renamed ? run(heap, prefixed("ML_process", arguments), work, deadline) : result;
  }

  private Processes.Result run(Path heap, List<String> arguments, Path work, Deadline deadline)
      throws IOException {
    Map<String, String> environment =
        Map.of(
            "ISABELLE_SETTINGS_PRESENT", "",
            "USER_HOME", heap.toString(),
            "RL_USER_HOME", setting("USER_HOME"),
            "RL_ISABELLE_HOME_USER", setting("ISABELLE_HOME_USER"),
            "RL_PARENT_HEAPS", parentHeaps().toString());
    return Processes.run(prefixed(executable.toString(), arguments), work, environment, deadline);
  }

  private static List<String> prefixed(String first, List<String> rest) {
    return Stream.concat(Stream.of(first), rest.stream()).toList();
  }

  /** Where HOL's heap is: with Isabelle itself, unless only the user has built it. */
  private Path parentHeaps() throws IOException {
    Path system = Path.of(setting("ISABELLE_HEAPS_SYSTEM"));
    Path user = Path.of(setting("ISABELLE_HEAPS"));
    return holHeaps(system).isEmpty() && !holHeaps(user).isEmpty() ? user : system;
  }

  private static List<Path> holHeaps(Path heaps) throws IOException {
    if (!Files.isDirectory(heaps)) {
      return List.of();
    }
    try (Stream<Path> platforms = Files.list(heaps)) {
      return platforms
          .map(platform -> platform.resolve("HOL"))
          .filter(Files::isRegularFile)
          .sorted()
          .toList();
    }
  }
}
