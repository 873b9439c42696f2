package org.rlexport.internal.search.clause;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The combinations of truth values that a location's atoms are known to take. */
final class Rows {
  private static final int MAX_LITERALS = 7;
  private static final int STARTS = 6;

  private final int atoms;
  private final Set<BitSet> rows = new HashSet<>();

  /** For each literal, the rows in which it holds. */
  private final long[][] columns;

  private final int[] counts;

  Rows(int atoms) {
    this.atoms = atoms;
    columns = new long[2 * atoms][1];
    counts = new int[2 * atoms];
  }

  int size() {
    return rows.size();
  }

  void add(BitSet row) {
    int position = rows.size();
    if (rows.add(row)) {
      for (int atom = 0; atom < atoms; atom++) {
        for (int literal = 2 * atom; literal < 2 * atom + 2; literal++) {
          if (position / Long.SIZE == columns[literal].length) {
            columns[literal] = Arrays.copyOf(columns[literal], 2 * columns[literal].length);
          }
        }
        int literal = 2 * atom + (row.get(atom) ? 0 : 1);
        columns[literal][position / Long.SIZE] |= 1L << position;
        counts[literal]++;
      }
    }
  }

  /** Few and weak literals of one of these rows that no known row has all of. */
  Optional<List<Integer>> separating(Collection<BitSet> candidates) {
    List<Integer> best = null;
    for (BitSet row : candidates) {
      if (rows.contains(row)) {
        continue;
      } else if (rows.isEmpty()) {
        return Optional.of(List.of());
      }
      int[] literals =
          IntStream.range(0, atoms)
              .mapToObj(atom -> 2 * atom + (row.get(atom) ? 0 : 1))
              .filter(literal -> counts[literal] < rows.size())
              .sorted(Comparator.comparingInt(literal -> -counts[literal]))
              .mapToInt(Integer::intValue)
              .toArray();
      for (int start = 1; start <= Math.min(STARTS, literals.length); start++) {
        List<Integer> found =
            greedy(
                literals,
                literals[literals.length - start],
                best == null ? MAX_LITERALS : best.size());
        if (found != null && (best == null || isBetter(found, best))) {
          best = found;
        }
      }
    }
    return Optional.ofNullable(best).map(found -> found.stream().sorted().toList());
  }

  private boolean isBetter(List<Integer> one, List<Integer> other) {
    return one.size() == other.size() ? weakness(one) > weakness(other) : one.size() < other.size();
  }

  private double weakness(List<Integer> literals) {
    return literals.stream().mapToDouble(literal -> Math.log1p(counts[literal])).sum();
  }

  /** Adds the literal that leaves the fewest rows until none is left. The weakest come first. */
  private @Nullable List<Integer> greedy(int[] literals, int first, int most) {
    List<Integer> chosen = new ArrayList<>(List.of(first));
    for (Survivors left = new Survivors(chosen); !left.isEmpty(); left = new Survivors(chosen)) {
      if (chosen.size() > most + 1) {
        return null;
      }
      int next = first;
      int fewest = Integer.MAX_VALUE;
      for (int i = 0; i < literals.length && fewest > 0; i++) {
        int count = left.with(literals[i], fewest);
        next = count < fewest ? literals[i] : next;
        fewest = Math.min(count, fewest);
      }
      chosen.add(next);
    }
    for (int size = chosen.size() + 1; chosen.size() < size; ) {
      size = chosen.size();
      for (int i = 0; i < size; i++) {
        chosen.remove(0);
        Survivors left = new Survivors(chosen);
        if (!left.isEmpty()) {
          chosen.add(
              Arrays.stream(literals).filter(l -> left.with(l, 1) == 0).findFirst().orElseThrow());
        }
      }
    }
    return chosen.size() <= most ? chosen : null;
  }

  /** The rows in which some literals hold, as the words that are not zero. */
  private final class Survivors {
    private final int[] places = new int[(rows.size() + Long.SIZE - 1) / Long.SIZE];
    private final long[] words = new long[places.length];
    private int used;

    Survivors(List<Integer> literals) {
      for (int place = 0; place < places.length; place++) {
        long word = -1L;
        for (int literal : literals) {
          word &= columns[literal][place];
        }
        if (word != 0) {
          places[used] = place;
          words[used++] = word;
        }
      }
    }

    boolean isEmpty() {
      return used == 0;
    }

    /** How many have one more literal, counted no further than a cap. */
    int with(int literal, int cap) {
      long[] column = columns[literal];
      int count = 0;
      for (int i = 0; i < used && count < cap; i++) {
        count += Long.bitCount(words[i] & column[places[i]]);
      }
      return count;
    }
  }
}
