package org.rlexport.internal.coq;

import java.util.LinkedHashSet;
import java.util.Set;

/** What passes or fails as one: the machine, a component, a fact, or a group of theorems. */
final class Unit {
  private final int index;
  private final Set<Unit> needs = new LinkedHashSet<>();
  private final Set<Unit> reads = new LinkedHashSet<>();

  Unit(int index) {
    this.index = index;
  }

  int index() {
    return index;
  }

  /** The unit's own form of a Coq name. */
  String name(String role) {
    return "u" + index + "_" + role;
  }

  /** This unit fails if the other does. */
  void need(Unit other) {
    needs.add(other);
  }

  /** This unit's arithmetic also mentions the other's data. */
  void read(Unit other) {
    need(other);
    reads.add(other);
  }

  Set<Unit> needs() {
    return needs;
  }

  Set<Unit> reads() {
    return reads;
  }
}
