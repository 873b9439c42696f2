package org.rlexport.internal.smtlib;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.rlexport.internal.model.Edge;
import org.rlexport.internal.model.Evaluator;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Machine;
import org.rlexport.internal.model.Source;
import org.rlexport.internal.model.Var;

/**
 * On random clauses over a small range, the edge makes exactly the moves that the clause allows.
 */
class TranslationTest {
  private static final List<String> VARIABLES = List.of("a", "b", "c");
  private static final int RANGE = 2;

  /** SMT-LIB text with its value, in which 0 and 1 stand for the Booleans. */
  private record Sample(String text, Function<Map<String, Long>, Long> value) {
    long at(Map<String, Long> values) {
      return value.apply(values);
    }
  }

  private final Random random = new Random(11);

  @Test
  void anEdgeIsItsClause() {
    int inhabited = 0;
    for (int round = 0; round < 600; round++) {
      Sample before = integer(random.nextInt(4) / 3);
      Sample after = integer(random.nextInt(3));
      Sample constraint =
          apply(
              "and", v -> v[0] & v[1], random.nextBoolean() ? equation() : formula(2), formula(2));
      boolean fact = round % 4 == 0;
      String text =
          "(declare-fun P (Int Int) Bool) (assert (forall ((a Int) (b Int) (c Int) (p Bool)) (=> (and %s (<= (- 2) a 2) (<= (- 2) b 2) (<= (- 2) c 2) %s) (P c %s))))";
      text =
          text.formatted(
              fact ? "true" : "(P a " + before.text() + ")", constraint.text(), after.text());
      Set<List<Long>> expected = new HashSet<>();
      for (Map<String, Long> v : assignments()) {
        if (constraint.at(v) == 1 && (fact || Math.abs(before.at(v)) <= RANGE)) {
          expected.add(
              List.of(fact ? 0 : v.get("a"), fact ? 0 : before.at(v), v.get("c"), after.at(v)));
        }
      }
      assertEquals(
          expected, moves(ProblemReader.read(new Source("t", text), null).machine(), fact), text);
      inhabited += expected.isEmpty() ? 0 : 1;
    }
    assertTrue(inhabited > 300, inhabited + " clauses allow a move");
  }

  private static List<Map<String, Long>> assignments() {
    List<Map<String, Long>> all = new ArrayList<>();
    for (long i = 0; i < 250; i++) {
      all.add(
          Map.of(
              "a", i % 5 - RANGE, "b", i / 5 % 5 - RANGE, "c", i / 25 % 5 - RANGE, "p", i / 125));
    }
    return all;
  }

  private static Set<List<Long>> moves(Machine machine, boolean fact) {
    Edge edge = machine.edges().get(0);
    List<Var> state = machine.variables();
    List<Var> free = Stream.concat(state.stream(), edge.choices().stream()).toList();
    Set<List<Long>> moves = new HashSet<>();
    enumerate(
        free,
        new HashMap<>(),
        at -> {
          if (at.holds(edge.guard())) {
            moves.add(
                Stream.of(
                        fact ? Exprs.ZERO : state.get(0),
                        fact ? Exprs.ZERO : state.get(1),
                        edge.after(state.get(0)),
                        edge.after(state.get(1)))
                    .map(e -> at.integer(e).longValueExact())
                    .toList());
          }
        });
    return moves;
  }

  private static void enumerate(List<Var> free, Map<Var, Expr> values, Consumer<Evaluator> visit) {
    if (free.isEmpty()) {
      visit.accept(new Evaluator(values));
      return;
    }
    Var first = free.get(0);
    for (int i = first.isBool() ? RANGE - 1 : -RANGE; i <= RANGE; i++) {
      values.put(first, first.isBool() ? Expr.bool(i == RANGE) : Exprs.num(i));
      enumerate(free.subList(1, free.size()), values, visit);
    }
  }

  private Sample integer(int depth) {
    Supplier<Sample> part = () -> integer(depth - 1);
    return switch (depth == 0 ? random.nextInt(3) : 3 + random.nextInt(9)) {
      case 0, 1 -> variable(VARIABLES.get(random.nextInt(3)));
      case 2 -> constant(random.nextInt(5) - 2);
      case 3 -> apply("+", v -> v[0] + v[1] + v[2], part.get(), part.get(), part.get());
      case 4 -> apply("-", v -> v[0] - v[1] - v[2], part.get(), part.get(), part.get());
      case 5 -> apply("-", v -> -v[0], part.get());
      case 6 -> apply("*", v -> v[0] * v[1], part.get(), part.get());
      case 7 ->
          apply(
              "div",
              v -> (v[0] - Math.floorMod(v[0], Math.abs(v[1]))) / v[1],
              part.get(),
              divisor());
      case 8 -> apply("mod", v -> Math.floorMod(v[0], Math.abs(v[1])), part.get(), divisor());
      case 9 -> apply("abs", v -> Math.abs(v[0]), part.get());
      case 10 ->
          apply("ite", v -> v[0] == 1 ? v[1] : v[2], formula(depth - 1), part.get(), part.get());
      default -> let(part.get(), part.get(), part.get());
    };
  }

  private Sample formula(int depth) {
    Supplier<Sample> part = () -> formula(depth - 1);
    Supplier<Sample> number = () -> integer(Math.max(0, depth - 1));
    return switch (depth == 0 ? random.nextInt(7) : random.nextInt(15)) {
      case 0 -> variable("p");
      case 1 -> apply("=", v -> bit(v[0] == v[1]), number.get(), number.get());
      case 2 ->
          apply(
              "<=",
              v -> bit(v[0] <= v[1] && v[1] <= v[2]),
              number.get(),
              number.get(),
              number.get());
      case 3 -> apply("<", v -> bit(v[0] < v[1]), number.get(), number.get());
      case 4 -> apply(">", v -> bit(v[0] > v[1]), number.get(), number.get());
      case 5 -> apply(">=", v -> bit(v[0] >= v[1]), number.get(), number.get());
      case 6 ->
          apply(
              "distinct",
              v -> bit(v[0] != v[1] && v[1] != v[2] && v[0] != v[2]),
              number.get(),
              number.get(),
              number.get());
      case 7, 8 -> apply("not", v -> 1 - v[0], part.get());
      case 9 -> apply("or", v -> v[0] | v[1], part.get(), part.get());
      case 10 ->
          apply(
              "=>",
              v -> bit(v[0] == 0 || v[1] == 0 || v[2] == 1),
              part.get(),
              part.get(),
              part.get());
      case 11 -> apply("xor", v -> v[0] ^ v[1], part.get(), part.get());
      case 12 -> apply("=", v -> bit(v[0] == v[1]), part.get(), part.get());
      case 13 -> apply("ite", v -> v[0] == 1 ? v[1] : v[2], part.get(), part.get(), part.get());
      default -> let(number.get(), number.get(), part.get());
    };
  }

  private Sample equation() {
    return apply(
        "=", v -> bit(v[0] == v[1]), integer(random.nextInt(2)), integer(random.nextInt(3)));
  }

  private Sample divisor() {
    return constant((1L + random.nextInt(3)) * (random.nextBoolean() ? 1 : -1));
  }

  private static Sample let(Sample a, Sample b, Sample body) {
    return new Sample(
        "(let ((a " + a.text() + ") (|b| " + b.text() + ")) " + body.text() + ")",
        v -> body.at(Map.of("a", a.at(v), "b", b.at(v), "c", v.get("c"), "p", v.get("p"))));
  }

  private static Sample variable(String name) {
    return new Sample(name, values -> values.get(name));
  }

  private static Sample constant(long value) {
    return new Sample(value < 0 ? "(- " + -value + ")" : "" + value, values -> value);
  }

  private static Sample apply(String name, Function<long[], Long> meaning, Sample... args) {
    String text =
        Stream.of(args).map(Sample::text).collect(Collectors.joining(" ", "(" + name + " ", ")"));
    return new Sample(
        text, values -> meaning.apply(Stream.of(args).mapToLong(arg -> arg.at(values)).toArray()));
  }

  private static long bit(boolean value) {
    return value ? 1 : 0;
  }
}
