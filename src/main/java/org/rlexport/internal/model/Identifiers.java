package org.rlexport.internal.model;

import java.text.Normalizer;
import java.util.Set;
import java.util.function.Predicate;

/** Hands out distinct legal {@code .rl} names, each as near as possible to the one wished for. */
public final class Identifiers {
  private static final Set<String> RESERVED =
      Set.of("true", "false", "at", "if", "then", "else", "when", "do", "any", "forall", "exists");

  private final NameSupply supply;

  public Identifiers() {
    this(name -> false);
  }

  /** A supply that also keeps clear of the names that the test accepts. */
  public Identifiers(Predicate<String> takenElsewhere) {
    this.supply = new NameSupply(Identifiers::legal, takenElsewhere);
  }

  public static boolean isReserved(String word) {
    return RESERVED.contains(word);
  }

  public boolean isTaken(String name) {
    return supply.isTaken(name);
  }

  /** A name that has not been handed out. */
  public String fresh(String wish) {
    return supply.fresh(wish);
  }

  /** The text itself if it is a name; otherwise, with {@code _} for each run of other signs. */
  public static String legal(String text) {
    StringBuilder name = new StringBuilder();
    boolean gap = false;
    for (int c : Normalizer.normalize(text, Normalizer.Form.NFC).codePoints().toArray()) {
      if (continuesName(c)) {
        name.append(gap && !name.isEmpty() ? "_" : "").appendCodePoint(c);
      }
      gap = !continuesName(c);
    }
    if (name.isEmpty() || !(Character.isLetter(name.codePointAt(0)) || name.charAt(0) == '_')) {
      name.insert(0, 'v');
    }
    return isReserved(name.toString()) ? name + "_" : name.toString();
  }

  private static boolean continuesName(int c) {
    return switch (Character.getType(c)) {
      case Character.NON_SPACING_MARK,
          Character.COMBINING_SPACING_MARK,
          Character.ENCLOSING_MARK,
          Character.LETTER_NUMBER,
          Character.OTHER_NUMBER ->
          true;
      default -> Character.isLetterOrDigit(c) || c == '_' || c == '\'';
    };
  }
}
