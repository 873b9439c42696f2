package org.rlexport.internal.model;

import java.util.List;

/**
 * All that one input says, in order, with every name resolved. Each group is one theorem, or the
 * two or more members of a {@code mutual}, in which parameters of one name are one variable.
 */
public record Document(
    Machine machine,
    List<Definition> definitions,
    List<Scope> components,
    List<Fact> facts,
    List<List<Theorem>> groups) {
  public Document {
    definitions = List.copyOf(definitions);
    components = List.copyOf(components);
    facts = List.copyOf(facts);
    groups = groups.stream().map(List::copyOf).toList();
  }

  public List<Theorem> theorems() {
    return groups.stream().flatMap(List::stream).toList();
  }
}
