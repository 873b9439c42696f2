package org.rlexport.internal.kernel;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rlexport.internal.model.Claim;
import org.rlexport.internal.model.Document;
import org.rlexport.internal.model.Fact;
import org.rlexport.internal.model.Machine;
import org.rlexport.internal.model.Origin;
import org.rlexport.internal.model.Run;
import org.rlexport.internal.model.Trap;

/**
 * An input after the kernel has seen it.
 *
 * @param groups the checked theorems, grouped and ordered as in the document
 * @param refutations the claims that a search found false
 */
public record Development(
    Document document, List<List<Checked>> groups, List<Refutation> refutations) {
  /**
   * A run from the claim's left side. Against {@code always} it ends outside the right side.
   * Otherwise it avoids the right side, and ends in a final state or, against {@code eventually},
   * in a trap that avoids it too.
   */
  public record Refutation(Claim claim, Run run, @Nullable Trap trap, Origin origin) {}

  public Machine machine() {
    return document.machine();
  }

  /** The document's facts, and then the {@link #lemmas}. */
  public List<Fact> facts() {
    return Stream.concat(document.facts().stream(), lemmas().stream()).toList();
  }

  /** The facts that steps have made. */
  public List<Fact> lemmas() {
    return theorems().stream()
        .flatMap(theorem -> theorem.derivation().flattened().stream())
        .flatMap(step -> step.lemmas().facts().stream())
        .distinct()
        .toList();
  }

  public List<Checked> theorems() {
    return groups.stream().flatMap(List::stream).toList();
  }
}
