package org.rlexport.internal.z3;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.rlexport.internal.model.Deadline;
import org.rlexport.internal.model.Definition;
import org.rlexport.internal.model.Evaluator;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Op;
import org.rlexport.internal.model.Substitution;
import org.rlexport.internal.model.Type;
import org.rlexport.internal.model.Var;
import org.rlexport.internal.obligation.Sequent;

class Z3Test {
  private static final Var X = new Var("x", Type.INT, Var.Role.STATE);
  private static final Var Y = new Var("y", Type.INT, Var.Role.STATE);
  private static final Var K = new Var("k", Type.INT, Var.Role.BOUND);

  private static Deadline ample() {
    return Deadline.after(Duration.ofMinutes(2));
  }

  private static Z3.Answer check(Expr goal, Expr... given) {
    return Z3.check(new Sequent(List.of(given), goal, List.of()), ample());
  }

  @Test
  void loads() {
    assertEquals(Optional.empty(), Z3.unavailable());
    assertTrue(Z3.version().matches("\\d+\\.\\d+\\.\\d+"));
  }

  @Test
  void operatorsMeanWhatTheEvaluatorSays() {
    for (Op op : List.of(Op.DIV, Op.MOD, Op.POW, Op.GCD, Op.MIN, Op.MAX)) {
      Session.run(
          ample(),
          session -> {
            try (Query query = new Query(session, 1_000_000)) {
              for (int a : new int[] {-7, 0, 6}) {
                for (int b : new int[] {-2, 0, 1, 4}) {
                  agrees(query, op, Exprs.num(a), Exprs.num(b));
                }
              }
            }
            return op;
          });
    }
  }

  private static void agrees(Query query, Op op, Expr.Num a, Expr.Num b) {
    Expr expected = new Expr.Num(Evaluator.binary(op, a.value(), b.value()));
    for (Expr term : List.of(Exprs.app(op, X, Y), Exprs.app(op, X, b), Exprs.app(op, a, Y))) {
      Expr point = Exprs.all(List.of(Exprs.same(X, a), Exprs.same(Y, b)));
      Expr differs = Exprs.app(Op.AND, point, Exprs.app(Op.NE, term, expected));
      assertEquals(Query.Status.UNSAT, query.checkWith(differs), differs.toString());
      assertEquals(Query.Status.SAT, query.checkWith(point));
    }
  }

  @Test
  void counterexamplesAreRealAndSmall() {
    Expr given = Exprs.app(Op.LT, Exprs.ONE, X);
    for (Op op : List.of(Op.GCD, Op.POW, Op.MUL)) {
      Expr goal = Exprs.app(Op.NE, Exprs.app(op, X, Y), Exprs.num(4));
      var found = assertInstanceOf(Z3.Counterexample.class, check(goal, given));
      Evaluator evaluator = new Evaluator(found.values());
      assertTrue(evaluator.holds(given));
      assertFalse(evaluator.holds(goal));
      assertTrue(evaluator.holds(Query.within(List.of(X, Y), 10)));
    }
  }

  @Test
  void aTrueClaimAboutGcdIsNeverRefuted() {
    Expr shifted = Exprs.app(Op.GCD, X, Exprs.app(Op.SUB, Y, X));
    assertInstanceOf(Z3.Unknown.class, check(Exprs.same(shifted, Exprs.app(Op.GCD, X, Y))));
  }

  @Test
  void eliminatesQuantifiers() {
    Expr twice = Exprs.app(Op.MUL, Exprs.num(2), K);
    Expr between = Exprs.app(Op.AND, Exprs.app(Op.LE, X, twice), Exprs.app(Op.LE, twice, Y));
    Expr result = Z3.withoutQuantifiers(Exprs.exists(List.of(K), between), ample()).orElseThrow();
    for (int x = -3; x <= 3; x++) {
      for (int y = -3; y <= 3; y++) {
        Evaluator evaluator = new Evaluator(Map.of(X, Exprs.num(x), Y, Exprs.num(y)));
        assertEquals(x < y || (x == y && x % 2 == 0), evaluator.holds(result), result.toString());
      }
    }
  }

  @Test
  void eliminatesQuantifiersUnderDivisionAndRemainder() {
    Random random = new Random(3);
    for (int round = 0; round < 12; round++) {
      Op op = random.nextBoolean() ? Op.DIV : Op.MOD;
      Expr divisor = Exprs.num(random.nextInt(2, 5) * (round % 3 == 0 ? -1L : 1L));
      Expr term = Exprs.app(op, Exprs.app(Op.ADD, K, Y), divisor);
      Expr condition = Exprs.app(round % 2 == 0 ? Op.EQ : Op.LT, term, X);
      Expr body =
          Exprs.all(List.of(Exprs.app(Op.LE, Exprs.ZERO, K), Exprs.app(Op.LE, K, X), condition));
      Expr result = Z3.withoutQuantifiers(Exprs.exists(List.of(K), body), ample()).orElseThrow();
      for (int point = 0; point < 64; point++) {
        Map<Var, Expr> values = Map.of(X, Exprs.num(point / 8 - 2), Y, Exprs.num(point % 8 - 4));
        Expr fixed = new Substitution(values).apply(body);
        boolean exists =
            IntStream.range(0, 6)
                .anyMatch(k -> new Evaluator(Map.of(K, Exprs.num(k))).holds(fixed));
        assertEquals(exists, new Evaluator(values).holds(result), body + " at " + values);
      }
    }
  }

  @Test
  void decidesQuantifiedSequentsAndBoundsNats() {
    Var natural = new Var("n", Type.NAT, Var.Role.BOUND);
    Expr goal = Exprs.exists(List.of(natural), Exprs.same(X, natural));
    assertEquals(new Z3.Valid(), check(goal, Exprs.app(Op.LE, Exprs.ZERO, X)));
    assertEquals(new Z3.Counterexample(Map.of(X, Exprs.num(-1))), check(goal));
  }

  @Test
  void nestedDefinitionsStayShared() {
    Expr term = X;
    for (int i = 0; i < 60; i++) {
      term = new Definition("d", List.of(), Exprs.app(Op.MAX, term, term)).call(List.of());
    }
    assertEquals(new Z3.Valid(), check(Exprs.same(term, X)));
  }

  @Test
  void aHardProblemEndsAtTheResourceLimit() {
    Var z = new Var("z", Type.INT, Var.Role.STATE);
    Expr sum = Exprs.app(Op.ADD, cube(X), cube(Y));
    Expr[] positive =
        Stream.of(X, Y, z).map(v -> Exprs.app(Op.LT, Exprs.ZERO, v)).toArray(Expr[]::new);
    var unknown =
        assertInstanceOf(Z3.Unknown.class, check(Exprs.app(Op.NE, sum, cube(z)), positive));
    assertNotEquals(GaveUp.TIME, unknown.reason());
  }

  private static Expr cube(Expr base) {
    return Exprs.app(Op.POW, base, Exprs.num(3));
  }

  @Test
  void aPassedDeadlineGivesUnknown() {
    Sequent sequent = new Sequent(List.of(), Exprs.same(X, X), List.of());
    assertEquals(new Z3.Unknown(GaveUp.TIME), Z3.check(sequent, Deadline.after(Duration.ZERO)));
  }
}
