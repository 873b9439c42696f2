package org.rlexport.bench;

import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Machines with proofs that grow with one number. */
public enum Family {
  /** A chain of counting loops. */
  LOOPS(size -> new Chain(size).rl()),
  /** If-else diamonds in a row inside one loop, with only the loop's head annotated. */
  DIAMONDS(Family::diamonds),
  /** One node with many edges. */
  EDGES(Family::edges),
  /** One loop over many variables. */
  VARIABLES(Family::variables),
  /**
   * Distinct processes of ten nodes that add to a counter under a lock, proved by {@code compose}.
   */
  PROCESSES(Family::processes),
  /** Straight-line code, one {@code stp} an edge. */
  STEPS(Family::steps),
  /** Theorems of which each uses the one before. */
  THEOREMS(Family::theorems),
  /** A look-up table written as a chain of {@code else if}. */
  TABLE(Family::table),
  /** One node and a program counter, with an invariant by cases. */
  COUNTER(Family::counter),
  /** A chain of loops, each of which fills an array. */
  MAPS(Family::maps),
  /** Straight-line code on words of 32 bits, which wrap. */
  WORDS(Family::words);

  @SuppressWarnings("ImmutableEnumChecker") // Each is a pure function.
  private final IntFunction<String> text;

  Family(IntFunction<String> text) {
    this.text = text;
  }

  /** The sizes that are measured unless others are asked for. */
  List<Integer> sizes() {
    return switch (this) {
      case PROCESSES -> List.of(5, 50);
      case STEPS, THEOREMS, TABLE, COUNTER, MAPS, WORDS -> List.of(50, 500);
      default -> List.of(100, 1000);
    };
  }

  public String rl(int size) {
    return text.apply(size);
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }

  static String each(int size, String separator, IntFunction<String> item) {
    return IntStream.range(0, size).mapToObj(item).collect(Collectors.joining(separator));
  }

  private static String diamonds(int size) {
    Random random = new Random(1);
    IntFunction<String> diamond =
        k -> {
          int bound = random.nextInt(1, 999);
          int a = random.nextInt(1, 50);
          int b = random.nextInt(1, 50);
          return "  edge d%d -> d%d when c < %d do x := x + %d, y := y + %d, c := *;\n"
                  .formatted(k, k + 1, bound, a, 2 * a)
              + "  edge d%d -> d%d when c >= %d do x := x + %d, y := y + %d;"
                  .formatted(k, k + 1, bound, b, 2 * b);
        };
    return """
        machine Diamonds {
          var i, m, c, x, y : int;
          node head, end, %s;
          edge head -> d0 when i < m;
          edge head -> end when i >= m;
        %s
          edge d%d -> head do i := i + 1;
        }
        theorem kept : at head && i = 0 && x = 0 && y = 0 ~> at end && y = 2 * x && x >= m
        proof { invariant { head: y = 2 * x && x >= i; } }
        """
        .formatted(each(size + 1, ", ", k -> "d" + k), each(size, "\n", diamond), size);
  }

  private static String edges(int size) {
    Random random = new Random(1);
    IntFunction<String> edge =
        k -> {
          int gain = random.nextInt(1, 999);
          return "  edge hub -> hub when k = %d do k := *, x := x + %d, y := y + %d;"
              .formatted(k, gain, 3 * gain);
        };
    return """
        machine Edges {
          var k, x, y : int;
          node hub, end;
        %s
          edge hub -> end when k < 0 || k >= %d;
        }
        theorem kept : at hub && x = 0 && y = 0 ~> at end && y = 3 * x && x >= 0
        proof { invariant { hub: y = 3 * x && x >= 0; } }
        """
        .formatted(each(size, "\n", edge), size);
  }

  private static String variables(int size) {
    return """
        machine Variables {
          var i, m, %s : int;
          node start, run, end;
          edge start -> run do i := 0, %s;
          edge run -> run when i < m do i := i + 1, %s;
          edge run -> end when i >= m;
        }
        theorem kept : at start && m >= 0 ~> at end && %s
        proof { invariant { run: i <= m && %s; } }
        """
        .formatted(
            each(size, ", ", k -> "v" + k),
            each(size, ", ", k -> "v" + k + " := 0"),
            each(size, ", ", k -> "v%d := v%<d + %d".formatted(k, k + 2)),
            each(size, " && ", k -> "v%d = %d * m".formatted(k, k + 2)),
            each(size, " && ", k -> "v%d = %d * i".formatted(k, k + 2)));
  }

  private static String processes(int size) {
    IntFunction<String> process =
        k ->
            """
          process P%d {
            var v : int;
            node n0, n1, n2, n3, n4, n5, n6, n7, n8, n9;
            edge n0 -> n1 do v := %d;
            edge n1 -> n2 do v := v + 2;
            edge n2 -> n3 do v := 2 * v;
            edge n3 -> n4 when owner = 0 do owner := %d;
            edge n4 -> n5 do v := v + x;
            edge n5 -> n6 do x := v;
            edge n6 -> n7 do owner := 0;
            edge n7 -> n8 do v := 0;
            edge n8 -> n9;
            edge n9 -> n0;
          }
        """
                .formatted(k, 3 * k, k + 1);
    IntFunction<String> party =
        k ->
            """
            P%d guarantees (old(owner) != 0 && old(owner) != %d ==> owner = old(owner)) && x >= 0 {
              n0, n7, n8, n9: x >= 0;
              n1, n2, n3: x >= 0 && v >= 0;
              n4, n5, n6: x >= 0 && v >= 0 && owner = %<d;
            }
        """
                .formatted(k, k + 1);
    return """
        machine Processes {
          var owner, x : int;
        %s}
        theorem kept : x = 0 && %s always x >= 0
        proof { compose {
        %s} }
        """
        .formatted(
            each(size, "", process),
            each(size, " && ", k -> "at P" + k + ".n0"),
            each(size, "", party));
  }

  private static String steps(int size) {
    return """
        machine Steps { var x, y : nat; node %s;
        %s }
        theorem grows : at n0 ~> at n%d && x >= %<d proof { %strv; }
        """
        .formatted(
            each(size + 1, ", ", k -> "n" + k),
            each(
                size,
                "\n",
                k -> "edge n%d -> n%d do x := x + %d, y := y + x;".formatted(k, k + 1, k % 7 + 1)),
            size,
            "stp; ".repeat(size));
  }

  private static String theorems(int size) {
    return """
        machine Theorems { var x : int; node %s;
        %s }
        theorem t0 : at n0 && x >= 0 ~> at n0 && x >= 0 proof { trv; }
        %s
        """
        .formatted(
            each(size + 1, ", ", k -> "n" + k),
            each(size, "\n", k -> "edge n%d -> n%d do x := x + 1;".formatted(k + 1, k)),
            each(
                size,
                "\n",
                k ->
                    "theorem t%d : at n%<d && x >= -%<d ~> at n0 && x >= 0 proof { stp; use t%d; }"
                        .formatted(k + 1, k)));
  }

  private static String table(int size) {
    return """
        def lookup(x : int) = %s;
        machine Table { var x, y : int; node a, b; edge a -> b do y := lookup(x); }
        theorem small : at a ~> at b && 0 <= y <= 100 proof { stp; trv; }
        """
        .formatted(chain(size));
  }

  static String chain(int size) {
    return each(size, "", k -> "if x = %d then %d else ".formatted(k, k * 37 % 101)) + 0;
  }

  static String state(int pc) {
    return "pc = %d && x = %d".formatted(pc, IntStream.range(0, pc).map(i -> i % 5).sum());
  }

  private static String counter(int size) {
    return """
        machine Counter { var pc, x : int; node run;
        %s }
        theorem sums : %s ~> %s proof { invariant %s; }
        """
        .formatted(
            each(
                size,
                "\n",
                k ->
                    "edge run -> run when pc = %d do pc := %d, x := x + %d;"
                        .formatted(k, k + 1, k % 5)),
            state(0),
            state(size),
            each(size, "\n  || ", Family::state));
  }

  private static String maps(int size) {
    IntFunction<String> edges =
        k ->
            """
              edge c%d -> c%1$d when i < m do a[i] := %1$d, i := i + 1;
              edge c%1$d -> c%d when i >= m do i := 0;
            """
                .formatted(k, k + 1);
    return """
        machine Maps { var a : map(int, int), i, m : int; node %s;
        %s}
        theorem full : at c0 && i = 0 ~> at c%d && forall k : int . 0 <= k < m ==> a[k] = %d
        proof { invariant {
        %s} }
        """
        .formatted(
            each(size + 1, ", ", k -> "c" + k),
            each(size, "", edges),
            size,
            size - 1,
            each(size, "", "  c%d: forall k : int . 0 <= k < i ==> a[k] = %<d;\n"::formatted));
  }

  static long stride(int k) {
    return (k + 1) * 2_654_435_761L % (1L << 32);
  }

  private static String words(int size) {
    IntFunction<String> edge =
        k ->
            "  edge n%d -> n%d do x := x + %d, y := y - %d;\n"
                .formatted(k, k + 1, stride(k) + 1, stride(k));
    return """
        machine Words { var x, y : word(32); node %s;
        %s}
        def total = (x + y) %% 0x1_0000_0000;
        theorem counts : at n0 && x + y = 0 ~> at n%d && total = %<d
        proof { invariant {
        %s} }
        """
        .formatted(
            each(size + 1, ", ", k -> "n" + k),
            each(size, "", edge),
            size,
            each(size, "", "  n%d: total = %<d;\n"::formatted));
  }
}
