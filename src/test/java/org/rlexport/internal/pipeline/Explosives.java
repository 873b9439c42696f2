package org.rlexport.internal.pipeline;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Seeded inputs that are small to read and huge to work on. Most put one term that explodes into
 * one place of a file.
 */
final class Explosives {
  /** The files of an input, the first of which is given to the tool, and the options. */
  record Explosive(String kind, Map<String, String> files, List<String> options) {}

  /** An integer or a formula over the variables of the place, after the declarations it needs. */
  private record Term(String kind, String declarations, String text) {}

  private static final String VARIABLES =
      "var x, y, z, w : int, u, v : word(512), m : map(int, int);";

  private final Random random;

  Explosives(long seed) {
    random = new Random(seed * 0x9e3779b97f4a7c15L);
  }

  Explosive next() {
    return switch (random.nextInt(10)) {
      case 0, 1 -> shaped();
      case 2, 3, 4 -> imported();
      default -> placed();
    };
  }

  private <T> T any(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  /** The pattern for 1 to count, with # the number and @ the one before. */
  private static String chain(int count, String pattern) {
    return IntStream.rangeClosed(1, count)
        .mapToObj(i -> pattern.replace("#", "" + i).replace("@", "" + (i - 1)))
        .collect(Collectors.joining());
  }

  private Term term() {
    int n = 30 + random.nextInt(30);
    String sign = any(List.of("+", "*", "&", "%", "<<"));
    return any(
        List.of(
            new Term("powers", "", "((x + y + z + w + 1) ^ 16) ^ " + (2 + random.nextInt(15))),
            new Term("tower", "", "(x * x + 2) ^ ((y * y + 2) ^ (z * z + 99))"),
            new Term("shift", "", "(x + 1) << (y * y + 1_000_000_000)"),
            new Term("product", "", "1" + chain(n, " * (m[#] + x + #)")),
            new Term(
                "big numbers",
                "",
                "(x * (3 ^ 9000) + y * (5 ^ 7000)) % (7 ^ 6000 + 2) / (z + 11 ^ 4000)"),
            new Term("words", "", "((u * v) & (v * v + u)) | ((u >> (v % 512)) * u)"),
            new Term("remainders", "", "(".repeat(n) + "x" + chain(n, " * x + y) % (z + #)")),
            new Term(
                "doubling calls",
                "def f0(k : int) = k "
                    + sign
                    + " 3;"
                    + chain(n, "def f#(k : int) = f@(f@(k) + 1);"),
                "f" + n + "(x)"),
            new Term(
                "doubling uses",
                "def f0(k : int) = k + 1;"
                    + chain(n, "def f#(k : int) = f@(k) " + sign + " f@(k + k);"),
                "f" + n + "(x)"),
            new Term(
                "doubling cases",
                "def f0(k : int) = k;"
                    + chain(
                        n, "def f#(k : int) = if f@(k) > # then f@(k - 1) else abs(f@(2 * k));"),
                "f" + n + "(x)"),
            new Term(
                "doubling maps",
                "def f0(t : map(int, int)) = t[t[0] := t[1] + 1];"
                    + chain(n, "def f#(t : map(int, int)) = f@(f@(t));"),
                "f" + n + "(m)[x]"),
            new Term(
                "Ackermann",
                "def f(p, q : int) : int = if p <= 0 then q + 1 else if q <= 0 then f(p - 1, 1) else f(p - 1, f(p, q - 1)) decreases p, q;",
                "f(5, x * x + 5)"),
            new Term(
                "recursive squares",
                "def f(p, q : int) : int = if p <= 0 then q else f(p - 1, q * q) + f(p - 1, q + q) decreases p;",
                "f(" + n + ", x + 3)")));
  }

  private Explosive placed() {
    Term term = term();
    String claim =
        any(List.of("$ > x", "$ >= 0", "$ = y", "(forall k : int . k > $ ==> m[k] > 0)"));
    String loop =
        "node a, b; edge a -> a when y < z do y := y + 1, x := $; edge a -> b when y >= z; }";
    List<String> place =
        any(
            List.of(
                List.of(
                    "guard",
                    "node a, b; edge a -> b when $ > y; } theorem t : at a ~> at b proof { stp; trv; }"),
                List.of(
                    "update",
                    "node a, b; edge a -> b do x := $; } theorem t : at a ~> x > y proof { stp; trv; }"),
                List.of(
                    "claim",
                    "node a, b; edge a -> b; } theorem t : at a ~> CLAIM proof { stp; trv; }"),
                List.of(
                    "known claim",
                    "node a, b; edge a -> b; } theorem t : at a && CLAIM ~> at b && CLAIM proof { stp; trv; }"),
                List.of(
                    "fact",
                    "node a; } fact g(x, y, z, w : int, u, v : word(512), m : map(int, int)) : CLAIM;"),
                List.of(
                    "invariant",
                    loop + "theorem t : at a ~> at b proof { invariant { a: CLAIM; } }"),
                List.of(
                    "search",
                    loop + "theorem t : at a && x = 0 && y = 0 ~> at b && x != 7 proof { auto; }"),
                List.of("always", loop + "theorem t : at a && x = 2 always CLAIM proof { auto; }"),
                List.of(
                    "measure",
                    "node a, b; edge a -> a when $ > y do y := y + 1; edge a -> b; } theorem t : at a eventually at b proof { auto; }"),
                List.of(
                    "processes",
                    "process P(i : nat) { node p, q; edge p -> q when $ > i do x := x + 1; edge q -> p do y := $; } } theorem t : x = 0 always x >= y proof { auto; }"),
                List.of(
                    "compose",
                    "process P(i : nat) { node p; edge p -> p do x := $; } } theorem t : x = 0 always x >= 0 proof { compose { P(i) guarantees x >= old(x) { p: CLAIM; } } }"),
                List.of("run", "node a; edge a -> a do x := $, m[y] := x, y := y + 1; }")));
    String text =
        term.declarations()
            + "\nmachine M { "
            + VARIABLES
            + place.get(1).replace("CLAIM", claim).replace("$", "(" + term.text() + ")");
    return new Explosive(
        term.kind() + " in " + place.get(0),
        Map.of("t.rl", text),
        place.get(0).equals("run") ? List.of("--run", "a", "--steps", "300") : options());
  }

  private List<String> options() {
    return any(
        List.of(
            List.of("--coq", "--isabelle", "--report"),
            List.of("--coq", "--isabelle", "--no-precheck"),
            List.of("--emit-rl")));
  }

  /** Here the machine or the proof explodes. */
  private Explosive shaped() {
    int n = 30 + random.nextInt(30);
    String row = "machine M { " + VARIABLES + "node n0" + chain(n, ", n#") + ";";
    String end = "} theorem t : at n0 && x = 1 ~> at n" + n + " && x != y proof { ";
    String proof = any(List.of("auto; }", "invariant { } }", "stp;".repeat(n) + "trv; }"));
    List<String> shape =
        any(
            List.of(
                List.of(
                    "squares",
                    row + chain(n, "edge n@ -> n# do x := x * x + y, y := x * y;") + end + proof),
                List.of(
                    "branches",
                    row
                        + chain(
                            n,
                            "edge l# : n@ -> n# do x := x + x + m[#]; edge r# : n@ -> n# any k : int do y := x - y * k;")
                        + end
                        + proof),
                List.of(
                    "stores",
                    row
                        + chain(n, "edge n@ -> n# do m := m[m[x] := m[y]][m[z] := #], x := m[x];")
                        + end
                        + proof),
                List.of(
                    "pigeons",
                    row
                        + "} theorem t : at n0"
                        + chain(n, " && 0 < m[#] < " + n)
                        + " ~> exists p, q : 1.."
                        + n
                        + " . p != q && m[p] = m[q] proof { trv; }"),
                List.of(
                    "alternation",
                    row
                        + "} theorem t : at n0 ~> "
                        + chain(n, "forall p# : int . exists q# : int . 3 * q# > 2 * p# + x <==> ")
                        + "x > y proof { trv; }"),
                List.of(
                    "nested types",
                    "type T0 = 0..3;"
                        + chain(8, "type T# = record { l, r : T@ };")
                        + "machine M { var s, t : map(word(64), map(nat, T8)); node a, b; edge a -> b do s := *, t := s; } theorem e : at a always s = t proof { auto; }"),
                List.of(
                    "many processes",
                    "machine M { var x : int;"
                        + chain(
                            n,
                            "process P# { node a, b, c; edge a -> b do x := x + #; edge b -> c; edge c -> a do x := x - #; }")
                        + "} theorem t : x = 0"
                        + chain(n, " && at P#.a")
                        + " always x >= 0 proof { auto; }"),
                List.of(
                    "wide family",
                    "machine M { var x : int; process P(i : 0..1_000_000_000) { var c : word(4096); node a; edge a -> a do c := c * c + 1, x := x + c; } } theorem t : x = 0 eventually x > 5 proof { auto; }"),
                List.of(
                    "imports",
                    "import \"l"
                        + n
                        + ".rl\"; machine M { var x : int; node a; } theorem t : at a ~> l"
                        + n
                        + "(x) > x proof { trv; }")));
    Map<String, String> files = new LinkedHashMap<>(Map.of("t.rl", shape.get(1)));
    for (int i = 0; shape.get(0).equals("imports") && i <= n; i++) {
      String both =
          "import \"l%d.rl\"; import \"r%d.rl\"; def %%s%d(k : int) = l%d(r%d(k));"
              .formatted(i - 1, i - 1, i, i - 1, i - 1);
      for (String side : List.of("l", "r")) {
        files.put(
            side + i + ".rl",
            i == 0 ? "def " + side + "0(k : int) = k + 1;" : both.replace("%s", side));
      }
    }
    return new Explosive(shape.get(0), files, options());
  }

  private Explosive imported() {
    int n = 30 + random.nextInt(170);
    List<String> theory =
        any(
            List.of(
                List.of("squares", "Int", "2", "(* $ $)"),
                List.of("sums", "Int", "1", "(+ $ (ite (> $ 9) (div $ 2) (mod $ 7)))"),
                List.of(
                    "words", "(_ BitVec 1024)", "(_ bv3 1024)", "(bvxor (bvmul $ $) (bvlshr $ $))"),
                List.of(
                    "arrays",
                    "(Array Int Int)",
                    "((as const (Array Int Int)) 1)",
                    "(store $ (select $ 1) (+ (select $ 0) 1))"),
                List.of(
                    "records",
                    "Pair",
                    "(pair 1 2)",
                    "(pair (+ (left $) (right $)) (* (left $) (right $)))"),
                List.of("formulas", "Bool", "true", "(xor $ (and $ (not $)) (=> $ $))")));
    String step = theory.get(3);
    boolean lets = random.nextBoolean();
    String definitions =
        lets
            ? ""
            : "(define-fun f0 ((k S)) S "
                + step.replace("$", "k")
                + ")"
                + chain(n, "(define-fun f# ((k S)) S (f@ (f@ k)))");
    String term =
        lets
            ? chain(n, "(let ((x# " + step.replace("$", "x@") + "))") + "x" + n + ")".repeat(n)
            : "(f" + n + " x0)";
    boolean linear = random.nextBoolean();
    String text =
        "(declare-datatypes ((Pair 0)) (((pair (left Int) (right Int)))))(declare-fun p (S) Bool)"
            + definitions
            + "(assert (p "
            + theory.get(2)
            + "))(assert (forall ((x0 S) (y S)) (=> (and (p x0) "
            + (linear ? "" : "(p y)")
            + ") (p "
            + term
            + "))))(assert (forall ((x0 S)) (=> (and (p x0) ("
            + any(List.of("=", "distinct"))
            + " "
            + step.replace("$", "x0")
            + " "
            + theory.get(2)
            + ")) false)))";
    return new Explosive(
        (lets ? "lets of " : "functions of ") + theory.get(0) + (linear ? "" : ", not linear"),
        Map.of("t.smt2", text.replaceAll("\\bS\\b", theory.get(1))),
        any(List.of(List.of("--answer"), List.of("--coq", "--isabelle", "--report"))));
  }
}
