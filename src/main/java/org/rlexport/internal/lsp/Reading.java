package org.rlexport.internal.lsp;

import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.Position;
import org.rlexport.internal.model.Source;
import org.rlexport.internal.model.Span;
import org.rlexport.internal.syntax.Draft;
import org.rlexport.internal.syntax.Extent;
import org.rlexport.internal.syntax.Index;

/**
 * One file, read with its imports.
 *
 * @param buffers of the file and of each that it imports
 * @param sought the files that reading looked for, found or not
 */
record Reading(Buffer buffer, Draft draft, Map<Source, Buffer> buffers, Set<Path> sought) {
  Index index() {
    return draft.index();
  }

  Buffer of(Source source) {
    return buffers.getOrDefault(source, buffer);
  }

  Extent extent(Span span) {
    return of(span.source()).extent(span);
  }

  String text(Extent extent) {
    return of(extent.source()).text(extent);
  }

  Location location(Extent extent) {
    return of(extent.source()).location(extent);
  }

  Optional<Index.Mention> mentionAt(Position position) {
    return index().mentionAt(buffer.offset(position));
  }

  /** The declaration at the top level that a place lies in. */
  Extent declarationAround(Extent place) {
    return index().files().stream()
        .filter(file -> file.source().equals(place.source()))
        .flatMap(file -> file.declarations().stream())
        .filter(declaration -> declaration.contains(place))
        .findFirst()
        .orElse(place);
  }
}
