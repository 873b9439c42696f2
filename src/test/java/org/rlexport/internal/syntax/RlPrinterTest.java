package org.rlexport.internal.syntax;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.rlexport.internal.model.Claim;
import org.rlexport.internal.model.Definition;
import org.rlexport.internal.model.Document;
import org.rlexport.internal.model.Edge;
import org.rlexport.internal.model.Evaluator;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Machine;
import org.rlexport.internal.model.Node;
import org.rlexport.internal.model.Op;
import org.rlexport.internal.model.Origin;
import org.rlexport.internal.model.ProofSystem;
import org.rlexport.internal.model.Source;
import org.rlexport.internal.model.Span;
import org.rlexport.internal.model.Step;
import org.rlexport.internal.model.Theorem;
import org.rlexport.internal.model.Type;
import org.rlexport.internal.model.Var;

/** Printed documents read back to what they were. */
class RlPrinterTest {
  private static final List<String> NAMES =
      List.of("x", "x", "x_2", "if", "gcd", "using", "a b", "a-b", "", "7up", "é", "x'", "(*\"");
  private static final List<Op> ARITHMETIC =
      List.of(Op.ADD, Op.SUB, Op.MUL, Op.DIV, Op.MOD, Op.GCD, Op.MIN, Op.MAX);
  private static final List<Op> COMPARISONS = List.of(Op.EQ, Op.NE, Op.LT, Op.LE, Op.GT, Op.GE);
  private static final List<Op> CONNECTIVES = List.of(Op.AND, Op.OR, Op.IMPLIES, Op.IFF);

  private final Random random = new Random(7);
  private final List<Definition> definitions = new ArrayList<>();
  private List<Node> nodes;
  private int serial;

  @Test
  void aFileInThePrintersLayoutIsPrintedAsItIs() {
    String text =
        """
        def limit = 10;

        machine M {
          var x, y : int, p : bool;
          node a, b;

          edge e : a -> b any t, u : nat when t < limit && (exists k : int . x = 2 * k) do x := t, y := *;
          edge long : b -> b when x + 1000000000 < y && y + 1000000000 < x || x * 1000000000 = y
              do x := x + 1000000000, p := !p;
        }

        component C = e;

        def near(x : int) = at b && abs(x - y) <= 1;

        fact f(x : int) : x * x >= 0;
        fact g : 4 >= 0 using f(2)
          coq \"""lia.\"""
          isabelle \"""by simp\""";

        theorem first(k : nat) on C : at a ~> near(k)
        proof coinductive {
          loop again;
          str p using f, g;
          stp p;
          back again;
        }

        mutual {
          theorem s : p ~> p
          proof {
            cut c : p ~> !p {
              invariant p;
            } using f(x)
            tra p {
              use first(1);
            }
            spl {
              case p:
                cof h;
                clr h;
                stp;
                hyp t;
              case !p:
                trv;
              case false:
            }
          }

          theorem t : p ~> p
          proof {
            tra p {
              auto;
            }
            invariant {
              b: p;
            } using g
          }
        }
        """;
    Document read = RlReaderTest.read(text);
    assertEquals(text, RlPrinter.print(read));
    assertEquals(
        text,
        RlPrinter.print(
            new Document(read.machine(), List.of(), List.of(), List.of(), read.groups())));
  }

  @Test
  void randomDocumentsKeepTheirMeaning() {
    for (int round = 0; round < 150; round++) {
      Document built = document();
      String text = RlPrinter.print(built);
      Document read = RlReader.read(new Source(text, text));
      for (long seed = 0; seed < 6; seed++) {
        assertEquals(observe(built, seed), observe(read, seed), text);
      }
      assertTrue(text.lines().allMatch(line -> line.length() <= 100), text);
    }
  }

  /** The value of every guard, update and claim, with variables given values by position. */
  private static List<Object> observe(Document document, long seed) {
    Random values = new Random(seed * 7919);
    Machine machine = document.machine();
    Map<Var, Expr> state = new HashMap<>(Map.of(Var.NODE, machine.nodes().get((int) seed % 3)));
    assign(machine.variables(), values, state);
    List<Object> seen = new ArrayList<>();
    for (Edge edge : machine.edges()) {
      assign(edge.choices(), values, state);
      seen.addAll(List.of(edge.from().index(), edge.to().index(), value(edge.guard(), state)));
      machine.variables().forEach(variable -> seen.add(value(edge.after(variable), state)));
    }
    for (Theorem theorem : document.theorems()) {
      assign(theorem.claim().parameters(), values, state);
      seen.addAll(
          List.of(value(theorem.claim().left(), state), value(theorem.claim().right(), state)));
    }
    return seen;
  }

  private static void assign(List<Var> variables, Random values, Map<Var, Expr> state) {
    variables.forEach(
        v ->
            state.put(
                v,
                v.isBool() ? Expr.bool(values.nextBoolean()) : Exprs.num(values.nextInt(9) - 4)));
  }

  private static Expr value(Expr expr, Map<Var, Expr> state) {
    if (expr instanceof Expr.Quant quant) {
      List<Expr> both =
          Stream.of(Expr.TRUE, Expr.FALSE)
              .map(b -> value(quant.instance(List.of(b)), state))
              .toList();
      return quant.universal() ? Exprs.and(both) : Exprs.or(both);
    }
    return new Evaluator(state).value(expr);
  }

  private Document document() {
    definitions.clear();
    nodes = IntStream.range(0, 3).mapToObj(i -> new Node(pick(NAMES), i)).toList();
    List<Var> state = variables(Var.Role.STATE);
    List<Var> parameters = variables(Var.Role.PARAMETER);
    for (int i = 0; i < 4; i++) {
      List<Var> own = variables(Var.Role.PARAMETER);
      Expr body =
          expr(
              random.nextBoolean(), 2, join(join(state, own), join(parameters, List.of(Var.NODE))));
      definitions.add(new Definition(pick(NAMES), own, body));
    }
    List<Edge> edges = new ArrayList<>();
    for (int i = 0; i < 2; i++) {
      List<Var> choices = variables(Var.Role.CHOICE);
      List<Var> scope = join(state, choices);
      edges.add(
          new Edge(
              pick(NAMES),
              pick(nodes),
              pick(nodes),
              choices,
              expr(true, 3, scope),
              Map.of(state.get(i), expr(state.get(i).isBool(), 3, scope)),
              Span.NONE));
    }
    Machine machine = new Machine(pick(NAMES), state, nodes, edges, Span.NONE);
    List<Var> scope = join(join(state, parameters), List.of(Var.NODE));
    Var bound = new Var(pick(NAMES), Type.BOOL, Var.Role.BOUND);
    Expr right =
        new Expr.Quant(
            random.nextBoolean(), List.of(bound), expr(true, 3, join(scope, List.of(bound))));
    Claim claim = new Claim(pick(NAMES), parameters, expr(true, 4, scope), right, Span.NONE);
    Theorem theorem =
        new Theorem(
            claim, machine.whole(), ProofSystem.MIXED, new Step.Trv(new Origin(Span.NONE, "trv")));
    return new Document(machine, List.of(), List.of(), List.of(), List.of(List.of(theorem)));
  }

  private List<Var> variables(Var.Role role) {
    return Stream.of(Type.INT, Type.BOOL, Type.INT)
        .map(type -> new Var(pick(NAMES), type, role, ++serial))
        .toList();
  }

  private Expr expr(boolean bool, int depth, List<Var> scope) {
    Function<Boolean, Expr> part = sort -> expr(sort, depth - 1, scope);
    List<Definition> callable = definitions.stream().filter(d -> d.isBool() == bool).toList();
    int shape = depth == 0 ? random.nextInt(2) : random.nextInt(9);
    if (shape == 8 && !callable.isEmpty()) {
      return call(pick(callable), scope);
    }
    return switch (shape) {
      case 0 -> pick(scope.stream().filter(v -> v.isBool() == bool).toList());
      case 1 ->
          !bool
              ? Exprs.num(random.nextInt(7) - 3)
              : scope.contains(Var.NODE) ? Exprs.at(pick(nodes)) : Expr.TRUE;
      case 2 -> Exprs.app(Op.ITE, part.apply(true), part.apply(bool), part.apply(bool));
      case 3 -> Exprs.app(bool ? Op.NOT : pick(List.of(Op.NEG, Op.ABS)), part.apply(bool));
      case 4 ->
          bool
              ? Exprs.app(pick(COMPARISONS), part.apply(false), part.apply(false))
              : Exprs.app(Op.POW, part.apply(false), Exprs.num(random.nextInt(4) - 1));
      default ->
          Exprs.app(pick(bool ? CONNECTIVES : ARITHMETIC), part.apply(bool), part.apply(bool));
    };
  }

  private Expr call(Definition definition, List<Var> scope) {
    boolean shifted = random.nextBoolean();
    List<Expr> args = new ArrayList<>();
    for (Var parameter : definition.parameters()) {
      if (scope.contains(parameter) && !(shifted && random.nextBoolean())) {
        args.add(parameter);
      } else {
        args.add(parameter.equals(Var.NODE) ? pick(nodes) : expr(parameter.isBool(), 0, scope));
      }
    }
    return new Expr.Call(definition, args);
  }

  private <T> T pick(List<T> options) {
    return options.get(random.nextInt(options.size()));
  }

  private static List<Var> join(List<Var> first, List<Var> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }
}
