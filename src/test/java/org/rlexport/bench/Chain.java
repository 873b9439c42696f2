package org.rlexport.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** A chain of counting loops. */
final class Chain {
  /** Keeps {@code s = slope * i + base}, and leaves with {@code s = base + gain}. */
  private record Loop(int slope, int base, int gain) {}

  private final List<Loop> loops = new ArrayList<>();
  private int total;

  Chain(int size) {
    Random random = new Random(1);
    for (int k = 0; k < size; k++) {
      Loop loop = new Loop(random.nextInt(2, 1000), total, random.nextInt(1, 100));
      loops.add(loop);
      total += loop.gain();
    }
  }

  String rl() {
    int size = loops.size();
    IntFunction<String> edges =
        k ->
            """
              edge loop#k : c#k -> c#k when i < m do i := i + 1, s := s + #a;
              edge next#k : c#k -> c%d when i >= m do i := 0, s := s - #a * i + #d;
            """
                .formatted(k + 1);
    return """
        machine Chain {
          var i, s, m : int;
          node %s;
        %s}
        theorem total : at c0 && i = 0 && s = 0 && m >= 0 ~> at c%d && s = %d
        proof { invariant {
        %s
        } }
        """
        .formatted(
            Family.each(size + 1, ", ", k -> "c" + k),
            Family.each(size, "", k -> filled(edges.apply(k), k)),
            size,
            total,
            Family.each(size, "\n", k -> filled("  c#k: 0 <= i && i <= m && s = #a * i + #b;", k)));
  }

  Bare bare() {
    String given = "0 <= i & i <= m & s = #a * i + #b ==> ";
    List<String> forms =
        List.of(
            given + "i < m ==> 0 <= i + 1 & i + 1 <= m & s + #a = #a * (i + 1) + #b",
            given + "i >= m ==> 0 <= m & s - #a * i + #d = #e",
            given + "i < m | i >= m");
    return new Bare(
        "i s m",
        IntStream.range(0, 3 * loops.size())
            .mapToObj(n -> filled(forms.get(n % 3), n / 3))
            .toList());
  }

  private String filled(String text, int k) {
    Loop loop = loops.get(k);
    return text.replace("#k", "" + k)
        .replace("#a", "" + loop.slope())
        .replace("#b", "" + loop.base())
        .replace("#d", "" + loop.gain())
        .replace("#e", "" + (loop.base() + loop.gain()));
  }
}
