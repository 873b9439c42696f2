package org.rlexport.internal.isabelle;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.rlexport.internal.model.NameSupply;

/** Turns any text into an ASCII identifier that Isabelle reads as nothing else. */
final class HolIdentifiers {
  private static final int LONGEST_STEM = 60;
  private static final Pattern GREEK = Pattern.compile("GREEK (SMALL|CAPITAL) LETTER ([A-Z]+)");

  /** The words that are syntax inside a term of {@code Main}. */
  private static final Set<String> KEYWORDS =
      words(
          """
          ALL ARG_MAX ARG_MIN CHAR CHR CONST CSUM EX GCD GREATEST INF INFM INT Int LCM LEAST LIM
          MAX MIN MOST O OFCLASS OO PROD PROP SIGMA SOME SORT_CONSTRAINT STR SUM SUP TERM THE TYPE
          TYPEREP UN Un XCONST case choose div dvd else gchoose if in initial_segment_of let mod o
          of powi respects respects2 then
          """);

  /** The constants that statement theories mention, which a user's name must not hide. */
  private static final Set<String> CONSTANTS =
      words(
          """
          Boolean False Integer Machine Natural True abs fst gcd max min moves nat of_bool reaches
          states truth valid
          """);

  private HolIdentifiers() {}

  private static Set<String> words(String text) {
    return Set.of(text.strip().split("\\s+"));
  }

  static boolean isReserved(String name) {
    return KEYWORDS.contains(name) || CONSTANTS.contains(name);
  }

  /** Greek letters are spelled out, accents dropped, and other letters given by their code. */
  static String clean(String text) {
    StringBuilder out = new StringBuilder();
    Normalizer.normalize(text, Normalizer.Form.NFKD)
        .codePoints()
        .forEach(c -> out.append(spell(c)));
    if (out.isEmpty() || !Character.isLetter(out.charAt(0))) {
      out.insert(0, 'x');
    }
    return out.charAt(out.length() - 1) == '_' ? out + "'" : out.toString();
  }

  private static String spell(int c) {
    if (c < 128) {
      return Character.isLetterOrDigit(c) || c == '\'' ? Character.toString(c) : "_";
    } else if (Character.getType(c) == Character.NON_SPACING_MARK) {
      return "";
    }
    Matcher greek = GREEK.matcher(Objects.toString(Character.getName(c), ""));
    if (!greek.matches()) {
      return "u" + Integer.toHexString(c);
    }
    String letter = greek.group(2).toLowerCase(Locale.ROOT);
    return greek.group(1).equals("SMALL") ? letter : capitalized(letter);
  }

  private static String capitalized(String name) {
    return Character.toUpperCase(name.charAt(0)) + name.substring(1);
  }

  /** A start for the theory names of each input, distinct even where file names ignore case. */
  static List<String> stems(List<String> sourceNames) {
    NameSupply supply = new NameSupply(UnaryOperator.identity(), "rl"::equals);
    List<String> stems = new ArrayList<>();
    for (String source : sourceNames) {
      String name = clean(lastPart(source).replaceFirst("(?<=.)\\.[^.]*$", "")).replace("'", "");
      String wish = name.substring(0, Math.min(name.length(), LONGEST_STEM));
      String suffix = supply.fresh(wish.toLowerCase(Locale.ROOT)).substring(wish.length());
      stems.add(capitalized(wish) + suffix);
    }
    return stems;
  }

  /** An input's file name, with whatever could mean something in a comment replaced. */
  static String inComment(String sourceName) {
    return lastPart(sourceName).replaceAll("[^A-Za-z0-9_.+ -]", "?");
  }

  private static String lastPart(String path) {
    return path.substring(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);
  }
}
