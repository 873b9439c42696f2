package org.rlexport.internal.search.graph;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rlexport.internal.algebra.NormalForm;
import org.rlexport.internal.algebra.Polynomial;
import org.rlexport.internal.algebra.Polynomial.Monomial;
import org.rlexport.internal.model.Edge;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Node;
import org.rlexport.internal.model.Op;
import org.rlexport.internal.model.Substitution;
import org.rlexport.internal.model.Var;

/**
 * A guarded move between locations, in normal form. It stands for a sequence of the machine's
 * edges.
 *
 * @param updates a value for each variable of the target, over the source's and the locals
 * @param legs how to take it in the machine
 */
public record Transition(
    Location from, Location to, Expr guard, Map<Var, Expr> updates, List<Leg> legs) {
  private static final int MAX_SOLUTION_SIZE = 40;

  /** An edge with values for its choices, or a start at a node with values for the variables. */
  public record Leg(Node node, @Nullable Edge edge, Map<Var, Expr> values) {}

  /** A transition taken with a literal for each of its locals. */
  public record Hop(Transition transition, Map<Var, Expr> locals) {}

  /** The guard, then the updates. */
  public List<Expr> expressions() {
    return Stream.concat(Stream.of(guard), updates.values().stream()).toList();
  }

  /** The values that are chosen anew each time: the free variables of role {@code FRESH}. */
  public List<Var> locals() {
    return Exprs.freeVariables(expressions()).stream().filter(Transition::isLocal).toList();
  }

  public static boolean isLocal(Var variable) {
    return variable.role() == Var.Role.FRESH;
  }

  public int size(int cap) {
    return Exprs.size(expressions(), cap);
  }

  /** The formula that links the source's variables to the target's next ones. */
  public Expr relation() {
    List<Expr> parts = new ArrayList<>(List.of(from.typing(), guard));
    updates.forEach((variable, value) -> parts.add(Exprs.same(Location.next(variable), value)));
    return Exprs.all(parts);
  }

  /** What a formula over the target's variables says of the state before. */
  public Expr before(Expr formula) {
    return new Substitution(updates).apply(formula);
  }

  /** This transition and then another, whose locals are not this one's. Not simplified. */
  public Transition then(Transition second) {
    Transition moved = second.substitute(updates);
    return new Transition(
        from,
        second.to,
        Exprs.and(List.of(guard, moved.guard)),
        moved.updates,
        Stream.concat(legs.stream(), moved.legs.stream()).toList());
  }

  /** This transition under another guard, with each update rewritten. */
  public Transition with(Expr newGuard, UnaryOperator<Expr> change) {
    return new Transition(from, to, newGuard, mapped(updates, change), legs);
  }

  /** This transition where a condition holds too. */
  public Transition under(Expr condition) {
    return new Transition(from, to, Exprs.and(List.of(guard, condition)), updates, legs);
  }

  /** This transition with variables replaced, in its legs too. */
  public Transition substitute(Map<Var, Expr> values) {
    Substitution substitution = new Substitution(values);
    UnaryOperator<Expr> change = substitution::apply;
    List<Leg> changed =
        legs.stream().map(l -> new Leg(l.node, l.edge, mapped(l.values, change))).toList();
    return new Transition(from, to, change.apply(guard), mapped(updates, change), changed);
  }

  private static Map<Var, Expr> mapped(Map<Var, Expr> values, UnaryOperator<Expr> change) {
    Map<Var, Expr> result = new LinkedHashMap<>(values);
    result.replaceAll((variable, value) -> change.apply(value));
    return result;
  }

  /** The normal form, without the locals that an equation of the guard determines. */
  public Transition solved() {
    Transition simple = with(NormalForm.simplify(guard), NormalForm::simplify);
    Map<Var, Expr> solutions = new LinkedHashMap<>();
    for (Expr conjunct : Exprs.conjuncts(simple.guard)) {
      if (Exprs.fits(conjunct, MAX_SOLUTION_SIZE)
          && !Exprs.hasQuantifier(conjunct)
          && Exprs.freeVariables(conjunct).stream().anyMatch(Transition::isLocal)) {
        solution(NormalForm.simplify(conjunct, solutions)).ifPresent(s -> extend(solutions, s));
      }
    }
    return solutions.isEmpty() ? simple : simple.substitute(solutions).solved();
  }

  private static void extend(Map<Var, Expr> solutions, Map.Entry<Var, Expr> found) {
    Map<Var, Expr> one = Map.of(found.getKey(), found.getValue());
    Map<Var, Expr> changed = new LinkedHashMap<>(one);
    solutions.forEach(
        (local, value) -> {
          if (Exprs.mentions(value, one.keySet())) {
            changed.put(local, NormalForm.simplify(value, one));
          }
        });
    if (changed.values().stream().allMatch(value -> Exprs.fits(value, MAX_SOLUTION_SIZE))) {
      solutions.putAll(changed);
    }
  }

  private static Optional<Map.Entry<Var, Expr>> solution(Expr conjunct) {
    for (Var local : Exprs.freeVariables(conjunct)) {
      Expr value = isLocal(local) ? valueOf(local, conjunct) : local;
      if (!Exprs.mentions(value, List.of(local))) {
        return Optional.of(Map.entry(local, value));
      }
    }
    return Optional.empty();
  }

  /** What a conjunct makes a local equal to; the local itself if nothing. */
  private static Expr valueOf(Var local, Expr conjunct) {
    if (conjunct.is(Op.EQ) && !local.isBool()) {
      Polynomial difference = NormalForm.difference(conjunct);
      BigInteger coefficient = difference.terms().get(new Monomial(Map.of(local, 1)));
      return coefficient != null && coefficient.abs().equals(BigInteger.ONE)
          ? Polynomial.unknown(local).minus(difference.times(coefficient)).toExpr()
          : local;
    }
    List<Expr> sides = conjunct.is(Op.IFF) ? conjunct.children() : List.of(conjunct, Expr.TRUE);
    for (int i = 0; i < 2; i++) {
      if (sides.get(i).equals(local)) {
        return sides.get(1 - i);
      } else if (local.isBool() && sides.get(i).equals(Exprs.not(local))) {
        return NormalForm.negate(sides.get(1 - i));
      }
    }
    return local;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return this == other;
  }

  @Override
  public int hashCode() {
    return guard.hashCode() * 31 + from.id() * 8191 + to.id();
  }
}
