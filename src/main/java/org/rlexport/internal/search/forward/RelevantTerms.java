package org.rlexport.internal.search.forward;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import org.rlexport.internal.algebra.NormalForm;
import org.rlexport.internal.algebra.Polynomial;
import org.rlexport.internal.model.Deadline;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Op;
import org.rlexport.internal.model.Var;
import org.rlexport.internal.search.graph.Graph;
import org.rlexport.internal.search.graph.Location;
import org.rlexport.internal.search.graph.Transition;
import org.rlexport.internal.z3.GaveUp;

/** For each location of an acyclic graph, what the errors that lie ahead make worth knowing. */
final class RelevantTerms {
  private static final int SPARE_DIRECTIONS = 8;
  private static final int SPARE_FORMULAS = 2;
  private static final int MAX_SIZE = 80;

  private final Map<Location, Set<Polynomial>> directions = new HashMap<>();
  private final Map<Location, Set<Expr>> formulas = new HashMap<>();
  private final Map<Map<Var, Expr>, Map<Polynomial, Polynomial>> images = new HashMap<>();
  private int directionCap = SPARE_DIRECTIONS;
  private int formulaCap = SPARE_FORMULAS;

  /** No wishes. */
  RelevantTerms() {}

  RelevantTerms(Graph graph, Deadline deadline) {
    for (Transition failure : graph.entering(Location.ERROR)) {
      directionCap =
          Math.max(directionCap, SPARE_DIRECTIONS + directionsIn(failure.guard()).size());
      formulaCap = Math.max(formulaCap, SPARE_FORMULAS + demands(failure).size());
    }
    for (int i = graph.inner().size() - 1; i >= 0; i--) {
      GaveUp.ifPassed(deadline);
      collect(graph.inner().get(i), graph.leaving(graph.inner().get(i)));
    }
  }

  /** Polynomials whose upper bounds may matter. */
  Set<Polynomial> directions(Location location) {
    return directions.getOrDefault(location, Set.of());
  }

  /** Formulas other than bounds that may matter. */
  Set<Expr> formulas(Location location) {
    return formulas.getOrDefault(location, Set.of());
  }

  /** The value of a polynomial after a transition, in terms of the state before. */
  Function<Polynomial, Polynomial> images(Transition transition) {
    Map<Polynomial, Polynomial> known =
        images.computeIfAbsent(transition.updates(), u -> new HashMap<>());
    return after ->
        known.computeIfAbsent(after, p -> NormalForm.polynomial(transition.before(p.toExpr())));
  }

  private void collect(Location location, List<Transition> leaving) {
    Set<Var> variables = new HashSet<>(location.variables());
    List<Polynomial> terms = new ArrayList<>();
    List<Expr> others = new ArrayList<>();
    for (Transition transition : leaving) {
      if (transition.to().equals(Location.ERROR)) {
        directionsIn(transition.guard()).stream()
            .flatMap(KnownBounds::branches)
            .forEach(terms::add);
        others.addAll(demands(transition));
      }
    }
    for (Transition transition : leaving) {
      directions(transition.to()).stream()
          .map(images(transition))
          .flatMap(KnownBounds::branches)
          .forEach(terms::add);
      formulas(transition.to())
          .forEach(f -> others.add(NormalForm.simplify(f, transition.updates())));
    }
    Predicate<Expr> usable = e -> Exprs.fits(e, MAX_SIZE) && Exprs.isOver(e, variables);
    Set<Polynomial> kept = new LinkedHashSet<>();
    terms.stream()
        .filter(term -> !term.isConstant())
        .map(Polynomial::direction)
        .distinct()
        .filter(term -> usable.test(term.toExpr()))
        .limit(directionCap)
        .forEach(kept::add);
    directions.put(location, kept);
    Set<Expr> wanted = new LinkedHashSet<>();
    others.stream()
        .filter(f -> !(f instanceof Expr.Bool) && usable.test(f))
        .distinct()
        .limit(formulaCap)
        .forEach(wanted::add);
    formulas.put(location, wanted);
  }

  /** The parts of an error's guard, negated, that are no bounds. */
  private static List<Expr> demands(Transition failure) {
    return Exprs.conjuncts(failure.guard()).stream()
        .flatMap(conjunct -> Exprs.conjuncts(NormalForm.negate(conjunct)).stream())
        .filter(demand -> !KnownBounds.isBound(demand))
        .toList();
  }

  private static List<Polynomial> directionsIn(Expr guard) {
    List<Polynomial> found = new ArrayList<>();
    for (Expr part : Exprs.subexpressions(List.of(guard))) {
      if (part.is(Op.LE) || part.is(Op.EQ)) {
        found.add(NormalForm.difference(part).negated());
      }
      if (part.is(Op.EQ)) {
        found.add(NormalForm.difference(part));
      }
    }
    return found;
  }
}
