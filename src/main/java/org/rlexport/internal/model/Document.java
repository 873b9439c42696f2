package org.rlexport.internal.model;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * All that one input says, in order, with every name resolved. Each group is one theorem, or the
 * two or more members of a {@code mutual}, in which parameters of one name are one variable. The
 * facts begin with the {@link Definition#equation} of each recursive definition.
 */
public record Document(
    Machine machine,
    List<Definition> definitions,
    List<Scope> components,
    List<Fact> facts,
    List<List<Theorem>> groups,
    Wording wording,
    @Nullable HornProof horn) {
  public Document(
      Machine machine,
      List<Definition> definitions,
      List<Scope> components,
      List<Fact> facts,
      List<List<Theorem>> groups,
      Wording wording) {
    this(machine, definitions, components, facts, groups, wording, null);
  }

  public Document(
      Machine machine,
      List<Definition> definitions,
      List<Scope> components,
      List<Fact> facts,
      List<List<Theorem>> groups) {
    this(machine, definitions, components, facts, groups, new Wording());
  }

  public Document {
    definitions = List.copyOf(definitions);
    components = List.copyOf(components);
    facts = Stream.concat(equations(definitions).stream(), facts.stream()).distinct().toList();
    groups = groups.stream().map(List::copyOf).toList();
  }

  /** This with the clauses that it was imported from, and the facts that their proof rests on. */
  public Document with(HornProof proof) {
    return new Document(
        machine,
        definitions,
        components,
        Stream.concat(facts.stream(), proof.evidence().facts().stream()).toList(),
        groups,
        wording,
        proof);
  }

  private static List<Fact> equations(List<Definition> definitions) {
    return definitions.stream().filter(Definition::isRecursive).map(Definition::equation).toList();
  }

  /** The facts that the user stated. */
  public List<Fact> statedFacts() {
    return facts.subList(equations(definitions).size(), facts.size());
  }

  public List<Theorem> theorems() {
    return groups.stream().flatMap(List::stream).toList();
  }
}
