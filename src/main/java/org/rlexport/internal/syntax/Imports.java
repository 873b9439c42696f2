package org.rlexport.internal.syntax;

import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.rlexport.internal.model.Failure;
import org.rlexport.internal.model.Source;
import org.rlexport.internal.syntax.grammar.RlParser.InclusionContext;

/** Reads each imported file once. */
final class Imports {
  private final Map<Path, Declarations> read = new HashMap<>();
  private final Set<Path> open = new HashSet<>();
  private final Function<Path, Source> files;

  Imports(Function<Path, Source> files) {
    this.files = files;
  }

  /** What the file that a line of {@code source} names declares. */
  Declarations of(InclusionContext line, Places places, Function<Source, Declarations> reader) {
    String quoted = line.STRING().getText();
    Path importer;
    Path path;
    try {
      importer = Path.of(places.source().name());
      path = importer.resolveSibling(quoted.substring(1, quoted.length() - 1));
    } catch (InvalidPathException e) {
      throw places.error(line, "this system cannot name that file: " + e.getReason());
    }
    Path key = identity(path);
    open.add(identity(importer));
    if (open.contains(key)) {
      throw places.error(line, "this import makes a cycle: '" + path + "' is still being read");
    } else if (!read.containsKey(key)) {
      Source source;
      try {
        source = files.apply(path);
      } catch (Failure unreadable) {
        throw places.error(line, "cannot import '" + path + "': " + unreadable.finding().message());
      }
      read.put(key, reader.apply(source));
      open.remove(key);
    }
    Declarations declared = Objects.requireNonNull(read.get(key));
    if (declared.machine != null) {
      throw places.error(line, "cannot import '" + path + "': it has a machine");
    }
    return declared;
  }

  private static Path identity(Path path) {
    try {
      return path.toRealPath();
    } catch (IOException missing) {
      return path.toAbsolutePath().normalize();
    }
  }
}
