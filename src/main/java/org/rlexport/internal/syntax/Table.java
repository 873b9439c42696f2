package org.rlexport.internal.syntax;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.rlexport.internal.model.Spelling;
import org.rlexport.internal.syntax.grammar.RlParser.NameContext;

/** The things of one kind that a file has declared so far, by name and in order. */
final class Table<T> {
  private final String kind;
  private final Places places;
  private final Map<String, T> things = new LinkedHashMap<>();
  private final Map<String, Integer> lines = new HashMap<>();

  Table(String kind, Places places) {
    this.kind = kind;
    this.places = places;
  }

  void declare(NameContext name, T thing) {
    Integer line = lines.putIfAbsent(name.getText(), name.getStart().getLine());
    if (line != null) {
      throw places.error(
          name, kind + " '" + name.getText() + "' is already declared on line " + line);
    }
    things.put(name.getText(), thing);
  }

  T resolve(NameContext name) {
    T thing = find(name.getText());
    if (thing == null) {
      throw places.error(
          name,
          "unknown " + kind + " '" + name.getText() + "'",
          Spelling.hint(name.getText(), names()));
    }
    return thing;
  }

  @Nullable T find(String name) {
    return things.get(name);
  }

  Set<String> names() {
    return things.keySet();
  }

  List<T> all() {
    return List.copyOf(things.values());
  }
}
