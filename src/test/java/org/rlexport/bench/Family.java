package org.rlexport.bench;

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
  VARIABLES(Family::variables);

  @SuppressWarnings("ImmutableEnumChecker") // Each is a pure function.
  private final IntFunction<String> text;

  Family(IntFunction<String> text) {
    this.text = text;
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
}
