package org.rlexport.internal.smtlib;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.rlexport.internal.algebra.Polynomial;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Op;
import org.rlexport.internal.model.Var;

/** Removes the variables of a clause that its equations define, without copying large terms. */
final class EquationSolving {
  /** The symbols by which removing one variable may lengthen the clause. */
  private static final int GROWTH = 24;

  /** The largest term that is substituted into other constraints. */
  private static final int LARGEST = 300;

  private static final int ROUNDS = 100;

  private final TermStore terms;
  private final Map<Var, Expr> solved = new HashMap<>();
  private final Map<Var, Integer> uses = new HashMap<>();
  private final Set<Expr> outputSet = new HashSet<>();
  private List<Expr> constraints;
  private List<Expr> outputs;

  /** The outputs are the head's arguments. Variables of the machine are never removed. */
  EquationSolving(TermStore terms, List<Expr> constraints, List<Expr> outputs) {
    this.terms = terms;
    this.constraints = constraints;
    this.outputs = outputs;
    tidy();
    boolean aliasesOnly = true;
    for (int round = 0; round < ROUNDS; round++) {
      if (!sweep(aliasesOnly, round % 2 == 1)) {
        if (!aliasesOnly) {
          break;
        }
        aliasesOnly = false;
      }
    }
  }

  List<Expr> constraints() {
    return constraints;
  }

  List<Expr> outputs() {
    return outputs;
  }

  /** How often each variable is an operand or a root, a shared term counting once. */
  static Map<Var, Integer> occurrences(List<Expr> roots) {
    Map<Var, Integer> counts = new LinkedHashMap<>();
    Stream.concat(
            roots.stream(),
            Exprs.subexpressions(roots).stream().flatMap(part -> part.children().stream()))
        .forEach(
            part -> {
              if (part instanceof Var variable) {
                counts.merge(variable, 1, Integer::sum);
              }
            });
    return counts;
  }

  /** Sweeps alternate in direction, so that a chain of definitions takes few of them. */
  private boolean sweep(boolean aliasesOnly, boolean backwards) {
    List<Expr> kept = new ArrayList<>(constraints);
    for (int k = 0; k < kept.size(); k++) {
      int i = backwards ? kept.size() - 1 - k : k;
      Expr constraint = resolve(kept.get(i), new HashMap<>());
      kept.set(i, solve(constraint, aliasesOnly) ? Expr.TRUE : constraint);
    }
    if (solved.isEmpty()) {
      return false;
    }
    constraints = kept;
    tidy();
    return true;
  }

  /** Substitutes what is solved everywhere, and counts the occurrences that are left. */
  private void tidy() {
    Map<Expr, Expr> done = new HashMap<>();
    Set<Expr> conjuncts = new LinkedHashSet<>();
    constraints.forEach(constraint -> flatten(resolve(constraint, done), conjuncts));
    conjuncts.removeIf(
        c -> c.equals(Expr.TRUE) || (c instanceof Expr.App app && app.op() == Op.AND));
    constraints = conjuncts.contains(Expr.FALSE) ? List.of(Expr.FALSE) : List.copyOf(conjuncts);
    outputs = outputs.stream().map(output -> resolve(output, done)).toList();
    solved.clear();
    uses.clear();
    uses.putAll(occurrences(Stream.concat(constraints.stream(), outputs.stream()).toList()));
    outputSet.clear();
    outputSet.addAll(outputs);
  }

  private static void flatten(Expr formula, Set<Expr> conjuncts) {
    if (conjuncts.add(formula) && formula instanceof Expr.App app && app.op() == Op.AND) {
      app.args().forEach(arg -> flatten(arg, conjuncts));
    }
  }

  private Expr resolve(Expr expr, Map<Expr, Expr> done) {
    terms.spend(1);
    Expr result = solved.isEmpty() ? expr : done.get(expr);
    if (result == null) {
      if (expr instanceof Var variable && solved.containsKey(variable)) {
        result = resolve(solved.get(variable), done);
        solved.put(variable, result);
      } else {
        result = terms.rebuild(expr, part -> resolve(part, done));
      }
      done.put(expr, result);
    }
    return result;
  }

  private boolean solve(Expr constraint, boolean aliasesOnly) {
    if (constraint instanceof Var) {
      return define(constraint, Expr.TRUE, aliasesOnly);
    } else if (!(constraint instanceof Expr.App app)) {
      return false;
    } else if (app.op() == Op.NOT) {
      if (app.arg(0) instanceof Expr.App inner && inner.op() == Op.IFF) {
        return define(inner.arg(0), terms.app(Op.NOT, inner.arg(1)), aliasesOnly)
            || define(inner.arg(1), terms.app(Op.NOT, inner.arg(0)), aliasesOnly);
      }
      return define(app.arg(0), Expr.FALSE, aliasesOnly);
    } else if (app.op() != Op.EQ && app.op() != Op.IFF) {
      return false;
    } else {
      return define(app.arg(0), app.arg(1), aliasesOnly)
          || define(app.arg(1), app.arg(0), aliasesOnly)
          || (app.op() == Op.EQ && !aliasesOnly && rearrange(app));
    }
  }

  private boolean rearrange(Expr.App equation) {
    if (isOpen(equation.arg(0)) || isOpen(equation.arg(1))) {
      return false;
    }
    Polynomial difference = terms.simplifier.sum(Op.SUB, equation.args());
    return difference.terms().entrySet().stream()
        .filter(
            term -> term.getValue().abs().equals(BigInteger.ONE) && isOpen(term.getKey().toExpr()))
        .sorted(Comparator.comparing(term -> !outputSet.contains(term.getKey().toExpr())))
        .anyMatch(
            term -> {
              Expr unit = term.getKey().toExpr();
              Polynomial rest = Polynomial.unknown(unit).minus(difference.times(term.getValue()));
              return define(unit, terms.simplifier.written(rest), false);
            });
  }

  private static boolean isOpen(Expr expr) {
    return expr instanceof Var variable && variable.role() != Var.Role.STATE;
  }

  private boolean define(Expr side, Expr value, boolean aliasesOnly) {
    long size = terms.size(value);
    if (!isOpen(side) || terms.isQuantified(value) || (aliasesOnly && size > 1)) {
      return false;
    }
    int copies = uses.getOrDefault((Var) side, 0) - 2;
    boolean onlyAssigned = copies < 0 || (copies == 0 && outputSet.contains(side));
    if (!onlyAssigned && size > 3 && (size > LARGEST || size * copies > GROWTH)) {
      return false;
    }
    Set<Var> read = Exprs.freeVariables(value);
    if (read.contains(side)) {
      return false;
    }
    read.forEach(variable -> uses.merge(variable, copies, Integer::sum));
    solved.put((Var) side, value);
    return true;
  }
}
