package org.rlexport.internal.search.graph;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.rlexport.internal.algebra.NormalForm;
import org.rlexport.internal.model.Evaluator;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Op;
import org.rlexport.internal.model.Var;
import org.rlexport.internal.z3.GaveUp;
import org.rlexport.internal.z3.Query;
import org.rlexport.internal.z3.Session;

/**
 * A graph with one location for each location of another and each value that some terms can have
 * there. A program counter becomes control in this way, and so does the phase of a loop.
 */
public final class Product {
  private static final int QUERY_LIMIT = 200_000;
  private static final int SOME = 8;
  private static final int MAX_BRANCHING = 300;

  private record Place(Location origin, List<Expr> values) {}

  private final Function<Location, List<Expr>> terms;
  private final Map<Place, Location> locations = new LinkedHashMap<>();
  private final List<Place> places = new ArrayList<>();
  private final List<Transition> transitions = new ArrayList<>();

  private Product(Function<Location, List<Expr>> terms) {
    this.terms = terms;
  }

  /** The product, unless it has more locations than the limit. */
  public static Optional<Product> of(
      Session session, Graph graph, Function<Location, List<Expr>> terms, int limit) {
    Product product = new Product(terms);
    try (Query query = new Query(session, QUERY_LIMIT)) {
      for (int i = -1; i < product.places.size(); i++) {
        Place place = i < 0 ? new Place(Location.ENTRY, List.of()) : product.places.get(i);
        for (Transition transition : graph.leaving(place.origin())) {
          GaveUp.ifPassed(session.deadline());
          if (!product.take(query, place, transition) || product.places.size() > limit) {
            return Optional.empty();
          }
        }
      }
    }
    return Optional.of(product);
  }

  /** The variables that say where control is: of a type with few values, or set to constants. */
  public static Set<Var> counters(List<Transition> moves) {
    Set<Var> found = new LinkedHashSet<>();
    Set<Var> computed = new HashSet<>();
    for (Transition transition : moves) {
      transition
          .updates()
          .forEach(
              (variable, value) -> {
                found.add(variable);
                if (Reads.few(variable.type()).isEmpty() && !isConstantOr(variable, value)) {
                  computed.add(variable);
                }
              });
    }
    found.removeAll(computed);
    return found;
  }

  private static boolean isConstantOr(Var variable, Expr value) {
    if (value instanceof Expr.App app && app.is(Op.ITE)) {
      return isConstantOr(variable, app.arg(1)) && isConstantOr(variable, app.arg(2));
    }
    return value.equals(variable) || value instanceof Expr.Num;
  }

  public Graph graph() {
    return new Graph(transitions);
  }

  public Location origin(Location location) {
    return location.id() < 0 ? location : places.get(location.id()).origin();
  }

  /** That the terms have the values of one of the locations, whose formula holds. */
  public Expr formula(Location origin, Function<Location, Expr> formulas) {
    return tree(origin, places(origin), 0, formulas, Expr.FALSE);
  }

  /** The value at the location that the terms select. */
  public Expr value(Location origin, Function<Location, Expr> values) {
    return tree(origin, places(origin), 0, values, Exprs.ZERO);
  }

  private List<Place> places(Location origin) {
    return places.stream().filter(place -> place.origin().equals(origin)).toList();
  }

  private Expr tree(
      Location origin, List<Place> group, int index, Function<Location, Expr> leaves, Expr none) {
    if (group.isEmpty() || index == terms(origin).size()) {
      return group.isEmpty() ? none : leaves.apply(location(group.get(0)));
    }
    Map<Expr, List<Place>> sides = new LinkedHashMap<>();
    for (Place place : group) {
      Expr test = has(terms(origin).get(index), place.values().get(index));
      sides.computeIfAbsent(test, t -> new ArrayList<>()).add(place);
    }
    Map<Expr, List<Expr>> tests = new LinkedHashMap<>();
    sides.forEach(
        (test, members) ->
            tests
                .computeIfAbsent(
                    tree(origin, members, index + 1, leaves, none), t -> new ArrayList<>())
                .add(test));
    Expr result = null;
    for (Map.Entry<Expr, List<Expr>> branch : tests.entrySet()) {
      boolean both = terms(origin).get(index).isBool() && branch.getValue().size() == 2;
      Expr test = both ? Expr.TRUE : Exprs.or(branch.getValue());
      if (none.isBool()) {
        Expr here = Exprs.and(List.of(test, branch.getKey()));
        result = result == null ? here : Exprs.or(List.of(result, here));
      } else {
        result =
            result == null ? branch.getKey() : Exprs.app(Op.ITE, test, branch.getKey(), result);
      }
    }
    return Objects.requireNonNull(result);
  }

  private List<Expr> terms(Location origin) {
    return origin.id() < 0 ? List.of() : terms.apply(origin);
  }

  private static Expr has(Expr term, Expr value) {
    if (term.isBool()) {
      return value.equals(Expr.TRUE) ? term : NormalForm.negate(term);
    }
    return Exprs.same(term, value);
  }

  private Location location(Place place) {
    if (place.origin().id() < 0) {
      return place.origin();
    }
    return locations.computeIfAbsent(
        place,
        key -> {
          places.add(key);
          List<Var> variables = new ArrayList<>(key.origin().variables());
          variables.removeAll(terms(key.origin()));
          return new Location(places.size() - 1, variables);
        });
  }

  /** Adds the transition once for each place that it leads to, unless those cannot be listed. */
  private boolean take(Query query, Place from, Transition original) {
    Map<Var, Expr> known = new HashMap<>();
    Transition assumed = original;
    for (int i = 0; i < from.values().size(); i++) {
      Expr term = terms(from.origin()).get(i);
      if (term instanceof Var variable) {
        known.put(variable, from.values().get(i));
      } else {
        assumed = assumed.under(has(term, from.values().get(i)));
      }
    }
    Expr guard = NormalForm.simplify(assumed.guard(), known);
    if (guard.equals(Expr.FALSE)) {
      return true;
    }
    Transition transition = assumed.substitute(known).solved();
    List<Expr> after =
        terms(original.to()).stream().map(t -> NormalForm.simplify(transition.before(t))).toList();
    if (Exprs.freeVariables(after).isEmpty()) {
      add(from, transition, after.stream().map(Evaluator::ground).toList());
      return true;
    }
    query.push();
    query.add(Exprs.all(List.of(location(from).typing(), transition.guard())));
    Query.Status status = query.check(List.of());
    for (int count = 0; status == Query.Status.SAT && count < MAX_BRANCHING; count++) {
      List<Expr> values = query.literals(after);
      Expr arrives =
          Exprs.and(
              IntStream.range(0, after.size())
                  .mapToObj(i -> has(after.get(i), values.get(i)))
                  .toList());
      add(from, transition.under(arrives).solved(), values);
      query.add(Exprs.not(arrives));
      status =
          count == SOME && spreads(query, after, values)
              ? Query.Status.UNKNOWN
              : query.check(List.of());
    }
    query.pop();
    return status == Query.Status.UNSAT;
  }

  /** Whether a term can be so far from one of its values that they are hardly few. */
  private static boolean spreads(Query query, List<Expr> terms, List<Expr> values) {
    List<Expr> far = new ArrayList<>();
    for (int i = 0; i < terms.size(); i++) {
      if (!terms.get(i).isBool()) {
        Expr distance = Exprs.app(Op.ABS, Exprs.app(Op.SUB, terms.get(i), values.get(i)));
        far.add(Exprs.app(Op.LT, Exprs.num(MAX_BRANCHING), distance));
      }
    }
    return query.checkWith(Exprs.any(far)) != Query.Status.UNSAT;
  }

  private void add(Place from, Transition transition, List<Expr> values) {
    if (!transition.guard().equals(Expr.FALSE)) {
      Location to = location(new Place(transition.to(), values));
      Map<Var, Expr> updates = new LinkedHashMap<>(transition.updates());
      updates.keySet().retainAll(to.variables());
      transitions.add(
          new Transition(location(from), to, transition.guard(), updates, transition.legs()));
    }
  }
}
