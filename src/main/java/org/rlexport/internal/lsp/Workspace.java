package org.rlexport.internal.lsp;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.rlexport.internal.host.Digests;
import org.rlexport.internal.model.Failure;
import org.rlexport.internal.model.Finding;
import org.rlexport.internal.model.Source;
import org.rlexport.internal.model.Span;
import org.rlexport.internal.pipeline.ErrorBoundary;
import org.rlexport.internal.syntax.Draft;
import org.rlexport.internal.syntax.Index;
import org.rlexport.internal.syntax.RlReader;
import org.rlexport.internal.syntax.SourceFiles;

/** The files that the editor has open, over those on the disk. */
final class Workspace {
  /** How many entries of the folders are looked at for files that import another. */
  private static final int MOST_ENTRIES = 100_000;

  /** A text that hides the file on the disk. */
  record Unsaved(String uri, int version, String text) {}

  final Map<Path, Unsaved> open = new LinkedHashMap<>();
  final List<Path> roots = new ArrayList<>();

  /** The one path of a file. What is no file, such as a new buffer, gets a path of its own. */
  static Path path(String uri) {
    try {
      URI parsed = URI.create(uri);
      if ("file".equalsIgnoreCase(parsed.getScheme())) {
        return identity(Path.of(parsed));
      }
    } catch (IllegalArgumentException noPath) {
      return unnamed(uri);
    }
    return unnamed(uri);
  }

  private static Path unnamed(String uri) {
    return Path.of("unsaved-" + Digests.of(List.of(uri)) + ".rl").toAbsolutePath();
  }

  private static Path identity(Path path) {
    try {
      return path.toRealPath();
    } catch (IOException missing) {
      return path.toAbsolutePath().normalize();
    }
  }

  Reading read(Path path) {
    return read(path, Map.of());
  }

  /** The file as it would read if some files had other texts. */
  Reading read(Path path, Map<Path, String> changed) {
    Map<Source, Buffer> buffers = new HashMap<>();
    Set<Path> sought = new HashSet<>();
    Function<Path, Source> files =
        file -> {
          sought.add(identity(file));
          Buffer buffer = buffer(file, changed);
          buffers.put(buffer.source, buffer);
          return buffer.source;
        };
    List<Draft> made = new ArrayList<>();
    List<Finding> mishap =
        ErrorBoundary.of(Span.NONE, () -> made.add(RlReader.draft(files.apply(path), files)));
    if (made.isEmpty()) {
      Buffer blank = new Buffer(uri(path), path, path.toString(), "");
      return new Reading(
          blank, new Draft(Index.empty(blank.source), Optional.empty(), mishap), Map.of(), sought);
    }
    return new Reading(
        Objects.requireNonNull(buffers.get(made.get(0).index().source())),
        made.get(0),
        buffers,
        sought);
  }

  private String uri(Path path) {
    Unsaved unsaved = open.get(path);
    return unsaved == null ? path.toUri().toString() : unsaved.uri();
  }

  private Buffer buffer(Path file, Map<Path, String> changed) {
    Path path = identity(file);
    Unsaved unsaved = open.get(path);
    String text = changed.get(path);
    if (text == null) {
      text = unsaved == null ? saved(file) : unsaved.text();
    }
    return new Buffer(uri(path), path, file.toString(), text);
  }

  /** The text as an editor would open it. */
  private static String saved(Path file) {
    String clean = SourceFiles.read(file, file.toString()).text();
    try {
      String text = Files.readString(file);
      return text.indexOf('\0') >= 0 ? clean : text.replaceFirst("^\uFEFF", "");
    } catch (IOException otherEncoding) {
      return clean;
    }
  }

  /**
   * The file itself and all that import it, of those that are open or in the workspace's folders.
   */
  List<Reading> reaching(Path file) {
    Set<Path> candidates = new LinkedHashSet<>(List.of(file));
    candidates.addAll(open.keySet());
    Deque<Path> folders = new ArrayDeque<>(roots);
    if (roots.stream().noneMatch(file::startsWith)) {
      Optional.ofNullable(file.getParent()).ifPresent(folders::push);
    }
    for (int seen = 0; !folders.isEmpty() && seen < MOST_ENTRIES; ) {
      for (Path entry : entries(folders.remove())) {
        seen++;
        String name = String.valueOf(entry.getFileName());
        if (!name.startsWith(".") && Files.isDirectory(entry, LinkOption.NOFOLLOW_LINKS)) {
          folders.add(entry);
        } else if (name.endsWith(".rl") && Files.isRegularFile(entry) && mayImport(entry)) {
          candidates.add(identity(entry));
        }
      }
    }
    return candidates.stream()
        .map(this::read)
        .filter(reading -> reading.sought().contains(file))
        .toList();
  }

  private static List<Path> entries(Path folder) {
    try (Stream<Path> entries = Files.list(folder)) {
      return entries.sorted().toList();
    } catch (IOException | UncheckedIOException unreadable) {
      return List.of();
    }
  }

  private static boolean mayImport(Path file) {
    try {
      return SourceFiles.read(file, "").text().contains("import");
    } catch (Failure unreadable) {
      return false;
    }
  }
}
