package org.rlexport.internal.coq.layout;

import java.util.LinkedHashSet;
import java.util.Set;

/** What passes or fails as one: the machine, a component, a fact, or a group of theorems. */
public final class Unit {
  private final int index;
  private final Set<Unit> needs = new LinkedHashSet<>();
  private final Set<Unit> reads = new LinkedHashSet<>();

  public Unit(int index) {
    this.index = index;
  }

  public int index() {
    return index;
  }

  /** The unit's own form of a Coq name. */
  public String name(String role) {
    return this + "_" + role;
  }

  /** What its Coq names begin with. */
  @Override
  public String toString() {
    return "u" + index;
  }

  /** The file that holds the unit's script. */
  public String scriptModule() {
    return "Script" + index;
  }

  /** This unit fails if the other does. */
  public void need(Unit other) {
    needs.add(other);
  }

  /** This unit's arithmetic also mentions the other's data. */
  public void read(Unit other) {
    need(other);
    reads.add(other);
  }

  public Set<Unit> needs() {
    return needs;
  }

  Set<Unit> reads() {
    return reads;
  }
}
