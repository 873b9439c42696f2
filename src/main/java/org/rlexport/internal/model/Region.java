package org.rlexport.internal.model;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * A set of states, node by node. A row mentions the machine's variables and a theorem's parameters,
 * never {@link Var#NODE}. A node without a row has no state in the region. Rows are in node order.
 */
public final class Region {
  public static final Region EMPTY = new Region(Map.of());

  private final SortedMap<Node, Expr> rows;
  private final int hash;

  /** Rows that are literally {@code false} are dropped. */
  public Region(Map<Node, Expr> rows) {
    SortedMap<Node, Expr> kept = new TreeMap<>(rows);
    kept.values().removeIf(Expr.FALSE::equals);
    this.rows = Collections.unmodifiableSortedMap(kept);
    this.hash = kept.hashCode();
  }

  public SortedMap<Node, Expr> rows() {
    return rows;
  }

  /** The node's row, or {@code false}. */
  public Expr at(Node node) {
    return rows.getOrDefault(node, Expr.FALSE);
  }

  /** The region with each row replaced. */
  public Region map(BiFunction<Node, Expr, Expr> change) {
    Map<Node, Expr> changed = new HashMap<>();
    rows.forEach((node, row) -> changed.put(node, change.apply(node, row)));
    return new Region(changed);
  }

  public Region substitute(Substitution substitution) {
    return map((node, row) -> substitution.apply(row));
  }

  /** Exactly the disjunction of {@code at n && row}, each a conjunction of two, over the rows. */
  public Expr asFormula() {
    List<Expr> cases = new ArrayList<>();
    rows.forEach((node, row) -> cases.add(Exprs.app(Op.AND, Exprs.at(node), row)));
    return Exprs.any(cases);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return this == other
        || (other instanceof Region region && hash == region.hash && rows.equals(region.rows));
  }

  @Override
  public int hashCode() {
    return hash;
  }

  @Override
  public String toString() {
    if (!rows.isEmpty() && rows.firstKey().equals(Node.HUB)) {
      return at(Node.HUB).toString();
    }
    Map<Expr, List<Expr>> places = new LinkedHashMap<>();
    rows.forEach(
        (node, row) -> places.computeIfAbsent(row, r -> new ArrayList<>()).add(Exprs.at(node)));
    List<Expr> cases = new ArrayList<>();
    places.forEach((row, nodes) -> cases.add(Exprs.and(List.of(Exprs.any(nodes), row))));
    return Notation.of(Exprs.any(cases));
  }
}
