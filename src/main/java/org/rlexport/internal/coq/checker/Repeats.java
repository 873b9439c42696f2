package org.rlexport.internal.coq.checker;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Compresses numbers for {@code inflate} of Encoding.v. Plans of like side conditions are nearly
 * the same, and Coq copies a number a hundred times faster than it reads one.
 */
final class Repeats {
  static final BigInteger COPY = BigInteger.valueOf(3);

  /** How far a copy may reach; the checker walks that far. */
  private static final int WINDOW = 1500;

  private static final int SHORTEST = 6;
  private static final int MOST_TRIES = 32;

  private Repeats() {}

  /** Works from the end, as the checker does, so a copy is of what follows it. */
  static List<BigInteger> deflate(List<BigInteger> numbers) {
    List<BigInteger> text = new ArrayList<>(numbers);
    Collections.reverse(text);
    int[] earlier = earlier(text);
    Deque<BigInteger> out = new ArrayDeque<>();
    for (int at = 0; at < text.size(); ) {
      int longest = 0;
      int source = 0;
      int from = earlier[at];
      for (int tries = 0; from >= 0 && at - from <= WINDOW && tries < MOST_TRIES; tries++) {
        int length = 0;
        while (from + length < at
            && at + length < text.size()
            && text.get(from + length).equals(text.get(at + length))) {
          length++;
        }
        if (length > longest) {
          longest = length;
          source = from;
        }
        from = earlier[from];
      }
      if (longest < SHORTEST) {
        out.push(text.get(at++));
      } else {
        out.push(BigInteger.valueOf(longest));
        out.push(BigInteger.valueOf((long) at - source - longest));
        out.push(COPY);
        at += longest;
      }
    }
    return List.copyOf(out);
  }

  /** For each position, the last one in reach before it where the same few numbers begin, or -1. */
  private static int[] earlier(List<BigInteger> text) {
    int[] earlier = new int[text.size()];
    Map<List<BigInteger>, Integer> last = new HashMap<>();
    for (int at = 0; at < text.size(); at++) {
      Integer before = last.put(text.subList(at, Math.min(text.size(), at + SHORTEST)), at);
      earlier[at] = before == null ? -1 : before;
      if (at >= WINDOW) {
        last.remove(text.subList(at - WINDOW, at - WINDOW + SHORTEST), at - WINDOW);
      }
    }
    return earlier;
  }
}
