package org.rlexport.internal.lsp;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.rlexport.internal.host.Digests;
import org.rlexport.internal.model.Document;
import org.rlexport.internal.model.Fact;
import org.rlexport.internal.model.Finding;
import org.rlexport.internal.model.Scope;
import org.rlexport.internal.model.Source;
import org.rlexport.internal.syntax.Extent;
import org.rlexport.internal.syntax.Index;
import org.rlexport.internal.syntax.Symbol;

/** Cuts a file and its imports into slices, and leaves out those that rest on an error. */
final class Slicer {
  private final Reading reading;
  private final Map<Source, NavigableMap<Integer, Symbol>> mentions = new HashMap<>();
  private final Map<Source, NavigableMap<Integer, Extent>> declarations = new HashMap<>();
  private final List<Extent> faults = new ArrayList<>();

  private Slicer(Reading reading) {
    this.reading = reading;
    for (Index file : reading.index().files()) {
      NavigableMap<Integer, Symbol> named = new TreeMap<>();
      file.mentions().stream()
          .filter(mention -> !mention.declares())
          .forEach(mention -> named.put(mention.place().start(), mention.symbol()));
      mentions.put(file.source(), named);
      NavigableMap<Integer, Extent> starts = new TreeMap<>();
      file.declarations().forEach(declaration -> starts.put(declaration.start(), declaration));
      declarations.put(file.source(), starts);
      faults.addAll(file.gaps());
    }
    reading.draft().errors().stream()
        .map(Finding::span)
        .filter(span -> span.line() > 0)
        .map(reading::extent)
        .forEach(faults::add);
  }

  /** The slices, each after those that it rests on. */
  static List<Slice> of(Reading reading) {
    return reading.draft().document().map(new Slicer(reading)::slices).orElse(List.of());
  }

  private List<Slice> slices(Document document) {
    Set<Extent> needMachine =
        Stream.concat(
                document.components().stream().map(Scope::span),
                document.theorems().stream().map(theorem -> theorem.claim().span()))
            .map(span -> around(reading.extent(span)))
            .collect(Collectors.toSet());
    Set<Extent> others =
        Stream.concat(
                Stream.of(document.machine().span()), document.facts().stream().map(Fact::span))
            .filter(span -> span.line() > 0)
            .map(span -> around(reading.extent(span)))
            .collect(Collectors.toSet());
    List<Extent> machine = List.of(around(reading.extent(document.machine().span())));
    return reading.index().files().stream()
        .flatMap(file -> file.declarations().stream())
        .filter(own -> needMachine.contains(own) || others.contains(own))
        .flatMap(own -> slice(own, needMachine.contains(own) ? machine : List.of()).stream())
        .toList();
  }

  private Optional<Slice> slice(Extent own, List<Extent> machine) {
    List<Extent> parts = new ArrayList<>(List.of(own));
    parts.addAll(machine);
    Set<Extent> seen = new HashSet<>(parts);
    Set<String> definitions = new HashSet<>();
    for (int i = 0; i < parts.size(); i++) {
      Extent part = parts.get(i);
      if (i > 0 && faultsIn(part).findAny().isPresent()) {
        return Optional.empty();
      }
      for (Symbol symbol :
          mentions
              .getOrDefault(part.source(), new TreeMap<>())
              .subMap(part.start(), part.end())
              .values()) {
        if (symbol.kind() == Symbol.Kind.DEFINITION) {
          definitions.add(symbol.name());
        }
        if (!part.contains(symbol.place())) {
          Extent needed =
              symbol.kind() == Symbol.Kind.THEOREM ? symbol.head() : around(symbol.place());
          if (seen.add(needed)) {
            parts.add(needed);
          }
        }
      }
    }
    OptionalInt fault = faultsIn(own).mapToInt(Extent::start).min();
    if (fault.isPresent() && !isInProof(own)) {
      return Optional.empty();
    }
    OptionalInt cut =
        fault.stream()
            .map(at -> reading.index().stepAt(at).map(step -> step.extent().start()).orElse(at))
            .findAny();
    List<String> texts =
        new ArrayList<>(List.of(cut.isEmpty() ? "" : String.valueOf(cut.getAsInt() - own.start())));
    parts.forEach(part -> texts.add(reading.text(part)));
    return Optional.of(new Slice(reading, parts, definitions, cut, Digests.of(texts)));
  }

  /** Whether a declaration is of theorems whose statements have no error. */
  private boolean isInProof(Extent own) {
    List<Symbol> declared =
        reading.index().outline().stream().filter(symbol -> own.contains(symbol.place())).toList();
    return !declared.isEmpty()
        && declared.stream()
            .allMatch(
                symbol ->
                    symbol.kind() == Symbol.Kind.THEOREM
                        && faultsIn(symbol.head()).findAny().isEmpty());
  }

  private Stream<Extent> faultsIn(Extent part) {
    return faults.stream()
        .filter(
            fault ->
                fault.start() < part.end()
                    && part.start() < fault.end()
                    && fault.source().equals(part.source()));
  }

  private Extent around(Extent place) {
    Map.Entry<Integer, Extent> entry =
        declarations.getOrDefault(place.source(), new TreeMap<>()).floorEntry(place.start());
    return entry == null ? place : entry.getValue();
  }
}
