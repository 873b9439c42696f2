package org.rlexport.internal.search.graph;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.rlexport.internal.model.Expr;

/** Lemmas for each location. One without any may be in any state. */
public final class Invariant {
  private final Map<Location, Set<Conjunct>> lemmas = new HashMap<>();

  public List<Conjunct> at(Location location) {
    return List.copyOf(lemmas.getOrDefault(location, Set.of()));
  }

  public Expr formula(Location location) {
    return location.equals(Location.ERROR) ? Expr.FALSE : Conjunct.all(at(location));
  }

  public boolean has(Location location, Conjunct lemma) {
    return lemmas.getOrDefault(location, Set.of()).contains(lemma);
  }

  /** Returns whether the lemma is new. */
  public boolean add(Location location, Conjunct lemma) {
    return lemmas.computeIfAbsent(location, l -> new LinkedHashSet<>()).add(lemma);
  }

  public void remove(Location location, Conjunct lemma) {
    lemmas.computeIfAbsent(location, l -> new LinkedHashSet<>()).remove(lemma);
  }

  public Invariant copy() {
    Invariant copy = new Invariant();
    lemmas.forEach((location, own) -> copy.lemmas.put(location, new LinkedHashSet<>(own)));
    return copy;
  }
}
