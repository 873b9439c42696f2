package org.rlexport.internal.arithmetic.nonlinear;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A monomial over numbered unknowns, ordered by degree and then lexicographically. */
final class Word implements Comparable<Word> {
  static final Word UNIT = new Word(new int[0]);

  /** The unknowns in ascending order, each as often as its power. */
  private final int[] letters;

  private Word(int[] letters) {
    this.letters = letters;
  }

  static Word of(int unknown) {
    return new Word(new int[] {unknown});
  }

  int degree() {
    return letters.length;
  }

  int letter(int position) {
    return letters[position];
  }

  /** The distinct unknowns, each as a word of its own. */
  List<Word> unknowns() {
    return Arrays.stream(letters).distinct().mapToObj(Word::of).toList();
  }

  Word times(Word other) {
    if (degree() == 0 || other.degree() == 0) {
      return degree() == 0 ? other : this;
    }
    int[] product = Arrays.copyOf(letters, degree() + other.degree());
    System.arraycopy(other.letters, 0, product, degree(), other.degree());
    Arrays.sort(product);
    return new Word(product);
  }

  boolean divides(Word other) {
    int matched = 0;
    for (int i = 0; i < other.degree() && matched < degree(); i++) {
      matched += other.letters[i] == letters[matched] ? 1 : 0;
    }
    return matched == degree();
  }

  /** What is left without the factors that the other word has too. */
  Word without(Word other) {
    int[] rest = new int[degree()];
    int size = 0;
    int next = 0;
    for (int letter : letters) {
      while (next < other.degree() && other.letters[next] < letter) {
        next++;
      }
      if (next < other.degree() && other.letters[next] == letter) {
        next++;
      } else {
        rest[size++] = letter;
      }
    }
    return new Word(Arrays.copyOf(rest, size));
  }

  /** The largest word whose square divides this one. */
  Word root() {
    Word root = UNIT;
    int i = 0;
    while (i + 1 < degree()) {
      boolean paired = letters[i] == letters[i + 1];
      root = paired ? root.times(of(letters[i])) : root;
      i += paired ? 2 : 1;
    }
    return root;
  }

  boolean isSquare() {
    return 2 * root().degree() == degree();
  }

  @Override
  public int compareTo(Word other) {
    return degree() != other.degree()
        ? degree() - other.degree()
        : Arrays.compare(other.letters, letters);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Word word && Arrays.equals(letters, word.letters);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(letters);
  }
}
