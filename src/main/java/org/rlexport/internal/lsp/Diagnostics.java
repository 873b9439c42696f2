package org.rlexport.internal.lsp;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.lsp4j.Diagnostic;
import org.eclipse.lsp4j.DiagnosticRelatedInformation;
import org.eclipse.lsp4j.DiagnosticSeverity;
import org.rlexport.internal.model.Finding;
import org.rlexport.internal.pipeline.FileResult;
import org.rlexport.internal.pipeline.Verdict;
import org.rlexport.internal.syntax.Extent;
import org.rlexport.internal.syntax.Symbol;

/**
 * All that is shown in a file: errors, what the checks found, and each theorem's verdict as a hint.
 */
final class Diagnostics {
  private static final String CHECKING = "checking";

  private final View view;
  private final Reading reading;
  private final Set<Diagnostic> all = new LinkedHashSet<>();

  /** The verdict of each declaration that has been checked, with all that it rests on. */
  private final Map<Extent, Verdict> settled = new HashMap<>();

  private final Set<Extent> waiting = new HashSet<>();

  /** The theorems of each declaration, and the other way round by their statements. */
  private final Map<Extent, List<Symbol>> theorems = new HashMap<>();

  private final Map<Extent, Extent> stated = new HashMap<>();

  private Diagnostics(View view) {
    this.view = view;
    this.reading = view.reading();
    for (Symbol symbol : reading.index().outline()) {
      if (symbol.kind() == Symbol.Kind.THEOREM) {
        Extent declaration = reading.declarationAround(symbol.place());
        theorems.computeIfAbsent(declaration, key -> new ArrayList<>()).add(symbol);
        stated.put(symbol.head(), declaration);
        settled.put(declaration, Verdict.REJECTED);
      }
    }
  }

  /** {@code replayed} is what the provers made of this very text, if they were asked. */
  static List<Diagnostic> of(View view, Optional<FileResult> replayed) {
    Diagnostics diagnostics = new Diagnostics(view);
    view.reading().draft().errors().forEach(diagnostics::add);
    Map<String, String> certified = new HashMap<>();
    replayed.ifPresent(
        file -> {
          file.replays().values().forEach(replay -> replay.findings().forEach(diagnostics::add));
          file.claims()
              .forEach(claim -> certified.put(claim.name(), Certifier.verdict(file, claim)));
        });
    view.slices().forEach(slice -> diagnostics.add(slice, certified));
    return List.copyOf(diagnostics.all);
  }

  static String text(Finding finding) {
    return Stream.concat(Stream.of(finding.message()), finding.details().stream())
        .collect(Collectors.joining("\n"));
  }

  private void add(Finding finding) {
    add(reading.extent(finding.span()), severity(finding.kind()), text(finding));
  }

  private void add(Slice slice, Map<String, String> replayed) {
    Extent own = slice.own();
    Optional<SliceResult> result = view.results().apply(slice);
    result.ifPresent(
        found ->
            found
                .notes()
                .forEach(
                    note -> {
                      int start = own.start() + note.start();
                      add(
                          reading.of(own.source()).extent(start, start + note.length()),
                          severity(note.kind()),
                          found.text(note, slice));
                    }));
    String verdict = verdict(slice, result.map(SliceResult::verdict));
    for (Symbol theorem : theorems.getOrDefault(own, List.of())) {
      if (slice.cut().isEmpty()) {
        add(
            theorem.place(),
            DiagnosticSeverity.Hint,
            replayed.getOrDefault(theorem.name(), verdict));
      }
    }
  }

  /** Settles a declaration's verdict, and words it. */
  private String verdict(Slice slice, Optional<Verdict> own) {
    List<Extent> needed =
        slice.parts().stream()
            .skip(1)
            .map(part -> stated.getOrDefault(part, part))
            .filter(part -> !part.equals(slice.own()))
            .toList();
    if (own.isPresent() && own.get() != Verdict.ACCEPTED) {
      settled.put(slice.own(), own.get());
      return own.get().toString();
    } else if (own.isEmpty() || needed.stream().anyMatch(waiting::contains)) {
      waiting.add(slice.own());
      return CHECKING;
    }
    for (Extent part : needed) {
      Verdict verdict = settled.getOrDefault(part, Verdict.ACCEPTED);
      if (verdict != Verdict.ACCEPTED) {
        settled.put(slice.own(), verdict);
        return "its steps hold, but it rests on '" + name(part) + "', which is " + verdict;
      }
    }
    settled.put(slice.own(), Verdict.ACCEPTED);
    return Verdict.ACCEPTED.toString();
  }

  private String name(Extent declaration) {
    return reading.index().files().stream()
        .flatMap(file -> file.outline().stream())
        .filter(symbol -> declaration.contains(symbol.place()))
        .findFirst()
        .orElseThrow()
        .name();
  }

  /** What is found in an imported file stands at the line that imports it. */
  private void add(Extent place, DiagnosticSeverity severity, String text) {
    Buffer buffer = view.buffer();
    Diagnostic diagnostic =
        new Diagnostic(buffer.range(buffer.extent(0, 0)), text, severity, "rl-export");
    if (place.source().equals(buffer.source)) {
      diagnostic.setRange(buffer.range(place));
    } else {
      Buffer other = reading.of(place.source());
      reading.index().imports().entrySet().stream()
          .filter(
              line ->
                  line.getValue().files().stream()
                      .anyMatch(file -> file.source().equals(place.source())))
          .findFirst()
          .ifPresent(line -> diagnostic.setRange(buffer.range(line.getKey())));
      diagnostic.setMessage(
          other.path.getFileName() + ":" + other.line(place.start()) + ": " + text);
      diagnostic.setRelatedInformation(
          List.of(new DiagnosticRelatedInformation(other.location(place), "here")));
    }
    all.add(diagnostic);
  }

  private static DiagnosticSeverity severity(Finding.Kind kind) {
    return switch (kind) {
      case WARNING, UNDECIDED -> DiagnosticSeverity.Warning;
      case REJECTED, INVALID -> DiagnosticSeverity.Error;
    };
  }
}
