package org.rlexport.internal.search.clause;

import java.util.BitSet;
import java.util.List;
import org.rlexport.internal.search.graph.Location;

/** A conjunction of literals. Literal 2n is atom n of a location, and 2n + 1 is its negation. */
record Cube(Location location, List<Integer> literals) {
  /** Whether it holds in a row, whose bit n is the truth of atom n. */
  boolean holdsIn(BitSet row) {
    return literals.stream().allMatch(literal -> row.get(literal / 2) == (literal % 2 == 0));
  }
}
