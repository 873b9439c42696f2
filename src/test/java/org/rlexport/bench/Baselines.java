package org.rlexport.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** The bare side conditions of the families that have a baseline. */
final class Baselines {
  private Baselines() {}

  static Optional<Bare> of(Family family, int size) {
    return Optional.ofNullable(
        switch (family) {
          case LOOPS -> new Chain(size).bare();
          case STEPS -> steps(size);
          case THEOREMS ->
              new Bare("x", all(size, k -> "x >= -%d ==> x + 1 >= -%d".formatted(k + 1, k)));
          case TABLE -> table(size);
          case COUNTER -> counter(size);
          case MAPS -> maps(size);
          case WORDS -> words(size);
          default -> null;
        });
  }

  private static List<String> all(int size, IntFunction<String> condition) {
    return IntStream.range(0, size).mapToObj(condition).toList();
  }

  private static Bare steps(int size) {
    return new Bare(
        "x y",
        all(
            size,
            k -> "x >= %d & y >= 0 ==> x + %d >= %d & y + x >= 0".formatted(k, k % 7 + 1, k + 1)));
  }

  private static Bare table(int size) {
    String chain = Family.chain(size);
    return new Bare(
        "x",
        List.of("0 <= lookup x & lookup x <= 100"),
        new Bare.Dialect(
            "Definition lookup x := " + chain.replace("=", "=?") + ".\n",
            "unfold lookup; repeat (destruct (_ =? _); [lia|]); lia"),
        new Bare.Dialect(
            "definition lookup :: \"int => int\" where \"lookup x = (" + chain + ")\"\n",
            "(simp add: lookup_def)"));
  }

  private static Bare counter(int size) {
    String cases = Family.each(size, " | ", k -> Family.state(k).replace("&&", "&"));
    String last = Family.state(size).replace("&&", "&");
    List<String> conditions = new ArrayList<>();
    conditions.add("known pc x ==> " + Family.each(size, " | ", k -> "pc = " + k));
    conditions.addAll(
        all(
            size,
            k ->
                "known pc x ==> pc = %d ==> known %d (x + %d) | ended %2$d (x + %3$d)"
                    .formatted(k, k + 1, k % 5)));
    return new Bare(
        "pc x",
        conditions,
        new Bare.Dialect(
            "Definition known pc x := %s.\nDefinition ended pc x := %s.\n"
                .formatted(cases, last)
                .replace("&", "/\\")
                .replace("|", "\\/"),
            "unfold known, ended; lia"),
        new Bare.Dialect(
            """
            definition known :: "int => int => bool" where "known pc x = (%s)"
            definition ended :: "int => int => bool" where "ended pc x = (%s)"
            """
                .formatted(cases, last),
            "(auto simp: known_def ended_def)"));
  }

  private static Bare maps(int size) {
    String below = "(ALL k. 0 <= k --> k < %s --> %s k = %d)";
    List<String> conditions = new ArrayList<>();
    for (int k = 0; k < size; k++) {
      String given = below.formatted("i", "a", k) + " ==> ";
      conditions.add(given + "i < m ==> " + below.formatted("i + 1", "put a i " + k, k));
      conditions.add(given + "i >= m ==> " + below.formatted("m", "a", k));
      conditions.add("i < m | i >= m");
    }
    return new Bare(
        "i m",
        conditions,
        new Bare.Dialect(
            """
            Parameter a : Z -> Z.
            Definition put (f : Z -> Z) i v k := if k =? i then v else f k.
            """,
            "unfold put; intros; try destruct (Z.eqb_spec k i); first [lia|apply H; lia]"),
        new Bare.Dialect(
            """
            consts a :: "int => int"
            abbreviation "put f i v == f(i := v)"
            """,
            "auto"));
  }

  private static Bare words(int size) {
    return new Bare(
        "x y",
        all(
            size,
            k ->
                "(x + y) mod W = %d ==> ((x + %d) mod W + (y - %d) mod W) mod W = %d"
                    .formatted(k, Family.stride(k) + 1, Family.stride(k), k + 1)
                    .replace("W", String.valueOf(1L << 32))),
        new Bare.Dialect("", "Z.div_mod_to_equations; lia"),
        new Bare.Dialect("", "(simp add: mod_add_eq, subst mod_add_right_eq[symmetric], simp)"));
  }
}
