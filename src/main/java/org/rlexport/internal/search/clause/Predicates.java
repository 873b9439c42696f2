package org.rlexport.internal.search.clause;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.rlexport.internal.algebra.NormalForm;
import org.rlexport.internal.algebra.Polynomial;
import org.rlexport.internal.model.Coercions;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Op;
import org.rlexport.internal.model.Sort;
import org.rlexport.internal.model.Substitution;
import org.rlexport.internal.model.Type;
import org.rlexport.internal.model.Var;
import org.rlexport.internal.search.graph.Graph;
import org.rlexport.internal.search.graph.Location;
import org.rlexport.internal.search.graph.Reads;
import org.rlexport.internal.search.graph.Relaxation;
import org.rlexport.internal.search.graph.Transition;

/**
 * The atoms of which clauses are made: the program's own with indices for their keys, what its
 * assignments establish, and comparisons between terms of one kind. These are the indexed
 * predicates of Lahiri and Bryant (2007).
 */
final class Predicates {
  private static final int MAX_ATOMS = 600;
  private static final int MAX_SIZE = 60;
  private static final int MAX_CONSTANTS = 16;
  private static final int MAX_CELLS = 40;

  private final List<Var> indices;
  private final Kinds kinds = new Kinds();
  private final Set<Expr> written = new LinkedHashSet<>();
  private final Set<Expr> claimed = new LinkedHashSet<>();
  private final Set<Expr> mentioned = new LinkedHashSet<>();
  private final Map<Expr, Expr> shared = new HashMap<>();

  Predicates(Graph graph, List<Var> indices) {
    this.indices = indices;
    indices.forEach(kinds::noteKey);
    for (Transition transition : graph.transitions()) {
      Expr guard = Reads.lookedUp(transition.guard());
      note(guard, transition.to().equals(Location.ERROR) ? claimed : written);
      for (Expr term : terms(transition.to())) {
        Expr value = Reads.lookedUp(transition.before(term));
        if (!value.equals(term) && Exprs.fits(value, 10 * MAX_SIZE)) {
          note(value, written);
          assigned(term, value);
        }
      }
    }
  }

  /** Whether an atom calls a recursion or has a quantifier, so that a model does not settle it. */
  static boolean isOpaque(Expr atom) {
    return Exprs.subexpressions(List.of(atom)).stream()
        .anyMatch(part -> part instanceof Expr.Call || part instanceof Expr.Quant);
  }

  /** The integers and Booleans of a location, those in maps at the indices. */
  List<Expr> terms(Location location) {
    List<Expr> terms = new ArrayList<>();
    for (Var variable : location.variables()) {
      paths(variable.type(), indices).stream()
          .limit(MAX_CELLS)
          .forEach(path -> terms.add(path.isEmpty() ? variable : Reads.read(variable, path)));
    }
    return terms;
  }

  private static List<List<Expr>> paths(Type type, List<Var> free) {
    if (type.sort() != Sort.DATA) {
      return List.of(List.of());
    }
    List<List<Expr>> paths = new ArrayList<>();
    for (Expr key : Kinds.isIndexed(type) ? List.<Expr>copyOf(free) : Reads.keys(type)) {
      List<Var> others = free.stream().filter(index -> !index.equals(key)).toList();
      paths(Reads.typeAt(type, List.of(key)), others)
          .forEach(rest -> paths.add(Stream.concat(Stream.of(key), rest.stream()).toList()));
    }
    return paths;
  }

  /** The atoms of a location, with some that are given. */
  List<Expr> at(Location location, Collection<Expr> given) {
    List<Expr> terms = terms(location);
    List<Expr> all = new ArrayList<>(terms.stream().filter(Expr::isBool).toList());
    List<Expr> numbers = new ArrayList<>(indices);
    terms.stream().filter(term -> !term.isBool()).forEach(numbers::add);
    claimed.forEach(atom -> all.addAll(generalised(atom)));
    all.addAll(given);
    written.forEach(atom -> all.addAll(generalised(atom)));
    for (Expr term : numbers) {
      Set<Expr> constants = new LinkedHashSet<>(Reads.few(Coercions.typeOf(term)));
      constants.addAll(
          constants.isEmpty()
              ? Reads.appended(List.copyOf(kinds.constants(term)), Exprs.ZERO)
              : List.of());
      constants.stream()
          .limit(MAX_CONSTANTS)
          .forEach(constant -> all.addAll(comparisons(term, constant)));
    }
    mentioned.stream()
        .filter(term -> !numbers.contains(term) && Exprs.isOver(term, location.variables()))
        .forEach(numbers::add);
    for (int i = 0; i < numbers.size(); i++) {
      for (Expr other : numbers.subList(0, i)) {
        if (kinds.areAlike(numbers.get(i), other) && Coercions.typeOf(other).isInteger()) {
          all.addAll(comparisons(other, numbers.get(i)));
        }
      }
    }
    claimed.forEach(
        atom -> variations(atom, location).forEach(other -> all.addAll(generalised(other))));
    List<Var> scope = Stream.concat(location.variables().stream(), indices.stream()).toList();
    Set<Expr> seen = new HashSet<>(List.of(Expr.TRUE, Expr.FALSE));
    return all.stream()
        .filter(atom -> Exprs.isOver(atom, scope))
        .filter(atom -> seen.add(NormalForm.simplify(atom)) && seen.add(NormalForm.negate(atom)))
        .limit(MAX_ATOMS)
        .map(this::shared)
        .toList();
  }

  private static List<Expr> comparisons(Expr left, Expr right) {
    return List.of(
        Exprs.same(left, right), Exprs.app(Op.LE, left, right), Exprs.app(Op.LT, left, right));
  }

  private void note(Expr expr, Set<Expr> atoms) {
    for (Expr key : Kinds.keys(expr)) {
      kinds.noteKey(key);
      if (!Exprs.freeVariables(key).isEmpty()) {
        mentioned.add(key);
      }
    }
    for (Expr part : Exprs.subexpressions(List.of(expr))) {
      if (part instanceof Expr.App app && app.op().isComparison() && Exprs.fits(part, MAX_SIZE)) {
        kinds.relate(app.arg(0), app.arg(1));
        atoms.add(app.is(Op.NE) ? new Expr.App(Op.EQ, app.args()) : app);
      } else if (part instanceof Expr.Quant quant
          && (!quant.universal() || Exprs.hasQuantifier(quant.body()))) {
        atoms.add(quant);
      } else if (Kinds.isRead(part) && Coercions.typeOf(part).isInteger()) {
        mentioned.add(part);
      }
    }
  }

  /** That a term has a value which it is given, said of every key where a write names one. */
  private void assigned(Expr term, Expr value) {
    if (value instanceof Expr.App app && app.is(Op.ITE)) {
      assigned(term, solved(app.arg(0)).apply(app.arg(1)));
      assigned(atKey(app.arg(0)).apply(term), app.arg(1));
      assigned(term, app.arg(1));
      assigned(term, app.arg(2));
    } else if (!term.isBool() && Exprs.fits(value, MAX_SIZE)) {
      kinds.relate(term, value);
      if (!Exprs.subexpressions(List.of(value)).contains(term)) {
        written.add(Exprs.same(term, value));
      }
    }
  }

  /** What such an equation makes of the index, if the key is a remainder, as in a ring. */
  private Substitution atKey(Expr condition) {
    for (int side = 0; condition.is(Op.EQ) && side < 2; side++) {
      Expr key = condition.children().get(1 - side);
      if (condition.children().get(side) instanceof Var index
          && indices.contains(index)
          && key.is(Op.MOD)) {
        return new Substitution(Map.of(index, key));
      }
    }
    return new Substitution(Map.of());
  }

  /** What an equation between an index and a key makes of the key's first variable. */
  private Substitution solved(Expr condition) {
    if (condition.is(Op.EQ) && Exprs.mentions(condition, indices)) {
      Polynomial difference = NormalForm.difference(condition);
      for (Var variable : Exprs.freeVariables(condition)) {
        BigInteger factor = difference.terms().get(new Polynomial.Monomial(Map.of(variable, 1)));
        if (!indices.contains(variable) && factor != null && factor.abs().equals(BigInteger.ONE)) {
          return new Substitution(
              Map.of(
                  variable, Polynomial.unknown(variable).minus(difference.times(factor)).toExpr()));
        }
      }
    }
    return new Substitution(Map.of());
  }

  /** The atom with indices for its bound variables and choices, and for a variable in its keys. */
  private List<Expr> generalised(Expr atom) {
    List<Var> loose =
        Exprs.freeVariables(atom).stream()
            .filter(v -> v.role() == Var.Role.BOUND || Transition.isLocal(v))
            .toList();
    if (loose.size() > indices.size()
        || !loose.stream().allMatch(v -> v.sort() == Sort.INT && kinds.isKey(v))) {
      return List.of();
    }
    List<Expr> results = new ArrayList<>();
    for (List<Var> chosen : Reads.tuples(Collections.nCopies(loose.size(), indices))) {
      if (new HashSet<>(chosen).size() == chosen.size()) {
        results.add(Substitution.of(loose, chosen).apply(atom));
      }
    }
    if (loose.isEmpty() && !isOpaque(atom)) {
      List<Expr> sums =
          Kinds.keys(atom).stream().filter(key -> !key.is(Op.DIV) && !key.is(Op.MOD)).toList();
      for (Var variable : Exprs.freeVariables(sums)) {
        for (Var index : variable.sort() == Sort.INT ? indices : List.<Var>of()) {
          results.add(new Substitution(Map.of(variable, index)).apply(atom));
        }
      }
    }
    results.removeIf(result -> result instanceof Expr.Quant && Exprs.mentions(result, indices));
    return results;
  }

  /**
   * An atom of the claim with one variable replaced, as a loop's bound by its counter. An equation
   * is then also said of the other variables.
   */
  private List<Expr> variations(Expr atom, Location location) {
    List<Expr> results = new ArrayList<>();
    if (isOpaque(atom) || !Relaxation.isLinear(atom)) {
      for (Var old : Exprs.freeVariables(atom)) {
        for (Var other : alike(old, location)) {
          Stream.of(other, Exprs.app(Op.ADD, other, Exprs.ONE), Exprs.app(Op.SUB, other, Exprs.ONE))
              .forEach(value -> results.add(new Substitution(Map.of(old, value)).apply(atom)));
        }
      }
    }
    for (Expr result : List.copyOf(results)) {
      if (result instanceof Expr.App app && app.is(Op.EQ) && app.arg(0) instanceof Var side) {
        alike(side, location).forEach(other -> results.add(Exprs.same(other, app.arg(1))));
      }
    }
    return results;
  }

  private List<Var> alike(Var variable, Location location) {
    return location.variables().stream()
        .filter(other -> variable.sort() == Sort.INT && other.sort() == Sort.INT)
        .filter(other -> !other.equals(variable) && kinds.areAlike(variable, other))
        .toList();
  }

  /** The one object for an expression, so that an evaluator computes each term once. */
  private Expr shared(Expr expr) {
    Expr known = shared.get(expr);
    if (known == null) {
      known =
          expr instanceof Expr.App app
              ? new Expr.App(app.op(), app.args().stream().map(this::shared).toList())
              : expr;
      shared.put(expr, known);
    }
    return known;
  }
}
