package org.rlexport.internal.smt.theory.bits;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rlexport.internal.obligation.Obligations;
import org.rlexport.internal.obligation.Sequent;
import org.rlexport.internal.syntax.RlReader;
import org.rlexport.internal.syntax.SourceFiles;

/** Reads the tables of formulas about words, at a given width. */
final class BitTables {
  private static final String VARIABLES =
      "x, y, z, w : word(N), j, k : 0 .. (N - 1), a, b, c : int, m, n : nat";

  private BitTables() {}

  static Stream<String> table(String name) {
    return text(name + ".txt").lines().filter(line -> !line.startsWith("//"));
  }

  /** A file whose facts are these formulas. */
  static String file(List<String> formulas, int width) {
    StringBuilder text = new StringBuilder(text("prelude.rl"));
    for (int i = 0; i < formulas.size(); i++) {
      text.append("fact f%d(%s) : %s;\n".formatted(i, VARIABLES, formulas.get(i)));
    }
    List<String> bits = IntStream.range(0, width).mapToObj(k -> "bit(x, " + k + ")").toList();
    return text.toString()
        .replace("SUM(bit(x, K))", String.join(" + ", bits))
        .replace(
            "XOR(bit(x, K))",
            bits.stream().reduce((a, b) -> "xor(" + a + ", " + b + ")").orElseThrow())
        .replaceAll("\\bN\\b", String.valueOf(width));
  }

  static Sequent sequent(String formula, int width) {
    String text = file(List.of(formula), width);
    return Obligations.fact(RlReader.read(SourceFiles.of(text, "table.rl")).facts().get(0))
        .sequent();
  }

  private static String text(String name) {
    try {
      return Files.readString(Path.of("src/test/resources/bits", name));
    } catch (IOException e) {
      throw new AssertionError(e);
    }
  }
}
