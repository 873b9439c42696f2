package org.rlexport.internal.smtlib;

import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.rlexport.internal.model.Failure;
import org.rlexport.internal.model.Spelling;
import org.rlexport.internal.syntax.SourceFiles;

/** Names the parts of SMT-LIB that cannot be imported. */
final class Unsupported {
  static final String TABLES_AS_KEYS =
      "an array or a datatype with fields is supported as a key only if it has infinitely many values";

  private record Extension(String name, Pattern symbols) {
    Extension(String name, String symbols) {
      this(name, Pattern.compile(symbols));
    }
  }

  private static final List<Extension> THEORIES =
      List.of(
          new Extension("arrays that are given by a function", "lambda|as-array|map"),
          new Extension("reals", "Real|/|to_real|to_int|is_int|-?[0-9]+\\.[0-9]*"),
          new Extension(
              "floating-point numbers", "FloatingPoint|Float[0-9]+|RoundingMode|fp(\\..+)?|to_fp"),
          new Extension("strings and sequences", "String|RegLan|Seq|(str|re|seq)\\..+"),
          new Extension("recursive functions", "define-funs?-rec"),
          new Extension(
              "incremental scripts", "push|pop|reset|reset-assertions|check-sat-assuming"));

  /** What other languages write for a function of SMT-LIB. */
  private static final Map<String, String> ELSEWHERE =
      Map.of(
          "!=",
          "distinct",
          "<>",
          "distinct",
          "/=",
          "distinct",
          "==",
          "=",
          "<=>",
          "=",
          "&&",
          "and",
          "->",
          "=>",
          "==>",
          "=>",
          "if",
          "ite");

  private Unsupported() {}

  /** Whether this belongs to a theory that is known, and not supported. */
  static boolean isOfTheory(Sexp what) {
    return theory(name(what)).isPresent();
  }

  /** The error for a sort, function, literal or command that is not among the known ones. */
  static Failure unknown(String kind, Sexp what, Collection<String> known) {
    Sexp name = name(what);
    String symbol = symbol(name);
    Optional<Extension> theory = theory(name);
    if (symbol.indexOf(SourceFiles.UNDECODED) >= 0) {
      return SourceFiles.strayCharacter(name.span(), SourceFiles.UNDECODED);
    } else if (theory.isPresent()) {
      return name.error(theory.get().name() + " are not supported ('" + symbol + "')");
    }
    return symbol.isEmpty()
        ? what.error("expected a " + kind)
        : name.error(
            "unknown " + kind + " '" + symbol.replace('\n', ' ') + "'",
            meant(kind, symbol, known).stream()
                .map(near -> "did you mean '" + near + "'?")
                .toArray(String[]::new));
  }

  /**
   * SMT-LIB's own words lie close together, so one is suggested only for a slip that leaves no
   * doubt.
   */
  private static Optional<String> meant(String kind, String symbol, Collection<String> known) {
    String lower = symbol.toLowerCase(Locale.ROOT);
    if (kind.equals("function") && (ELSEWHERE.containsKey(symbol) || Builtins.has(lower))) {
      return Optional.of(ELSEWHERE.getOrDefault(symbol, lower));
    }
    return Spelling.nearest(symbol, known)
        .filter(near -> !kind.equals("command") || isOneSlip(lower, near));
  }

  /** Whether two words differ only within a stretch of two letters. */
  private static boolean isOneSlip(String a, String b) {
    int shorter = Math.min(a.length(), b.length());
    long front = IntStream.range(0, shorter).takeWhile(i -> a.charAt(i) == b.charAt(i)).count();
    long back =
        IntStream.rangeClosed(1, shorter)
            .takeWhile(i -> a.charAt(a.length() - i) == b.charAt(b.length() - i))
            .count();
    return front + back + 2 >= Math.max(a.length(), b.length());
  }

  private static Optional<Extension> theory(Sexp name) {
    return THEORIES.stream()
        .filter(theory -> theory.symbols().matcher(symbol(name)).matches())
        .findFirst();
  }

  private static String symbol(Sexp name) {
    return name.kind() == Sexp.Kind.STRING ? "String" : name.text();
  }

  private static Sexp name(Sexp what) {
    Sexp name = what;
    while (!name.items().isEmpty()) {
      boolean qualified = name.items().size() > 1 && List.of("_", "as").contains(name.head());
      name = name.item(qualified ? 1 : 0);
    }
    return name;
  }
}
