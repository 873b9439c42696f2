package org.rlexport.internal.model;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/** Hands out identifiers that differ from each other and from the reserved ones. */
public final class NameSupply {
  private final UnaryOperator<String> clean;
  private final Predicate<String> reserved;
  private final Set<String> taken = new HashSet<>();
  private final Map<String, Integer> suffixes = new HashMap<>();
  private final Map<Object, String> given = new HashMap<>();

  /** {@code clean} turns any text into an identifier, which stays one with {@code _2} appended. */
  public NameSupply(UnaryOperator<String> clean, Predicate<String> reserved) {
    this.clean = clean;
    this.reserved = reserved;
  }

  /** The identifier of a thing: the same each time, and as near the wish as is free. */
  public String of(Object thing, String wish) {
    return given.computeIfAbsent(thing, key -> fresh(wish));
  }

  /** Whether the name is reserved or has been handed out. */
  public boolean isTaken(String name) {
    return reserved.test(name) || taken.contains(name);
  }

  /** An identifier that has not been handed out. */
  public String fresh(String wish) {
    String base = clean.apply(wish);
    String name = base;
    while (reserved.test(name) || !taken.add(name)) {
      name = base + "_" + (suffixes.merge(base, 1, Integer::sum) + 1);
    }
    return name;
  }
}
