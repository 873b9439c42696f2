package org.rlexport.internal.lsp;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.WorkspaceEdit;
import org.rlexport.internal.model.Failure;
import org.rlexport.internal.model.Finding;
import org.rlexport.internal.model.Identifiers;
import org.rlexport.internal.model.Span;
import org.rlexport.internal.syntax.Extent;
import org.rlexport.internal.syntax.Index;
import org.rlexport.internal.syntax.Symbol;

/** Finds and renames the mentions of a symbol, in its file and in all that import that. */
final class Usages {
  private final Workspace workspace;
  private final Location declaration;
  private final Symbol symbol;
  private final List<Reading> readings;

  Usages(Workspace workspace, Reading reading, Symbol symbol) {
    this.workspace = workspace;
    this.symbol = symbol;
    this.declaration = reading.location(symbol.place());
    boolean shared =
        symbol.kind() != Symbol.Kind.LOCAL
            && reading.index().files().stream()
                .filter(file -> file.source().equals(symbol.place().source()))
                .flatMap(file -> file.outline().stream())
                .noneMatch(declared -> declared.kind() == Symbol.Kind.MACHINE);
    this.readings =
        shared ? workspace.reaching(reading.of(symbol.place().source()).path) : List.of(reading);
  }

  List<Location> locations(boolean withDeclaration) {
    return readings.stream()
        .flatMap(
            reading ->
                reading.index().files().stream()
                    .flatMap(file -> mentions(reading, file))
                    .map(reading::location))
        .filter(location -> withDeclaration || !location.equals(declaration))
        .distinct()
        .toList();
  }

  private Stream<Extent> mentions(Reading reading, Index file) {
    return file.mentions().stream()
        .filter(
            mention ->
                mention.symbol().name().equals(symbol.name())
                    && reading.location(mention.symbol().place()).equals(declaration))
        .map(Index.Mention::place);
  }

  /** Throws a {@link Failure} unless every name in the edited files means what it did. */
  WorkspaceEdit renamed(String name) {
    if (!Identifiers.legal(name).equals(name)) {
      throw Failure.invalid(Span.NONE, "'" + name + "' is not a name");
    }
    Map<String, List<TextEdit>> edits = new LinkedHashMap<>();
    Map<Path, String> texts = new HashMap<>();
    for (Reading reading : readings) {
      if (!reading.draft().errors().isEmpty()) {
        throw Failure.invalid(
            Span.NONE,
            "cannot rename while '"
                + reading.buffer().path.getFileName()
                + "' has an error, which may hide a use of the name");
      }
      for (Index file : reading.index().files()) {
        Buffer buffer = reading.of(file.source());
        List<TextEdit> own =
            mentions(reading, file).map(place -> buffer.edit(place, name)).toList();
        if (!own.isEmpty()) {
          edits.put(buffer.uri, own);
          texts.put(buffer.path, buffer.after(own));
        }
      }
    }
    for (Reading before : readings) {
      Reading after = workspace.read(before.buffer().path, texts);
      List<Finding> errors = after.draft().errors();
      if (!errors.isEmpty() || !meanings(before).equals(meanings(after))) {
        throw Failure.invalid(
            Span.NONE,
            "cannot rename to '"
                + name
                + "': "
                + (errors.isEmpty()
                    ? "it would hide another name, or be hidden by one"
                    : errors.get(0).message()));
      }
    }
    return new WorkspaceEdit(edits);
  }

  /** For each mention in turn, the number of its symbol. */
  private static List<Integer> meanings(Reading reading) {
    Map<Symbol, Integer> numbers = new HashMap<>();
    List<Integer> meanings = new ArrayList<>();
    for (Index file : reading.index().files()) {
      for (Index.Mention mention : file.mentions()) {
        numbers.putIfAbsent(mention.symbol(), numbers.size());
        meanings.add(numbers.get(mention.symbol()));
      }
    }
    return meanings;
  }
}
