package org.rlexport.internal.search.clause;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rlexport.internal.model.Evaluator;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Op;
import org.rlexport.internal.model.Substitution;
import org.rlexport.internal.model.Type;
import org.rlexport.internal.model.Var;
import org.rlexport.internal.search.graph.Location;
import org.rlexport.internal.search.graph.Reads;
import org.rlexport.internal.search.graph.Transition;
import org.rlexport.internal.z3.GaveUp;
import org.rlexport.internal.z3.Query;
import org.rlexport.internal.z3.Session;

/** Asks whether one transition can lead into a cube from a state that is in none of some others. */
final class Consecution implements AutoCloseable {
  private static final int QUERY_LIMIT = 1_000_000;

  private final Transition transition;
  private final Atoms source;
  private final Atoms target;
  private final Query query;
  private final Grounding grounding;
  private final Substitution arrival;
  private final Map<Cube, Var> exclusions = new HashMap<>();
  private final Map<Cube, Var> goals = new HashMap<>();
  private final Map<List<Object>, Expr> opaque = new HashMap<>();
  private final List<Expr> keys;

  Consecution(
      Session session,
      Transition transition,
      Atoms source,
      Atoms target,
      List<Var> indices,
      List<Expr> terms) {
    this.transition = transition;
    this.source = source;
    this.target = target;
    query = new Query(session, QUERY_LIMIT);
    grounding = new Grounding(query::add);
    Map<Var, Expr> after = new HashMap<>(transition.updates());
    for (Var index : indices) {
      if (!transition.to().equals(Location.ERROR)) {
        Var witness = grounding.witness(index);
        after.put(index, witness);
        query.add(Location.typing(List.of(witness)));
      }
    }
    arrival = new Substitution(after);
    List<Expr> meeting = new ArrayList<>(List.of(transition.guard()));
    meeting.addAll(arrival.apply(terms));
    source.opaque().stream()
        .filter(Expr.Quant.class::isInstance)
        .forEach(atom -> meeting.addAll(List.of(atom, Exprs.not(atom))));
    meeting.forEach(grounding::meet);
    grounding.close();
    Expr any = indices.isEmpty() ? Exprs.ZERO : indices.get(0).zero();
    keys = grounding.instances().isEmpty() ? List.of(any) : grounding.instances();
    query.add(
        Exprs.all(List.of(transition.from().typing(), grounding.weakened(transition.guard()))));
    source.opaque().forEach(atom -> prepare(source, atom, false));
    target.opaque().forEach(atom -> prepare(target, atom, true));
  }

  /** Puts an opaque atom to the solver at all keys, so that each model says whether it holds. */
  private void prepare(Atoms atoms, Expr atom, boolean after) {
    List<Var> used = atoms.mentioned(atom);
    List<Integer> positions = IntStream.range(0, keys.size()).boxed().toList();
    for (List<Integer> tuple : Reads.tuples(Collections.nCopies(used.size(), positions))) {
      Map<Var, Expr> values = new HashMap<>(after ? transition.updates() : Map.of());
      used.forEach(index -> values.put(index, keys.get(tuple.get(used.indexOf(index)))));
      opaque.put(
          List.of(atom, tuple, after), grounding.literal(new Substitution(values).apply(atom)));
    }
  }

  /**
   * The excluded cubes that keep the transition out of the goal. If they do not, there is a model.
   *
   * @throws GaveUp if the solver cannot tell
   */
  Optional<List<Cube>> support(Cube goal, List<Cube> excluded) {
    List<Expr> switches = new ArrayList<>();
    excluded.forEach(cube -> switches.add(exclusions.computeIfAbsent(cube, this::exclusion)));
    switches.add(
        goals.computeIfAbsent(goal, cube -> switched(instance(target.literals(cube), arrival))));
    Query.Status status = query.check(switches);
    if (status == Query.Status.UNKNOWN) {
      throw new GaveUp("the solver cannot tell whether a clause is kept");
    }
    return status == Query.Status.SAT
        ? Optional.empty()
        : Optional.of(
            query.core(switches).stream()
                .filter(i -> i < excluded.size())
                .mapToObj(excluded::get)
                .toList());
  }

  private Var exclusion(Cube cube) {
    List<Var> used = source.mentioned(Exprs.all(source.literals(cube)));
    List<Expr> literals = Reads.appended(source.literals(cube), Location.typing(used));
    return switched(
        Exprs.and(
            Reads.tuples(Collections.nCopies(used.size(), keys)).stream()
                .map(tuple -> Exprs.not(instance(literals, Substitution.of(used, tuple))))
                .toList()));
  }

  private Expr instance(List<Expr> literals, Substitution at) {
    return Exprs.all(literals.stream().map(l -> grounding.literal(at.apply(l))).toList());
  }

  private Var switched(Expr formula) {
    Var on = grounding.fresh(Type.BOOL);
    query.add(Exprs.app(Op.IMPLIES, on, formula));
    return on;
  }

  /** The rows of the last model's state before the move. */
  Set<BitSet> before() {
    return rows(source, state(), false);
  }

  /** The rows of the last model's state after the move. */
  Set<BitSet> after() {
    Evaluator state = new Evaluator(state());
    Map<Var, Expr> values = new HashMap<>();
    transition.updates().forEach((variable, value) -> values.put(variable, state.value(value)));
    return rows(target, values, true);
  }

  private Map<Var, Expr> state() {
    return grounding.literals(
        Stream.concat(transition.from().variables().stream(), transition.locals().stream())
            .toList(),
        query);
  }

  private Set<BitSet> rows(Atoms atoms, Map<Var, Expr> state, boolean after) {
    return atoms.rows(
        state,
        query.literals(keys),
        (atom, tuple, at) ->
            query.holds(Objects.requireNonNull(opaque.get(List.of(atom, tuple, after)))));
  }

  @Override
  public void close() {
    query.close();
  }
}
