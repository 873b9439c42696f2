package org.rlexport.internal.lsp;

import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Stream;
import org.rlexport.internal.model.Claim;
import org.rlexport.internal.model.Document;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Machine;
import org.rlexport.internal.model.Modality;
import org.rlexport.internal.model.Origin;
import org.rlexport.internal.model.ProofSystem;
import org.rlexport.internal.model.Span;
import org.rlexport.internal.model.Step;
import org.rlexport.internal.model.Theorem;
import org.rlexport.internal.syntax.Extent;

/**
 * One declaration that has side conditions, with all the text that its check depends on. Of an
 * earlier theorem that is the statement alone.
 *
 * @param parts the declaration, then what it rests on
 * @param definitions the names of those among the parts
 * @param cut where the proof's first error is, if it has one. Its steps are followed up to there.
 * @param key the same for two slices only if their checks end alike, wherever they stand
 */
record Slice(
    Reading reading, List<Extent> parts, Set<String> definitions, OptionalInt cut, String key) {
  Extent own() {
    return parts.get(0);
  }

  boolean holds(Span span) {
    return span.line() > 0 && own().contains(reading.extent(span));
  }

  /** How far into the declaration a place is. */
  int relative(Span span) {
    return reading.extent(span).start() - own().start();
  }

  /** The line on which each part begins. */
  List<Integer> lines() {
    return parts.stream().map(part -> reading.of(part.source()).line(part.start())).toList();
  }

  /**
   * The declaration in a document of its own, after a stand-in proof of each theorem that it uses.
   */
  Document document() {
    Document whole = reading.draft().document().orElseThrow();
    List<Theorem> own =
        whole.theorems().stream()
            .filter(theorem -> holds(theorem.claim().span()))
            .map(
                theorem ->
                    new Theorem(
                        theorem.claim(),
                        theorem.scope(),
                        theorem.system(),
                        upToCut(theorem.proof())))
            .toList();
    Stream<List<Theorem>> assumed =
        own.stream()
            .flatMap(theorem -> theorem.proof().flattened().stream())
            .flatMap(Slice::claims)
            .distinct()
            .map(claim -> List.of(assumed(claim, whole.machine())));
    return new Document(
        whole.machine(),
        whole.definitions().stream()
            .filter(definition -> definitions.contains(definition.name()))
            .toList(),
        whole.components().stream().filter(component -> holds(component.span())).toList(),
        whole.statedFacts().stream().filter(fact -> holds(fact.span())).toList(),
        Stream.concat(assumed, Stream.of(own).filter(group -> !group.isEmpty())).toList(),
        whole.wording());
  }

  private Step upToCut(Step step) {
    if (cut.isEmpty()) {
      return step;
    }
    return reading.extent(step.origin().span()).start() >= cut.getAsInt()
        ? new Step.Missing(new Origin(step.origin().span(), step.origin().label()))
        : step.withProofs(step.proofs().stream().map(this::upToCut).toList());
  }

  private static Stream<Claim> claims(Step step) {
    return Stream.concat(
        step.origin().theorems().stream().map(Origin.Known::claim),
        step instanceof Step.Use use ? Stream.of(use.claim()) : Stream.empty());
  }

  /** The kernel takes these proofs, and their side conditions lie outside the slice's focus. */
  private static Theorem assumed(Claim claim, Machine machine) {
    Origin origin = new Origin(claim.span(), "assumed");
    return new Theorem(
        claim,
        machine.whole(),
        ProofSystem.INDUCTIVE,
        claim.modality() == Modality.ALWAYS
            ? new Step.Invariant(origin, Expr.TRUE, List.of())
            : new Step.Trv(origin));
  }
}
