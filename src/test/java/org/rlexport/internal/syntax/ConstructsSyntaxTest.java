package org.rlexport.internal.syntax;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.rlexport.internal.host.DeepStack;
import org.rlexport.internal.model.Definition;
import org.rlexport.internal.model.Document;
import org.rlexport.internal.model.Evaluator;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Failure;
import org.rlexport.internal.model.Source;
import org.rlexport.internal.pipeline.Input;

/** The meaning and the errors of types, recursion, imports and processes. */
class ConstructsSyntaxTest {
  private static final String PRELUDE =
      """
      type C = enum { red, green, blue }; type R = record { n : nat, on : bool, c : C }; \
      type K = record { x : int, b : bool }; def N = 4; \
      def fib(n : int) : int = if n < 2 then n else fib(n - 1) + fib(n - 2) decreases n; \
      def even(n : nat) : bool = n = 0 || !even(n - 1) decreases n; \
      def ones(n : int) : map(int, bool) = if n <= 0 then filled(false) else ones(n - 1)[n := true] decreases n; \
      def bytes : map(K, word(8)) = filled(257); def r = R(c := green, on := true, n := 3);
      """;

  @TempDir Path folder;

  private static Document read(String text) {
    return DeepStack.call(() -> RlReader.read(new Source("t", text)));
  }

  private static List<String> errors(Executable reading) {
    return assertThrows(Failure.class, reading).findings().stream()
        .map(f -> f.span().line() + " " + f.message())
        .toList();
  }

  /** Each is true, also when it has been printed and read again. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "0xFF = 255 && 0b1010 = 10 && 1_000 = 1000 && 0XaB_cd = 43981",
        "6 & 3 = 2 && 6 | 3 = 7 && xor(6, 3) = 5 && -1 & 5 = 5 && 1 | 2 & 4 = 1",
        "1 << 2 + 1 = 8 && -5 >> 1 = -3 && 1 << N & 16 = 16 && 3 << -1 = 3",
        "signed(255, 8) = -1 && signed(127, 8) = 127 && signed(-129, N + N) = 127",
        "r.c = green && r.c != blue && r.on && r[on := false, n := 1].n = 1",
        "r = R(n := 3, on := true, c := green) && r != r[c := red]",
        "(if r.on then red else blue) = red && (if N > 9 then r else r[n := 7]).n = 7",
        "filled(0)[1 := 2][3 := 4][1] = 2 && filled(red)[true := blue][N = 4] = blue",
        "filled(false)[red := true, green := true, blue := true] = filled(true)",
        "bytes[K(x := 1, b := true)] = 1 && bytes[K(x := 1, b := true) := -1][K(x := 1, b := false)] = 1",
        "bytes[K(x := 1, b := true) := -1][K(b := true, x := 1)] = 255",
        "fib(20) = 6765 && even(10) && !even(7) && ones(3)[2] && !ones(3)[4]"
      })
  void hasItsMeaning(String formula) {
    Document document = read(PRELUDE + "fact f : " + formula + ";");
    for (Document each : List.of(document, read(RlPrinter.print(document)))) {
      assertEquals(Expr.TRUE, Evaluator.ground(each.statedFacts().get(0).statement()));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '"',
      textBlock =
          """
      def d = red + 1; # expected an integer but this is a value of type 'C'
      def d = red < blue; # expected an integer but this is a value of type 'C'
      def d = red = 0; # expected a value of type 'C' but this is an integer
      def d = r.m; # record 'R' has no field 'm', only n, on, c
      def d = R(n := 1, on := true); # this 'R' lacks field 'c'
      def d = N[0]; # expected a map but this is an integer
      def d = ones(1)[red]; # expected an integer but this is a value of type 'C'
      def d = if ones(1) = ones(2) then 1 else 0; # a quantifier cannot stand in the condition of an integer 'if'
      def d(n : int) = signed(1, n); # a width must be a constant
      def d(n : int) : int = d(n); # 'd' calls itself, so it needs a type and a measure
      def red = 1; # 'red' is already the name of an enumeration's value
      type T = 3 .. -N; # the range 3 .. -4 is empty
      type T = word(0); # a width is from 1 to 4096, not 0
      type T = map(map(int, int), int); # a key cannot hold a map
      type T = record { t : T }; # unknown type 'T'
      machine M { var x : int; node a; edge a -> a when final; } # 'final' speaks of all the machine's edges, so it must come after the machine
      machine M { node a; } theorem t : true ~> true proof { invariant true decreases 1; } # a measure belongs to a proof of 'eventually', and this claim says '~>'
      machine M { process P { var x : int; node a; } process Q { node a; edge a -> a do P.x := 1; } } # an edge assigns only the shared variables, and by their bare names those of its own process
      machine M { process P(i : nat) { var x : int; node a; } } def d = P.x; # 'P' takes 1 argument, not 0
      machine M { process P { node a; } } def d = at P.b; # 'P' has no node 'b'
      machine M { var x : int; process P { node a; } } def d = old(x); # 'old' has a meaning only in a guarantee
      """)
  void isRefused(String text, String cause) {
    assertEquals(List.of("2 " + cause), errors(() -> read(PRELUDE + text)));
  }

  @Test
  void noNewWordIsReserved() {
    String words =
        "type, enum, record, map, word, filled, xor, signed, always, eventually, decreases, final, process, compose, guarantees, old, import";
    Document document =
        read(
            "machine M { var %s : int; node %<s; edge type -> map do final := %s; }"
                    .formatted(words, words.replace(",", " +"))
                + "theorem always : always > 0 always eventually = final proof { invariant { decreases: at always; } }");
    assertEquals(17, read(RlPrinter.print(document)).machine().variables().size());
  }

  @Test
  void allErrorsComeAtOnceAndNoneFollowsFromAnother() {
    assertEquals(
        List.of(
            "2 unknown type 'itn'",
            "3 expected ';' but found 'edge'",
            "4 unknown name 'p'",
            "4 unknown name 'q'",
            "5 expected an expression but found ';'",
            "6 expected an integer but this is a Boolean",
            "8 expected an expression but found '*'",
            "10 unknown node 'c'",
            "11 expected a step or '}' but found 'trivial'",
            "12 unknown fact 'g'"),
        errors(
            () ->
                read(
                    """
            machine M {
              var x : int, y : itn; node a, b;
              edge a -> b do x := 1
              edge b -> a when p + q > y;
              edge a -> a do x := ;
              edge b -> b do x := true;
            }
            def d = * 2;
            theorem t : d > 0 ~> at b proof {
              str at c;
              trivial;
              trv using g;
            }
            """)));
  }

  @Test
  void anImportCountsOnceAndACycleIsAnError() throws IOException {
    Files.createDirectory(folder.resolve("lib"));
    Files.writeString(
        folder.resolve("lib/base.rl"), "type C = enum { red }; def one = 1; fact f : one > 0;");
    Files.writeString(folder.resolve("lib/more.rl"), "import \"base.rl\"; def two = one + one;");
    Path main =
        Files.writeString(
            folder.resolve("main.rl"),
            "import \"lib/more.rl\"; import \"./lib/base.rl\"; machine M { var c : C; node a; } def d = c = red && two = 2;");
    Supplier<Document> reader = Input.file(main.toString(), null).reader();
    assertEquals(
        List.of("one", "two", "d"),
        reader.get().definitions().stream().map(Definition::name).toList());
    assertEquals(1, reader.get().facts().size());
    Files.writeString(folder.resolve("lib/base.rl"), "import \"more.rl\";");
    assertEquals(
        List.of(
            "1 this import makes a cycle: '"
                + folder.resolve("lib/more.rl")
                + "' is still being read"),
        errors(reader::get));
  }
}
