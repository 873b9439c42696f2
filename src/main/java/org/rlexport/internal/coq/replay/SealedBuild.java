package org.rlexport.internal.coq.replay;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.rlexport.internal.host.Digests;
import org.rlexport.internal.host.Folders;
import org.rlexport.internal.host.Processes;
import org.rlexport.internal.model.Deadline;

/**
 * Compiles one input's files in a folder of the replay's own.
 *
 * <p>A compiled file is reused only with a seal: a hash of its bytes, its source, the compiled
 * files that it needs, and a secret in the cache. No stale or foreign file has one.
 */
public final class SealedBuild {
  /** Where in an exported folder the inputs have their builds. */
  public static final String ROOT = ".replay";

  private final CompiledLibrary library;
  private final Path folder;
  private final List<String> loadPath;
  private final Deadline deadline;
  private final Map<String, String> seals = new ConcurrentHashMap<>();

  public SealedBuild(CompiledLibrary library, Path folder, List<String> loadPath, Deadline deadline)
      throws IOException {
    this.library = library;
    this.folder = folder;
    this.loadPath = loadPath;
    this.deadline = deadline;
    Files.createDirectories(folder);
  }

  /** Removes the builds of inputs that the exported folder no longer holds. */
  public static void forgetOthers(Path exported, Collection<String> folders) throws IOException {
    Path root = exported.resolve(ROOT);
    if (Files.isSymbolicLink(root)) {
      Files.delete(root);
    }
    try (Stream<Path> entries = Files.list(Files.createDirectories(root))) {
      for (Path entry : entries.toList()) {
        if (Files.isSymbolicLink(entry) || !folders.contains(entry.getFileName().toString())) {
          Folders.delete(entry);
        }
      }
    }
  }

  /** Removes all but these files' own, so that nothing else can be loaded. */
  void keepOnly(Collection<String> names) throws IOException {
    try (Stream<Path> entries = Files.list(folder)) {
      for (Path entry : entries.toList()) {
        String file = entry.getFileName().toString();
        String name = file.replaceFirst("\\.(vo|seal|log)$", "");
        if (name.equals(file)
            || !names.contains(name)
            || !Files.isRegularFile(entry, LinkOption.NOFOLLOW_LINKS)) {
          Folders.delete(entry);
        }
      }
    }
  }

  /** Compiles a file whose needs are compiled, or recalls how that went. */
  public Processes.Result compile(String name, String text, List<String> needs) throws IOException {
    List<String> key = new ArrayList<>(List.of(library.secret(), name, text));
    key.addAll(loadPath);
    needs.forEach(need -> key.add(seals.getOrDefault(need, "")));
    Path object = folder.resolve(name + ".vo");
    Path log = folder.resolve(name + ".log");
    Path seal = folder.resolve(name + ".seal");
    if (Stream.of(object, log, seal).allMatch(Files::exists)) {
      String expected = seal(key, object, log);
      if (expected.equals(raw(seal))) {
        seals.put(name, expected);
        return new Processes.Result(0, false, Files.readString(log));
      }
    }
    Files.deleteIfExists(seal);
    Files.deleteIfExists(object);
    Files.writeString(folder.resolve(name + ".v"), text);
    List<String> arguments = new ArrayList<>(loadPath);
    arguments.add(name + ".v");
    Processes.Result result = library.coq().compile(arguments, folder, deadline);
    if (result.succeeded() && !Files.exists(object)) {
      return new Processes.Result(1, false, "Error: Coq stopped before the end of the file.");
    } else if (result.succeeded()) {
      Files.writeString(log, result.output());
      String made = seal(key, object, log);
      Files.writeString(seal, made);
      seals.put(name, made);
    }
    return result;
  }

  private static String seal(List<String> key, Path object, Path log) throws IOException {
    return Digests.of(List.of(Digests.of(key), raw(object), raw(log)));
  }

  private static String raw(Path file) throws IOException {
    return Files.readString(file, StandardCharsets.ISO_8859_1);
  }
}
