package org.rlexport.internal.smt.theory.nonlinear;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A monomial over numbered unknowns, ordered by degree and then lexicographically. */
final class PowerProduct implements Comparable<PowerProduct> {
  static final PowerProduct UNIT = new PowerProduct(new int[0]);

  /** The unknowns in ascending order, each as often as its power. */
  private final int[] letters;

  private PowerProduct(int[] letters) {
    this.letters = letters;
  }

  static PowerProduct of(int unknown) {
    return new PowerProduct(new int[] {unknown});
  }

  int degree() {
    return letters.length;
  }

  int letter(int position) {
    return letters[position];
  }

  /** The distinct unknowns, each as a word of its own. */
  List<PowerProduct> unknowns() {
    return Arrays.stream(letters).distinct().mapToObj(PowerProduct::of).toList();
  }

  PowerProduct times(PowerProduct other) {
    if (degree() == 0 || other.degree() == 0) {
      return degree() == 0 ? other : this;
    }
    int[] product = Arrays.copyOf(letters, degree() + other.degree());
    System.arraycopy(other.letters, 0, product, degree(), other.degree());
    Arrays.sort(product);
    return new PowerProduct(product);
  }

  boolean divides(PowerProduct other) {
    int matched = 0;
    for (int i = 0; i < other.degree() && matched < degree(); i++) {
      matched += other.letters[i] == letters[matched] ? 1 : 0;
    }
    return matched == degree();
  }

  /** What is left without the factors that the other word has too. */
  PowerProduct without(PowerProduct other) {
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
    return new PowerProduct(Arrays.copyOf(rest, size));
  }

  /** The largest word whose square divides this one. */
  PowerProduct root() {
    PowerProduct root = UNIT;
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
  public int compareTo(PowerProduct other) {
    return degree() != other.degree()
        ? degree() - other.degree()
        : Arrays.compare(other.letters, letters);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof PowerProduct word && Arrays.equals(letters, word.letters);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(letters);
  }
}
