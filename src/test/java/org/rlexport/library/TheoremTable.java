package org.rlexport.library;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** Reads the tables of docs/theorems.md. */
final class TheoremTable {
  /** One result: its names in each library, and the axioms that Coq's may rest on. */
  record Row(String result, List<String> coq, List<String> isabelle, Set<String> axioms) {}

  private static final Pattern NAME = Pattern.compile("`([^`]+)`");

  private TheoremTable() {}

  static List<Row> read() throws IOException {
    return Files.readAllLines(Path.of("docs/theorems.md")).stream()
        .filter(line -> line.startsWith("|"))
        .map(line -> line.substring(1).split("\\|"))
        .filter(cells -> cells.length == 4 && !cells[0].strip().matches("Result|-+"))
        .map(cells -> new Row(cells[0].strip(), names(cells[1]), names(cells[2]), axioms(cells[3])))
        .toList();
  }

  private static List<String> names(String cell) {
    return NAME.matcher(cell).results().map(match -> match.group(1)).toList();
  }

  private static Set<String> axioms(String cell) {
    return switch (cell.strip()) {
      case "nothing" -> Set.of();
      case "excluded middle" -> Set.of("classic");
      default -> throw new IllegalArgumentException("not an allowance: " + cell);
    };
  }
}
