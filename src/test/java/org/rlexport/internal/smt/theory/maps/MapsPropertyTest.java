package org.rlexport.internal.smt.theory.maps;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.rlexport.internal.model.Definition;
import org.rlexport.internal.model.Evaluator;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Op;
import org.rlexport.internal.model.Tables;
import org.rlexport.internal.model.Type;
import org.rlexport.internal.model.Var;
import org.rlexport.internal.obligation.Sequent;
import org.rlexport.internal.plan.Shorthand;
import org.rlexport.internal.smt.Attempt;
import org.rlexport.testing.PlanChecker;

/** Holds the solver against enumeration, on random formulas over maps of three small cells. */
class MapsPropertyTest {
  private static final int CELLS = 3;
  private static final int ROUNDS = Integer.getInteger("maps.rounds", 150);
  private static final Type MAP = Type.map(Type.INT, Type.INT);
  private static final Var A = new Var("a", MAP, Var.Role.STATE);
  private static final Var B = new Var("b", MAP, Var.Role.STATE);
  private static final Var I = new Var("i", Type.INT, Var.Role.STATE);
  private static final Var J = new Var("j", Type.INT, Var.Role.STATE);

  private final Random random = new Random(11);
  private final List<Var> scope = new ArrayList<>(List.of(I, J));

  /** How often a value stands in the first cells. */
  private final Definition count =
      MapsTest.facts("").stream()
          .flatMap(fact -> Exprs.definitions(List.of(fact.statement())).stream())
          .filter(definition -> definition.name().equals("count"))
          .findFirst()
          .orElseThrow();

  @Test
  void provesWhatEnumerationFindsTrueAndRefutesTheRest() {
    int proved = 0;
    for (int round = 0; round < ROUNDS; round++) {
      List<Expr> given = new ArrayList<>(limits());
      IntStream.range(0, 3).forEach(n -> given.add(formula(2)));
      Sequent sequent = new Sequent(given, formula(2), List.of());
      Expr claim = expanded(Shorthand.implies(Exprs.all(given), sequent.goal()));
      Attempt attempt = MapsTest.plan(sequent);
      if (attempt instanceof Attempt.Proved proof) {
        proved++;
        PlanChecker.check(sequent, proof.plan());
        assertTrue(
            states().allMatch(state -> new Evaluator(state).holds(claim)), sequent::toString);
      } else {
        Attempt.Refuted refuted =
            assertInstanceOf(Attempt.Refuted.class, attempt, sequent::toString);
        assertFalse(new Evaluator(refuted.values()).holds(claim), sequent::toString);
      }
    }
    assertTrue(ROUNDS / 5 < proved && proved < ROUNDS * 4 / 5, "proved " + proved);
  }

  /** Keys stay within the cells, a holds keys, and b holds 0 or 1. */
  private static List<Expr> limits() {
    Var k = new Var("k", Type.INT, Var.Role.BOUND);
    Expr cells = Shorthand.and(isBelow(read(A, k), CELLS), isBelow(read(B, k), 2));
    return List.of(isBelow(I, CELLS), isBelow(J, CELLS), quantified(true, k, cells));
  }

  private static Stream<Map<Var, Expr>> states() {
    return IntStream.range(0, 27 * 8 * 9)
        .mapToObj(
            n ->
                Map.of(
                    A, table(n, CELLS),
                    B, table(n / 27, 2),
                    I, Exprs.num(n / 216 % CELLS),
                    J, Exprs.num(n / 648)));
  }

  private static Expr table(int digits, int base) {
    Expr table = MAP.zero();
    for (int key = 0, rest = digits; key < CELLS; key++, rest /= base) {
      table = Exprs.app(Op.UPDATE, table, Exprs.num(key), Tables.stored(Exprs.num(rest % base)));
    }
    return table;
  }

  private Expr formula(int depth) {
    int kind = random.nextInt(depth == 0 ? 3 : 8);
    if (kind < 3) {
      return Exprs.app(List.of(Op.EQ, Op.NE, Op.LE).get(kind), term(2), term(depth));
    } else if (kind < 6) {
      Op op = List.of(Op.AND, Op.OR, Op.IFF).get(kind - 3);
      return Exprs.app(op, formula(depth - 1), formula(depth - 1));
    }
    Var k = new Var("k" + scope.size(), Type.INT, Var.Role.BOUND);
    scope.add(k);
    Expr body = formula(depth - 1);
    scope.remove(k);
    return quantified(kind == 6, k, body);
  }

  private Expr term(int depth) {
    return switch (random.nextInt(depth == 0 ? 3 : 10)) {
      case 0 -> Exprs.num(random.nextInt(CELLS));
      case 1 -> scope.get(random.nextInt(scope.size()));
      case 2 -> scope.get(scope.size() - 1);
      case 3 -> Shorthand.sub(Exprs.num(CELLS - 1), term(depth - 1));
      case 4 -> count.call(List.of(map(depth - 1), term(0), term(0)));
      default -> read(map(depth - 1), term(depth - 1));
    };
  }

  private Expr map(int depth) {
    return switch (random.nextInt(depth == 0 ? 2 : 7)) {
      case 0 -> A;
      case 1 -> B;
      case 2 -> Exprs.app(Op.FILLED, Tables.stored(term(depth - 1)));
      case 3 -> Exprs.app(Op.ITE, Shorthand.le(term(0), term(0)), map(depth - 1), map(depth - 1));
      default -> Exprs.app(Op.UPDATE, map(depth - 1), term(depth), Tables.stored(term(depth - 1)));
    };
  }

  private static Expr read(Expr map, Expr key) {
    return Tables.read(Exprs.app(Op.PART, map, key), Type.INT);
  }

  private static Expr isBelow(Expr term, int bound) {
    return Shorthand.and(Shorthand.le(Exprs.ZERO, term), Shorthand.lt(term, Exprs.num(bound)));
  }

  private static Expr quantified(boolean universal, Var key, Expr body) {
    Expr matrix = Exprs.app(universal ? Op.IMPLIES : Op.AND, isBelow(key, CELLS), body);
    return new Expr.Quant(universal, List.of(key), matrix);
  }

  /** The formula with each quantifier written out over the cells. */
  private static Expr expanded(Expr formula) {
    if (formula instanceof Expr.Quant quant) {
      List<Expr> cases =
          IntStream.range(0, CELLS)
              .mapToObj(k -> expanded(quant.instance(List.of(Exprs.num(k)))))
              .toList();
      return quant.universal() ? Exprs.all(cases) : Exprs.any(cases);
    }
    return Exprs.withChildren(
        formula, formula.children().stream().map(MapsPropertyTest::expanded).toList());
  }
}
