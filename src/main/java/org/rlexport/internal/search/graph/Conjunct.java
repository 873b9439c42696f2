package org.rlexport.internal.search.graph;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Op;

/** One conjunct of an invariant: where all its conditions hold, so does its conclusion. */
public record Conjunct(List<Expr> conditions, Expr conclusion) {
  public Conjunct {
    conditions = List.copyOf(conditions);
  }

  public Conjunct(Expr conclusion) {
    this(List.of(), conclusion);
  }

  public Expr formula() {
    return conditions.isEmpty()
        ? conclusion
        : Exprs.app(Op.IMPLIES, Exprs.all(conditions), conclusion);
  }

  /** The conjunction of lemmas, with those that have the same conditions written as one. */
  public static Expr all(Collection<Conjunct> lemmas) {
    Map<List<Expr>, List<Expr>> groups = new LinkedHashMap<>();
    lemmas.forEach(
        l -> groups.computeIfAbsent(l.conditions, c -> new ArrayList<>()).add(l.conclusion));
    List<Expr> parts = new ArrayList<>();
    groups.forEach(
        (conditions, conclusions) ->
            parts.add(new Conjunct(conditions, Exprs.and(conclusions)).formula()));
    return Exprs.and(parts);
  }
}
