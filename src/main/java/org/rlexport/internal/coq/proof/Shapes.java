package org.rlexport.internal.coq.proof;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Shortens a list of Coq terms. Those that differ only in their numerals become calls of one
 * function, and Coq then reads and types what they share only once.
 */
final class Shapes {
  private static final Pattern NUMERAL = Pattern.compile("\\(-\\d+\\)|\\b\\d+\\b");

  /** The fewest terms that repay a definition. */
  private static final int WORTH = 4;

  /** Coq is slow to type a function of many more. */
  private static final int MOST_PARAMETERS = 32;

  private final List<String> terms;
  private final StringBuilder definitions = new StringBuilder();

  /** The functions' names begin with the stem. */
  Shapes(String stem, List<String> originals) {
    terms = new ArrayList<>(originals);
    Map<String, List<Integer>> alike = new LinkedHashMap<>();
    for (int i = 0; i < terms.size(); i++) {
      String shape = NUMERAL.matcher(terms.get(i)).replaceAll("#");
      alike.computeIfAbsent(shape, key -> new ArrayList<>()).add(i);
    }
    for (List<Integer> places : alike.values()) {
      if (places.size() >= WORTH) {
        share(stem + (places.get(0) + 1), places);
      }
    }
  }

  /** A numeral becomes a parameter only if it varies. */
  private void share(String name, List<Integer> places) {
    List<List<String>> numerals =
        places.stream()
            .map(i -> NUMERAL.matcher(terms.get(i)).results().map(MatchResult::group).toList())
            .toList();
    List<String> pattern = new ArrayList<>(numerals.get(0));
    List<Integer> varying =
        IntStream.range(0, pattern.size())
            .filter(k -> numerals.stream().anyMatch(row -> !row.get(k).equals(pattern.get(k))))
            .boxed()
            .toList();
    if (varying.size() > MOST_PARAMETERS) {
      return;
    }
    varying.forEach(k -> pattern.set(k, "n" + k));
    Function<List<String>, String> call =
        row ->
            varying.stream().map(k -> " " + row.get(k)).collect(Collectors.joining("", name, ""));
    Iterator<String> next = pattern.iterator();
    String body = NUMERAL.matcher(terms.get(places.get(0))).replaceAll(numeral -> next.next());
    definitions.append(Fragment.SETTING.of("define", call.apply(pattern), body));
    for (int i = 0; i < places.size(); i++) {
      terms.set(places.get(i), call.apply(numerals.get(i)));
    }
  }

  /** What must stand before the terms. */
  String definitions() {
    return definitions.toString();
  }

  List<String> terms() {
    return terms;
  }
}
