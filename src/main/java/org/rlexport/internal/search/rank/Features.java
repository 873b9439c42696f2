package org.rlexport.internal.search.rank;

import java.math.BigInteger;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.rlexport.internal.algebra.NormalForm;
import org.rlexport.internal.algebra.Polynomial;
import org.rlexport.internal.algebra.Simplifier;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Op;
import org.rlexport.internal.model.Tables;
import org.rlexport.internal.model.Type;
import org.rlexport.internal.model.Var;
import org.rlexport.internal.search.graph.Location;
import org.rlexport.internal.search.graph.Transition;

/** The terms of which a measure is a combination, each with what it costs to use. */
final class Features {
  private static final int MAX_FEATURES = 36;
  private static final int MAX_OTHERS = 12;
  private static final int MAX_SIZE = 40;
  private static final int PLAIN = 1;
  private static final int UNUSUAL = 2;

  private final Map<Expr, Integer> costs = new LinkedHashMap<>();
  private final Set<Polynomial> seen = new HashSet<>();

  /** The variables, how far each guard is from failing, and the sizes and signs of those. */
  Features(List<Transition> loops) {
    Set<Var> variables = new LinkedHashSet<>();
    Set<Expr.App> wraps = new LinkedHashSet<>();
    for (Transition loop : loops) {
      loop.updates()
          .forEach(
              (variable, value) -> {
                if (!value.equals(variable)) {
                  variables.add(variable);
                }
                if (value instanceof Expr.App app && app.is(Op.MOD)) {
                  wraps.add(app);
                }
              });
    }
    List<Expr> atoms =
        Exprs.subexpressions(loops.stream().map(Transition::guard).toList()).stream()
            .filter(part -> part.is(Op.LE) || part.is(Op.EQ))
            .filter(atom -> Exprs.fits(atom, MAX_SIZE) && Exprs.mentions(atom, variables))
            .filter(atom -> Exprs.freeVariables(atom).stream().noneMatch(Transition::isLocal))
            .toList();
    variables.forEach(variable -> offer(Tables.numbered(variable), PLAIN));
    atoms.forEach(atom -> offer(slack(atom), PLAIN));
    for (Expr atom : atoms) {
      if (atom.is(Op.EQ)) {
        offer(Exprs.app(Op.ABS, excess(atom)), UNUSUAL);
        wraps.forEach(wrap -> offerSteps(atom, wrap));
      }
    }
    Exprs.freeVariables(atoms).forEach(variable -> offer(Tables.numbered(variable), PLAIN));
    loops.stream()
        .flatMap(loop -> loop.from().variables().stream())
        .filter(variable -> !variable.isBool())
        .distinct()
        .limit(MAX_OTHERS)
        .forEach(variable -> offer(variable, PLAIN));
    variables.stream()
        .filter(variable -> variable.type().equals(Type.INT))
        .forEach(variable -> offer(Exprs.app(Op.ABS, variable), UNUSUAL));
    atoms.forEach(atom -> offer(Tables.numbered(atom), UNUSUAL + 1));
  }

  /** Those that can be read at a location: all, or only the variables and the slacks. */
  List<Expr> at(Location location, boolean plain) {
    return costs.keySet().stream()
        .filter(f -> (!plain || cost(f) == PLAIN) && Exprs.isOver(f, location.variables()))
        .toList();
  }

  int cost(Expr feature) {
    return costs.getOrDefault(feature, PLAIN);
  }

  private static Expr slack(Expr atom) {
    return new Simplifier().written(NormalForm.difference(atom).negated());
  }

  private static Expr excess(Expr atom) {
    return new Simplifier().written(NormalForm.difference(atom));
  }

  /** How far the sides of an equation are apart, in the steps of a counter that wraps. */
  private void offerSteps(Expr atom, Expr.App wrap) {
    BigInteger step = NormalForm.expand(wrap.arg(0)).constantTerm().abs();
    BigInteger inverse =
        wrap.arg(1) instanceof Expr.Num modulus
                && modulus.value().compareTo(BigInteger.ONE) > 0
                && step.gcd(modulus.value()).equals(BigInteger.ONE)
            ? step.modInverse(modulus.value())
            : BigInteger.ONE;
    for (BigInteger factor : List.of(inverse.negate(), inverse)) {
      Expr distance = new Simplifier().written(NormalForm.difference(atom).times(factor));
      offer(Exprs.app(Op.MOD, distance, wrap.arg(1)), UNUSUAL);
    }
  }

  /** One that differs from another only in its sign or a small constant adds nothing. */
  private void offer(Expr feature, int cost) {
    Polynomial form = Polynomial.of(feature);
    if (costs.size() < MAX_FEATURES && !form.isConstant()) {
      Polynomial signed = NormalForm.leadsNegative(form) ? form.negated() : form;
      boolean near = signed.constantTerm().abs().compareTo(BigInteger.TWO) <= 0;
      if (seen.add(near ? signed.direction() : signed)) {
        costs.put(feature, cost);
      }
    }
  }
}
