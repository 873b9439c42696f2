package org.rlexport.internal.smt.quantifier;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Op;

/** The reads and calls of a branch, indexed by the tables that they look into. */
public final class Occurrences {
  private final Interpretation model;
  private final List<Matching.Occurrence> all;
  private final Map<Expr, List<Matching.Occurrence>> byTable = new HashMap<>();

  public Occurrences(Interpretation model, Collection<Matching.Occurrence> all) {
    this.model = model;
    this.all = List.copyOf(all);
    for (Matching.Occurrence occurrence : all) {
      tables(occurrence.term())
          .map(model::value)
          .distinct()
          .forEach(
              table -> byTable.computeIfAbsent(table, key -> new ArrayList<>()).add(occurrence));
    }
  }

  /** Those that may match a pattern, of which the model gives the closed parts a value. */
  List<Matching.Occurrence> candidates(Expr pattern, Predicate<Expr> closed) {
    return tables(pattern)
        .filter(closed)
        .findFirst()
        .map(table -> byTable.getOrDefault(model.value(table), List.of()))
        .orElse(all);
  }

  /** The tables on the way to what is read, the innermost first. */
  private static Stream<Expr> tables(Expr read) {
    return Stream.iterate(
            read, part -> part.is(Op.UNBOX) || part.is(Op.PART), part -> part.children().get(0))
        .map(part -> part.children().get(0));
  }
}
