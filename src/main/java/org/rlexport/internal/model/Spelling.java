package org.rlexport.internal.model;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;

/** Finds the name that the user probably meant. */
public final class Spelling {
  private static final int LONGEST = 100;

  private Spelling() {}

  /**
   * The first of the known names that are fewest edits away, if that is few for the name's length.
   */
  public static Optional<String> nearest(String name, Collection<String> known) {
    int allowed = Math.max(1, (name.length() + 1) / 3);
    return known.stream()
        .filter(other -> !other.equals(name) && name.length() <= LONGEST)
        .filter(other -> Math.abs(other.length() - name.length()) <= allowed)
        .filter(other -> distance(name, other) <= allowed)
        .min(Comparator.comparingInt(other -> distance(name, other)));
  }

  /** Insertions, deletions, replacements and swaps of neighbours, ignoring case. */
  private static int distance(String first, String second) {
    String a = first.toLowerCase(Locale.ROOT);
    String b = second.toLowerCase(Locale.ROOT);
    int[][] edits = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          edits[i][j] = i + j;
          continue;
        }
        int replace = edits[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        edits[i][j] = Math.min(replace, Math.min(edits[i - 1][j], edits[i][j - 1]) + 1);
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          edits[i][j] = Math.min(edits[i][j], edits[i - 2][j - 2] + 1);
        }
      }
    }
    return edits[a.length()][b.length()];
  }
}
