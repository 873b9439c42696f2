package org.rlexport.internal.smtlib;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rlexport.internal.model.Deadline;
import org.rlexport.internal.model.Evaluator;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Source;
import org.rlexport.internal.z3.Session;
import org.rlexport.internal.z3.SmtlibBridge;
import org.rlexport.testing.Call;

/** On random terms of every sort, the import means what Z3 does. */
class MeaningTest {
  private static final String PAIR =
      "(declare-datatypes ((Colour 0) (Pair 0)) (((red) (green) (blue)) ((pair (left (_ BitVec 3)) (right Colour)) (single (only Bool))))) (define-sort Ints () (Array Int Int))";
  private static final List<String> BINARY =
      List.of(
          "bvadd", "bvsub", "bvmul", "bvand", "bvor", "bvxor", "bvnand", "bvnor", "bvxnor",
          "bvudiv", "bvurem", "bvsdiv", "bvsrem", "bvsmod", "bvshl", "bvlshr", "bvashr");
  private static final List<String> ORDERS =
      List.of(
          "bvult", "bvule", "bvugt", "bvuge", "bvslt", "bvsle", "bvsgt", "bvsge", "=", "distinct");

  private final Random random = new Random(14);

  private static Expr value(String text, boolean simplifying) {
    Signature signature = new Signature();
    Term term = new TermReader(signature).term(SexpReader.read(new Source("t", text)).get(0));
    return Evaluator.ground(new TermLowering(signature, simplifying, name -> false).lower(term));
  }

  @Test
  void eachFunctionOfBitVectorsIsExact() {
    List<String> terms = new ArrayList<>();
    for (int width : List.of(1, 3)) {
      for (int pair = 0; pair < 1 << (2 * width); pair++) {
        String operands =
            " (_ bv%d %d) (_ bv%d %2$d))".formatted(pair >> width, width, pair % (1 << width));
        Stream.concat(BINARY.stream(), Stream.of("bvcomp", "concat"))
            .forEach(name -> terms.add("(bv2nat (" + name + operands + ")"));
        ORDERS.forEach(name -> terms.add("(ite (" + name + operands + " 1 0)"));
      }
    }
    IntStream.range(0, 600)
        .forEach(
            i -> terms.add("(bv2nat " + word(1 + random.nextInt(i % 2 == 0 ? 6 : 70), 3) + ")"));
    List<String> expected =
        z3(terms.stream().map(term -> "(simplify " + term + ")").collect(Collectors.joining()))
            .lines()
            .toList();
    for (int i = 0; i < terms.size(); i++) {
      assertEquals(expected.get(i), value(terms.get(i), i % 3 == 0).toString(), terms.get(i));
    }
  }

  @Test
  void problemsOfEverySortAgreeWithZ3(@TempDir Path folder) throws IOException {
    Map<String, Integer> answers = new TreeMap<>();
    for (int round = 0; round < 40; round++) {
      String sort =
          pick(
              List.of(
                  "Int",
                  "(_ BitVec 3)",
                  "Pair",
                  "(Array Colour Pair)",
                  "(Array Int Int)",
                  "(Array Ints Int)",
                  "(Array (_ BitVec 3) (_ BitVec 3))"));
      String first = term(sort, 2);
      String second = term(sort, 1);
      boolean equal = random.nextBoolean();
      String related = equal ? "(= a b)" : "(distinct a b)";
      String expected =
          z3(PAIR
                      + "(assert (let ((a %s) (b %s)) %s)) (check-sat)"
                          .formatted(
                              first,
                              second,
                              equal ? equality(sort) : "(not " + equality(sort) + ")"))
                  .equals("sat")
              ? "unsat"
              : "sat";
      String text =
          PAIR
              + "(declare-fun P (%1$s) Bool) (declare-fun Q (%1$s) Bool) (assert (P %2$s)) (assert (Q %3$s)) (assert (forall ((a %1$s) (b %1$s)) (=> (and (P a) (Q b) %4$s) false)))"
                  .formatted(sort, first, second, related);
      String answer =
          Call.of(Files.writeString(folder.resolve("p.smt2"), text), "--answer", "--timeout", 20)
              .expect(0)
              .out()
              .lines()
              .findFirst()
              .orElseThrow();
      assertTrue(
          answer.equals(expected)
              || (answer.equals("unknown") && !equality(sort).equals("(= a b)")),
          text);
      answers.merge(answer, 1, Integer::sum);
    }
    assertTrue(
        answers.getOrDefault("sat", 0) >= 10 && answers.getOrDefault("unsat", 0) >= 10,
        answers.toString());
  }

  /**
   * Z3 can be wrong about the equality of constant arrays with few keys, so it is asked key by key.
   */
  private static String equality(String sort) {
    Stream<String> keys =
        sort.startsWith("(Array Colour")
            ? Stream.of("red", "green", "blue")
            : IntStream.range(0, 8).mapToObj(i -> "(_ bv" + i + " 3)");
    return !sort.startsWith("(Array") || sort.startsWith("(Array Int")
        ? "(= a b)"
        : keys.map(key -> "(= (select a %1$s) (select b %1$s))".formatted(key))
            .collect(Collectors.joining(" ", "(and ", ")"));
  }

  private static String z3(String commands) {
    return Session.run(
        Deadline.after(Duration.ofMinutes(1)), session -> new SmtlibBridge(session).run(commands));
  }

  private String pick(List<String> options) {
    return options.get(random.nextInt(options.size()));
  }

  private String term(String sort, int depth) {
    return switch (sort) {
      case "Int" ->
          depth == 0
              ? pick(List.of("0", "1", "(- 3)"))
              : "(%s %s %s)"
                  .formatted(
                      pick(List.of("+", "div", "mod")),
                      term(sort, depth - 1),
                      pick(List.of("2", "(- 2)")));
      case "(_ BitVec 3)" -> word(3, depth);
      case "Ints" -> term("(Array Int Int)", 1);
      case "Colour" -> pick(List.of("red", "green", "blue"));
      case "Pair" ->
          random.nextBoolean()
              ? "(single " + random.nextBoolean() + ")"
              : "(pair " + word(3, 0) + " " + term("Colour", 0) + ")";
      default -> {
        List<String> parts =
            sort.contains("BitVec")
                ? List.of("(_ BitVec 3)", "(_ BitVec 3)")
                : List.of(sort.substring("(Array ".length(), sort.length() - 1).split(" ", -1));
        yield depth == 0
            ? "((as const %s) %s)".formatted(sort, term(parts.get(1), 0))
            : "(store %s %s %s)"
                .formatted(term(sort, depth - 1), term(parts.get(0), 0), term(parts.get(1), 0));
      }
    };
  }

  private String word(int width, int depth) {
    int part = 1 + random.nextInt(width);
    return switch (depth == 0 ? 0 : random.nextInt(9)) {
      case 0 ->
          "(_ bv" + new BigInteger(random.nextBoolean() ? width : part, random) + " " + width + ")";
      case 1 -> "(" + pick(List.of("bvnot", "bvneg")) + " " + word(width, depth - 1) + ")";
      case 2 ->
          "((_ %s %d) %s)"
              .formatted(
                  pick(List.of("zero_extend", "sign_extend")), width - part, word(part, depth - 1));
      case 3 ->
          "((_ extract %d %d) %s)"
              .formatted(width + part - 2, part - 1, word(width + part, depth - 1));
      case 4 ->
          "((_ %s %d) %s)"
              .formatted(
                  pick(List.of("rotate_left", "rotate_right")),
                  random.nextInt(2 * width),
                  word(width, depth - 1));
      case 5 ->
          width % part == 0
              ? "((_ repeat %d) %s)".formatted(width / part, word(part, depth - 1))
              : "((_ int2bv %d) (- %d))".formatted(width, part);
      default ->
          "(" + pick(BINARY) + " " + word(width, depth - 1) + " " + word(width, depth - 1) + ")";
    };
  }
}
