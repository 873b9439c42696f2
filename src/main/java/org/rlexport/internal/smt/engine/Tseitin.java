package org.rlexport.internal.smt.engine;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.rlexport.internal.algebra.Polynomial;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Op;
import org.rlexport.internal.plan.Clause;
import org.rlexport.internal.plan.Literal;
import org.rlexport.internal.smt.sat.Cdcl;
import org.rlexport.internal.smt.sat.Inference;

/** Gives each formula a variable of the solver, with the clauses that tie it to its operands. */
final class Tseitin {
  private static final int[] NONE = {};
  private static final Stated CONNECTIVE = new Stated(new Clause.Tseitin());
  private static final Stated TRICHOTOMY = new Stated(new Clause.Trichotomy());

  /** A clause that goes into a plan as it is. */
  record Stated(Clause.Reason reason) implements Inference.Why {}

  /** A formula that has a variable. */
  static final class Entry {
    final Expr formula;
    final int literal;

    /** The positive literals of a connective's operands, or of an equation's two strict sides. */
    int[] operands = NONE;

    /** A comparison's left side minus its right. */
    Polynomial difference = Polynomial.ZERO;

    /** Whether this is a lemma that matters only when the term or formula that it is about does. */
    boolean passive;

    Entry(Expr formula, int literal) {
      this.formula = formula;
      this.literal = literal;
    }

    boolean isComparison() {
      return formula instanceof Expr.App app && app.op().isComparison();
    }

    /** Whether the given literal of this formula says that two integers differ. */
    boolean isDisequality(int signed) {
      return formula instanceof Expr.App app && app.op() == (signed == literal ? Op.NE : Op.EQ);
    }
  }

  private final Cdcl solver;
  private final Columns columns;
  private final LinearTheory linear;
  private final Budget budget;
  private final Map<Expr, Entry> byFormula = new HashMap<>();
  private final List<Entry> entries = new ArrayList<>();

  Tseitin(Cdcl solver, Columns columns, LinearTheory linear, Budget budget) {
    this.solver = solver;
    this.columns = columns;
    this.linear = linear;
    this.budget = budget;
  }

  Entry entry(int literal) {
    return entries.get(literal >> 1);
  }

  /** The formula's positive literal if it has one already, or else -1. */
  int known(Expr formula) {
    Entry entry = byFormula.get(formula);
    return entry == null ? -1 : entry.literal;
  }

  Literal named(int literal) {
    return new Literal(entry(literal).formula, (literal & 1) == 0);
  }

  int literal(Literal literal) {
    return literal(literal.formula()) ^ (literal.positive() ? 0 : 1);
  }

  /** The formula's positive literal. */
  int literal(Expr formula) {
    Entry entry = byFormula.get(formula);
    if (entry != null) {
      return entry.literal;
    }
    budget.spend(300);
    entry = new Entry(formula, solver.addVariable());
    byFormula.put(formula, entry);
    entries.add(entry);
    if (formula instanceof Expr.Bool bool) {
      connective(bool.value() ? entry.literal : entry.literal ^ 1);
    } else if (formula instanceof Expr.App app && app.op().isComparison()) {
      compare(entry, app);
    } else if (formula instanceof Expr.App app && (app.op().isConnective() || app.is(Op.ITE))) {
      entry.operands = new int[app.args().size()];
      for (int i = 0; i < entry.operands.length; i++) {
        entry.operands[i] = literal(app.arg(i));
      }
      connect(app.op(), entry.literal, entry.operands);
    }
    return entry.literal;
  }

  private void compare(Entry entry, Expr.App app) {
    entry.difference = Polynomial.of(new Expr.App(Op.SUB, app.args()), budget::spend);
    budget.spend(50L * entry.difference.terms().size());
    if (!entry.difference.isConstant()) {
      linear.add(columns.atom(entry.literal, app.op(), entry.difference));
      return;
    }
    int sign = entry.difference.constantTerm().signum();
    boolean equation = app.op() == Op.EQ || app.op() == Op.NE;
    if (equation && sign == 0) {
      splitEquation(entry);
      return;
    }
    boolean holds = app.op().holdsAt(sign);
    Clause.Reason reason = new Clause.Farkas(List.of(BigInteger.valueOf(equation ? -sign : 1)));
    solver.add(new Inference(new Stated(reason), holds ? entry.literal : entry.literal ^ 1));
  }

  /** Adds the clause that the sides of an {@code =} or a {@code !=} are equal or ordered. */
  void splitEquation(Entry entry) {
    Expr.App app = (Expr.App) entry.formula;
    int less = literal(new Expr.App(Op.LT, app.args()));
    int greater = literal(new Expr.App(Op.GT, app.args()));
    entry.operands = new int[] {less, greater};
    int equal = app.op() == Op.EQ ? entry.literal : entry.literal ^ 1;
    solver.add(new Inference(TRICHOTOMY, equal, less, greater));
  }

  private void connect(Op op, int f, int[] operands) {
    int a = operands[0];
    switch (op) {
      case NOT -> {
        connective(f, a);
        connective(f ^ 1, a ^ 1);
      }
      case AND -> junction(f ^ 1, operands, 0);
      case OR -> junction(f, operands, 1);
      case IMPLIES -> {
        connective(f, a);
        connective(f, operands[1] ^ 1);
        connective(f ^ 1, a ^ 1, operands[1]);
      }
      case IFF -> {
        connective(f ^ 1, a ^ 1, operands[1]);
        connective(f ^ 1, a, operands[1] ^ 1);
        connective(f, a, operands[1]);
        connective(f, a ^ 1, operands[1] ^ 1);
      }
      default -> {
        connective(f ^ 1, a ^ 1, operands[1]);
        connective(f ^ 1, a, operands[2]);
        connective(f, a ^ 1, operands[1] ^ 1);
        connective(f, a, operands[2] ^ 1);
      }
    }
  }

  private void junction(int head, int[] operands, int sign) {
    int[] all = new int[operands.length + 1];
    all[0] = head ^ 1;
    for (int i = 0; i < operands.length; i++) {
      connective(head, operands[i] ^ sign);
      all[i + 1] = operands[i] ^ sign ^ 1;
    }
    connective(all);
  }

  private void connective(int... literals) {
    solver.add(new Inference(CONNECTIVE, literals));
  }
}
