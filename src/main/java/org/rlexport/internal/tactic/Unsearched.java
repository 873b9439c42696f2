package org.rlexport.internal.tactic;

import java.util.IdentityHashMap;
import java.util.function.UnaryOperator;
import org.rlexport.internal.model.Document;
import org.rlexport.internal.model.Step;
import org.rlexport.internal.model.Theorem;

/** Writes what the searches found into a document, so that it checks again without them. */
record Unsearched(IdentityHashMap<Step, Step> found) {
  Document of(Document document) {
    UnaryOperator<Theorem> rewrite =
        theorem ->
            new Theorem(theorem.claim(), theorem.scope(), theorem.system(), of(theorem.proof()));
    return new Document(
        document.machine(),
        document.definitions(),
        document.components(),
        document.facts(),
        document.groups().stream().map(group -> group.stream().map(rewrite).toList()).toList());
  }

  private Step of(Step step) {
    return found.containsKey(step)
        ? found.get(step)
        : step.withProofs(step.proofs().stream().map(this::of).toList());
  }
}
