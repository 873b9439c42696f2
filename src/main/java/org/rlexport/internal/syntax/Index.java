package org.rlexport.internal.syntax;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.rlexport.internal.model.Source;

/**
 * Where the names, declarations and steps of one file stand, as far as it could be parsed.
 *
 * @param imports for each line that imports a file, that file
 * @param declarations those at the top level, in order
 * @param outline the symbols that those declare
 * @param mentions every name that is declared or resolved, in order
 * @param steps each before those inside it
 * @param gaps each phrase that was not parsed to its end, and each name that means nothing
 */
public record Index(
    Source source,
    Map<Extent, Index> imports,
    List<Extent> declarations,
    List<Symbol> outline,
    List<Binding> bindings,
    List<Mention> mentions,
    List<StepSite> steps,
    List<Extent> gaps) {
  /** A symbol, and where its bare name may be written. */
  public record Binding(Symbol symbol, Extent scope) {}

  /** A name in the text, and what it means. */
  public record Mention(Extent place, Symbol symbol) {
    public boolean declares() {
      return place.equals(symbol.place());
    }
  }

  /**
   * A step in the text.
   *
   * @param offer the offset after which one more fact is named
   * @param offers whether it has a {@code using} clause, which ends there
   */
  public record StepSite(Extent extent, int offer, boolean offers) {}

  /** The index of a file of which nothing could be parsed. */
  public static Index empty(Source source) {
    return new Index(
        source, Map.of(), List.of(), List.of(), List.of(), List.of(), List.of(), List.of());
  }

  /** The files that this one imports, directly or not, and then this one. */
  public List<Index> files() {
    Map<Source, Index> files = new LinkedHashMap<>();
    addTo(files);
    return List.copyOf(files.values());
  }

  private void addTo(Map<Source, Index> files) {
    if (!files.containsKey(source)) {
      imports.values().forEach(imported -> imported.addTo(files));
      files.put(source, this);
    }
  }

  /** The name that touches an offset. */
  public Optional<Mention> mentionAt(int offset) {
    return mentions.stream().filter(mention -> mention.place().touches(offset)).findFirst();
  }

  /** The innermost step that touches an offset. */
  public Optional<StepSite> stepAt(int offset) {
    return steps.stream()
        .filter(step -> step.extent().touches(offset))
        .reduce((outer, inner) -> inner);
  }

  /** The symbols whose bare names may be written at an offset. */
  public Stream<Symbol> visibleAt(int offset) {
    return bindings.stream()
        .filter(binding -> binding.scope().touches(offset))
        .map(Binding::symbol);
  }
}
