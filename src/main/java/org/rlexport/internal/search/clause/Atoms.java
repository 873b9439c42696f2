package org.rlexport.internal.search.clause;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.rlexport.internal.algebra.Simplifier;
import org.rlexport.internal.model.Evaluator;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Sort;
import org.rlexport.internal.model.Substitution;
import org.rlexport.internal.model.Values;
import org.rlexport.internal.model.Var;
import org.rlexport.internal.search.graph.Conjunct;
import org.rlexport.internal.search.graph.Reads;

/** The atoms of one location, and the rows of their truth values in a state. */
final class Atoms {
  /** Each such atom makes every query harder, so only those that are true most often stay. */
  private static final int MAX_QUANTIFIED = 4;

  private static final int MAX_RECURSIVE = 8;

  private static final int MAX_JUDGES = 200;

  private final List<Expr> all = new ArrayList<>();
  private final List<Var> indices;

  /** The positions of the atoms, by the indices that they mention. */
  private final Map<List<Var>, List<Integer>> groups = new LinkedHashMap<>();

  private final int plain;

  /** The truth of an opaque atom, with the indices at these positions among the keys. */
  interface Oracle {
    boolean holds(Expr atom, List<Integer> positions, Evaluator state);
  }

  Atoms(List<Expr> offered, List<Var> indices, List<Map<Var, Expr>> states, List<Expr> keys) {
    this.indices = indices;
    Map<Expr, Long> opaque = new LinkedHashMap<>();
    for (Expr atom : offered) {
      if (Predicates.isOpaque(atom)) {
        opaque.put(atom, frequency(bounded(atom, keys), states, keys));
      } else {
        all.add(atom);
      }
    }
    plain = all.size();
    for (boolean quantified : new boolean[] {false, true}) {
      opaque.entrySet().stream()
          .filter(entry -> (entry.getKey() instanceof Expr.Quant) == quantified)
          .filter(entry -> entry.getValue() > 0 || states.isEmpty())
          .sorted(Comparator.comparing(entry -> -entry.getValue()))
          .limit(quantified ? MAX_QUANTIFIED : MAX_RECURSIVE)
          .forEach(entry -> all.add(entry.getKey()));
    }
    for (int i = 0; i < all.size(); i++) {
      groups.computeIfAbsent(mentioned(all.get(i)), m -> new ArrayList<>()).add(i);
    }
  }

  int size() {
    return all.size();
  }

  List<Expr> opaque() {
    return all.subList(plain, all.size());
  }

  /** The indices that an expression has. */
  List<Var> mentioned(Expr expr) {
    return indices.stream().filter(Exprs.freeVariables(expr)::contains).toList();
  }

  List<Expr> literals(Cube cube) {
    return cube.literals().stream()
        .map(l -> l % 2 == 0 ? all.get(l / 2) : Exprs.not(all.get(l / 2)))
        .toList();
  }

  /** That the cube holds at no keys, with its largest literal as the conclusion. */
  Expr clause(Cube cube) {
    List<Var> used = mentioned(Exprs.all(literals(cube)));
    List<Var> bound =
        indices.subList(0, used.size()).stream().map(k -> k.as(Var.Role.BOUND, 0)).toList();
    List<Expr> literals = Substitution.of(used, bound).apply(literals(cube));
    if (literals.isEmpty()) {
      return Expr.FALSE;
    }
    literals.replaceAll(Atoms::tidied);
    literals.sort(Comparator.comparingInt(literal -> Exprs.size(literal, Byte.MAX_VALUE)));
    Expr last = literals.remove(literals.size() - 1);
    Expr body = new Conjunct(literals, tidied(Exprs.not(last))).formula();
    return bound.isEmpty() ? body : new Expr.Quant(true, bound, body);
  }

  private static Expr tidied(Expr expr) {
    return expr instanceof Expr.App app
        ? new Simplifier().apply(app.op(), app.args().stream().map(Atoms::tidied).toList())
        : expr;
  }

  /** A row for each way to put the indices at the keys. */
  Set<BitSet> rows(Map<Var, Expr> state, List<Expr> keys, Oracle oracle) {
    List<Integer> positions =
        IntStream.range(0, keys.size())
            .filter(i -> indices.stream().allMatch(index -> Values.fits(keys.get(i), index.type())))
            .boxed()
            .toList();
    Map<List<Object>, BitSet> parts = new HashMap<>();
    Set<BitSet> rows = new LinkedHashSet<>();
    Map<Var, Expr> values = new HashMap<>(state);
    for (List<Integer> tuple : Reads.tuples(Collections.nCopies(indices.size(), positions))) {
      indices.forEach(index -> values.put(index, keys.get(tuple.get(indices.indexOf(index)))));
      Evaluator at = new Evaluator(values);
      BitSet row = new BitSet();
      groups.forEach(
          (used, members) -> {
            List<Integer> own =
                used.stream().map(index -> tuple.get(indices.indexOf(index))).toList();
            row.or(
                parts.computeIfAbsent(List.of(used, own), key -> truths(members, at, own, oracle)));
          });
      rows.add(row);
    }
    return rows;
  }

  private BitSet truths(List<Integer> members, Evaluator at, List<Integer> own, Oracle oracle) {
    BitSet truths = new BitSet();
    members.forEach(
        i -> truths.set(i, i < plain ? at.holds(all.get(i)) : oracle.holds(all.get(i), own, at)));
    return truths;
  }

  /** The atom with its quantifiers over these keys alone. */
  static Expr bounded(Expr atom, List<Expr> keys) {
    if (!(atom instanceof Expr.Quant quant)) {
      return Exprs.withChildren(atom, atom.children().stream().map(c -> bounded(c, keys)).toList());
    }
    List<List<Expr>> ranges =
        quant.variables().stream()
            .map(
                v ->
                    v.sort() == Sort.DATA
                        ? List.of(v.zero())
                        : Reads.few(v.type()).isEmpty() ? keys : Reads.few(v.type()))
            .toList();
    List<Expr> cases =
        Reads.tuples(ranges).stream().map(at -> bounded(quant.instance(at), keys)).toList();
    return quant.universal() ? Exprs.all(cases) : Exprs.any(cases);
  }

  private long frequency(Expr atom, List<Map<Var, Expr>> states, List<Expr> keys) {
    long count = 0;
    for (int i = 0; i < states.size(); i += 1 + states.size() / MAX_JUDGES) {
      Map<Var, Expr> values = new HashMap<>(states.get(i));
      for (Var index : indices) {
        values.put(index, keys.get((i + indices.indexOf(index)) % keys.size()));
      }
      try {
        count += new Evaluator(values).holds(atom) ? 1 : 0;
      } catch (Evaluator.NoValue tooLarge) {
        return 0;
      }
    }
    return count;
  }
}
