package org.rlexport.internal.kernel;

import java.util.List;
import java.util.Map;
import org.rlexport.internal.model.Fact;
import org.rlexport.internal.model.Using;

/**
 * Facts that a step has made, which are proved like the user's.
 *
 * @param facts each after those that it uses
 * @param offers by an edge's name, the instances that its side condition is offered in place of the
 *     step's own
 */
public record Lemmas(List<Fact> facts, Map<String, List<Using>> offers) {
  public static final Lemmas NONE = new Lemmas(List.of(), Map.of());
}
