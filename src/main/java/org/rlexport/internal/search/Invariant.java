package org.rlexport.internal.search;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.rlexport.internal.model.Expr;

/** Lemmas for each location. One without any may be in any state. */
final class Invariant {
  private final Map<Location, Set<Lemma>> lemmas = new HashMap<>();

  List<Lemma> at(Location location) {
    return List.copyOf(lemmas.getOrDefault(location, Set.of()));
  }

  Expr formula(Location location) {
    return location.equals(Location.ERROR) ? Expr.FALSE : Lemma.all(at(location));
  }

  boolean has(Location location, Lemma lemma) {
    return lemmas.getOrDefault(location, Set.of()).contains(lemma);
  }

  /** Returns whether the lemma is new. */
  boolean add(Location location, Lemma lemma) {
    return lemmas.computeIfAbsent(location, l -> new LinkedHashSet<>()).add(lemma);
  }

  void remove(Location location, Lemma lemma) {
    lemmas.computeIfAbsent(location, l -> new LinkedHashSet<>()).remove(lemma);
  }

  Invariant copy() {
    Invariant copy = new Invariant();
    lemmas.forEach((location, own) -> copy.lemmas.put(location, new LinkedHashSet<>(own)));
    return copy;
  }
}
