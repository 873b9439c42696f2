package org.rlexport.internal.isabelle;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Node;
import org.rlexport.internal.model.Region;

/** Numbers the distinct regions of a proof file from 0. */
final class RegionTable {
  private final TermTable terms;
  private final Map<Map<Node, Expr>, Integer> numbers = new HashMap<>();
  private final IdentityHashMap<Region, Integer> byIdentity = new IdentityHashMap<>();
  private final List<String> entries = new ArrayList<>();

  RegionTable(TermTable terms) {
    this.terms = terms;
  }

  int number(Region region) {
    return byIdentity.computeIfAbsent(region, key -> number(region.rows()));
  }

  /** The region of exactly these rows, of which some may be {@code false}. */
  int number(SortedMap<Node, Expr> rows) {
    return numbers.computeIfAbsent(
        rows,
        key -> {
          entries.add(
              Sexps.list(
                  rows.entrySet().stream()
                      .map(row -> Sexps.list(row.getKey().index(), terms.number(row.getValue())))));
          return entries.size() - 1;
        });
  }

  String render() {
    return Sexps.lines(entries);
  }
}
