package org.rlexport.internal.search.graph;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.rlexport.internal.algebra.NormalForm;
import org.rlexport.internal.algebra.Polynomial;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Op;
import org.rlexport.internal.model.Substitution;
import org.rlexport.internal.model.Var;

/** What the guards, the claim and the updates suggest that an invariant may speak of. */
public final class Vocabulary {
  private static final int MAX_ATOM_SIZE = 40;
  private static final int MAX_ATOMS = 48;
  private static final int MAX_CONSTANTS = 40;
  private static final int ROUNDS = 2;

  private final Map<Location, Set<Expr>> conditions = new HashMap<>();
  private final Map<Location, Set<Expr>> claims = new HashMap<>();
  private final Map<Location, Set<Expr>> atoms = new HashMap<>();
  private final Map<Location, Set<Polynomial>> directions = new HashMap<>();
  private final Set<Expr> everyCondition = new LinkedHashSet<>();
  private final Set<BigInteger> constants = new LinkedHashSet<>();

  public Vocabulary(Graph graph, Cases cases) {
    List<Transition> all =
        graph.transitions().stream().flatMap(t -> cases.some(t).stream()).toList();
    for (Transition transition : all) {
      Location from = transition.from();
      Set<Expr> own = atomsIn(transition.expressions());
      boolean failure = transition.to().equals(Location.ERROR);
      own.forEach(atom -> offer(failure ? claims : conditions, from, atom));
      own.forEach(atom -> offer(atoms, from, atom));
      noteConstants(transition);
      if (from.equals(transition.to())) {
        noteDirections(transition);
      }
    }
    graph.inner().stream()
        .flatMap(l -> conditions(l).stream())
        .distinct()
        .limit(MAX_ATOMS)
        .forEach(everyCondition::add);
    for (int round = 0; round < ROUNDS; round++) {
      for (int i = all.size() - 1; i >= 0; i--) {
        pullBack(all.get(i));
      }
      all.forEach(this::pushForward);
    }
  }

  /** The atoms on which the moves from a location branch. */
  public Set<Expr> conditions(Location location) {
    return conditions.getOrDefault(location, Set.of());
  }

  /** The atoms that decide whether a location leads straight to the error. */
  public Set<Expr> claims(Location location) {
    return claims.getOrDefault(location, Set.of());
  }

  /** The location's own atoms, and those that come to it from its neighbours. */
  public Set<Expr> atoms(Location location) {
    return atoms.getOrDefault(location, Set.of());
  }

  /** The conditions of other locations, as they stand, on the variables of this one. */
  public Set<Expr> borrowed(Location location) {
    Set<Expr> found = new LinkedHashSet<>();
    everyCondition.stream()
        .filter(atom -> Exprs.isOver(atom, location.variables()))
        .forEach(found::add);
    return found;
  }

  /** Combinations of two variables that some loop at the location leaves unchanged. */
  public Set<Polynomial> directions(Location location) {
    return directions.getOrDefault(location, Set.of());
  }

  /** Numbers that variables are set to or compared with. */
  public Set<BigInteger> constants() {
    return constants;
  }

  private static Set<Expr> atomsIn(List<Expr> expressions) {
    Set<Expr> found = new LinkedHashSet<>();
    for (Expr part : Exprs.subexpressions(expressions)) {
      if (part instanceof Expr.App app && app.op().isComparison()) {
        found.add(part);
      }
    }
    return found;
  }

  private static void offer(Map<Location, Set<Expr>> table, Location location, Expr atom) {
    Set<Expr> known = table.computeIfAbsent(location, l -> new LinkedHashSet<>());
    if (known.size() < MAX_ATOMS
        && Exprs.fits(atom, MAX_ATOM_SIZE)
        && Exprs.isOver(atom, location.variables())) {
      Expr simple = NormalForm.simplify(atom);
      if (simple.is(Op.EQ)) {
        known.add(simple);
      } else if (simple.is(Op.LE)) {
        known.add(
            NormalForm.leadsNegative(NormalForm.difference(simple))
                ? NormalForm.negate(simple)
                : simple);
      }
    }
  }

  private void pullBack(Transition transition) {
    if (!transition.from().equals(transition.to())) {
      for (Expr atom : atoms(transition.to())) {
        offer(atoms, transition.from(), transition.before(atom));
      }
    }
  }

  /** Restates the atoms that hold before a transition, where its updates can be undone. */
  private void pushForward(Transition transition) {
    Map<Var, Expr> undo = new HashMap<>();
    transition
        .updates()
        .forEach(
            (variable, value) -> {
              Set<Var> read = Exprs.freeVariables(value);
              if (!variable.isBool() && read.size() == 1) {
                Var old = read.iterator().next();
                Polynomial shift = NormalForm.expand(value).minus(Polynomial.unknown(old));
                if (shift.isConstant()) {
                  undo.putIfAbsent(old, Polynomial.unknown(variable).minus(shift).toExpr());
                }
              }
            });
    Set<Expr> before = atomsIn(List.of(transition.guard()));
    if (!transition.from().equals(transition.to())) {
      before.addAll(atoms(transition.from()));
    }
    for (Expr atom : before) {
      if (Exprs.isOver(atom, undo.keySet())) {
        offer(atoms, transition.to(), new Substitution(undo).apply(atom));
      }
    }
  }

  private void noteConstants(Transition transition) {
    List<Expr> sides = new ArrayList<>(transition.updates().values());
    atomsIn(transition.expressions()).forEach(atom -> sides.addAll(atom.children()));
    for (Expr side : sides) {
      if (side instanceof Expr.Num num && constants.size() < MAX_CONSTANTS) {
        constants.add(num.value());
      }
    }
  }

  private void noteDirections(Transition loop) {
    Map<Var, BigInteger> steps = new LinkedHashMap<>();
    loop.updates()
        .forEach(
            (variable, value) -> {
              if (!variable.isBool()) {
                Polynomial step = NormalForm.expand(value).minus(Polynomial.unknown(variable));
                if (step.isConstant() && step.constantTerm().signum() != 0) {
                  steps.put(variable, step.constantTerm());
                }
              }
            });
    Set<Polynomial> known = directions.computeIfAbsent(loop.from(), l -> new LinkedHashSet<>());
    steps.forEach(
        (x, dx) ->
            steps.forEach(
                (y, dy) -> {
                  if (!x.equals(y) && known.size() < MAX_ATOMS) {
                    known.add(
                        Polynomial.unknown(x).times(dy).minus(Polynomial.unknown(y).times(dx)));
                  }
                }));
  }
}
