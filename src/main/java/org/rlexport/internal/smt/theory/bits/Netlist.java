package org.rlexport.internal.smt.theory.bits;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import org.rlexport.internal.model.Expr;

/** What has been blasted for one sequent so far. */
final class Netlist {
  /** For each term, the places at which its bits are defined: literals, or sums with variables. */
  private final Map<Expr, Set<Expr>> places = new LinkedHashMap<>();

  /** For a term with a variable factor or divisor, what it comes to in the cases met so far. */
  private final Map<Expr, Set<Expr>> cases = new HashMap<>();

  /** The borrows and the differences that are defined. */
  private final Set<Expr> chains = new HashSet<>();

  /** The comparisons that are defined by bits, each with the number of these. */
  private final Map<Expr.App, Integer> comparisons = new LinkedHashMap<>();

  Map<Expr.App, Integer> comparisons() {
    return comparisons;
  }

  /** The terms with a bit that is defined. */
  Set<Expr> terms() {
    return places.keySet();
  }

  Set<Expr> places(Expr term) {
    return places.getOrDefault(term, Set.of());
  }

  /** Notes a bit, and tells whether it is new. */
  boolean add(Expr term, Expr place) {
    return places.computeIfAbsent(term, key -> new LinkedHashSet<>()).add(place);
  }

  /** Notes a link of a chain, and tells whether it is new. */
  boolean addLink(Expr formula) {
    return chains.add(formula);
  }

  Set<Expr> cases(Expr term) {
    return cases.computeIfAbsent(term, key -> new LinkedHashSet<>());
  }
}
