package org.rlexport.internal.syntax;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.antlr.v4.runtime.ParserRuleContext;
import org.jspecify.annotations.Nullable;
import org.rlexport.internal.model.Failure;
import org.rlexport.internal.model.Span;
import org.rlexport.internal.model.Spelling;
import org.rlexport.internal.syntax.grammar.RlParser.NameContext;

/** The things of one kind that a file has declared so far, by name and in order. */
final class Table<T> {
  private final String kind;
  private final Places places;
  private final Errors errors;
  private final Map<String, T> things = new LinkedHashMap<>();
  private final Map<String, Span> spans = new HashMap<>();

  Table(String kind, Places places, Errors errors) {
    this.kind = kind;
    this.places = places;
    this.errors = errors;
  }

  void declare(NameContext name, T thing) {
    if (isFree(name.getText(), places.of(name))) {
      things.put(name.getText(), thing);
      spans.put(name.getText(), places.of(name));
    }
  }

  /** Adds what was declared in no text. */
  void adopt(String name, T thing) {
    things.put(name, thing);
  }

  /** Whether a name is not declared here. If it is, that is an error at the given place. */
  boolean isFree(String name, Span place) {
    Span first = spans.get(name);
    if (first != null) {
      String where =
          first.source().equals(place.source()) ? "on line " + first.line() : "at " + first;
      errors.add(Failure.invalid(place, kind + " '" + name + "' is already declared " + where));
    }
    return first == null;
  }

  /** Adds those of an imported file that are not here yet. */
  void include(Table<T> imported, Span place) {
    imported.spans.keySet().stream()
        .sorted()
        .filter(name -> !Objects.equals(spans.get(name), imported.spans.get(name)))
        .forEach(
            name -> {
              if (isFree(name, place)) {
                spans.put(name, imported.spans.get(name));
              }
            });
    imported.things.forEach(things::putIfAbsent);
  }

  T resolve(ParserRuleContext name) {
    String text = name.getText();
    T thing = find(text);
    if (thing == null) {
      throw errors.unknown(
          text,
          () ->
              places.error(
                  name, "unknown " + kind + " '" + text + "'", Spelling.hint(text, names())));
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
