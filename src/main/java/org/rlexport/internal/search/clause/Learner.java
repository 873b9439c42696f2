package org.rlexport.internal.search.clause;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.rlexport.internal.model.Evaluator;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Type;
import org.rlexport.internal.model.Var;
import org.rlexport.internal.search.graph.Conjunct;
import org.rlexport.internal.search.graph.Graph;
import org.rlexport.internal.search.graph.Invariant;
import org.rlexport.internal.search.graph.Location;
import org.rlexport.internal.search.graph.Transition;
import org.rlexport.internal.z3.GaveUp;
import org.rlexport.internal.z3.Session;

/**
 * Learns an invariant clause by clause, from the error backwards. Where a clause is not kept, the
 * state before is excluded by a short clause that no known state breaks, as in Cubicle's BRAB
 * (Conchon et al., 2013). If there is none, the state after counts as known, as in Houdini.
 */
public final class Learner {
  private static final List<String> INDICES = List.of("k", "l");

  /** Sets the indices apart from the bound variables of the claim. */
  private static final int SERIAL = 1_000;

  private static final int MAX_ROWS = 8_000;
  private static final int COUNTEREXAMPLES = 400;
  private static final long WORK = 10_000_000;

  /** That a transition leads into no state of a cube. */
  private record Duty(Transition transition, Cube cube) {}

  private final Session session;
  private final Graph graph;
  private final List<Var> indices;
  private final Predicates predicates;
  private final Map<Location, Place> places = new HashMap<>();
  private final Map<Transition, Consecution> steps = new LinkedHashMap<>();
  private final Map<Duty, List<Cube>> supports = new HashMap<>();
  private final Set<Cube> needed = new LinkedHashSet<>();

  /** A location's atoms, what is known to be reached, and what is taken not to be. */
  private record Place(Atoms atoms, Rows rows, List<Cube> excluded) {}

  /** Some reachable states of each location, and the keys at which their maps are of interest. */
  public record Samples(Map<Location, List<Map<Var, Expr>>> states, List<Expr> keys) {}

  /**
   * A safe inductive invariant over that many indices, at most two.
   *
   * @param hints more atoms for each location
   * @param size a factor on the number of counterexamples, and on the solver's work
   */
  public static Optional<Invariant> learn(
      Session session,
      Graph graph,
      int arity,
      Samples samples,
      Function<Location, List<Expr>> hints,
      int size) {
    try {
      return new Learner(session, graph, arity, samples, hints)
          .solve(COUNTEREXAMPLES * size, WORK * size);
    } catch (Evaluator.NoValue tooLarge) {
      return Optional.empty();
    }
  }

  private Learner(
      Session session,
      Graph graph,
      int arity,
      Samples samples,
      Function<Location, List<Expr>> hints) {
    this.session = session;
    this.graph = graph;
    Type type = Kinds.indexType(graph);
    indices =
        INDICES.stream()
            .limit(arity)
            .map(name -> new Var(name, type, Var.Role.BOUND, SERIAL))
            .toList();
    predicates = new Predicates(graph, indices);
    for (Location location : graph.locations()) {
      List<Map<Var, Expr>> states = samples.states().getOrDefault(location, List.of());
      List<Expr> offered =
          location.id() < 0 ? List.of() : predicates.at(location, hints.apply(location));
      Atoms atoms = new Atoms(offered, indices, states, samples.keys());
      places.put(
          location, new Place(atoms, rows(atoms, states, samples.keys()), new ArrayList<>()));
    }
    place(Location.ENTRY).rows().add(new BitSet());
  }

  private Rows rows(Atoms atoms, List<Map<Var, Expr>> states, List<Expr> keys) {
    Rows rows = new Rows(atoms.size());
    Map<Expr, Expr> bounded = new HashMap<>();
    atoms.opaque().forEach(atom -> bounded.put(atom, Atoms.bounded(atom, keys)));
    for (int i = 0; i < states.size() && rows.size() < MAX_ROWS; i++) {
      GaveUp.ifPassed(session.deadline());
      atoms
          .rows(
              states.get(i),
              keys,
              (atom, at, state) -> state.holds(bounded.getOrDefault(atom, atom)))
          .forEach(rows::add);
    }
    return rows;
  }

  private Optional<Invariant> solve(int counterexamples, long limit) {
    long end = session.spent() + limit;
    try {
      int left = counterexamples;
      for (Duty duty = open(); duty != null; duty = open()) {
        while (!discharge(duty)) {
          if (--left < 0 || session.spent() > end || !learn(duty)) {
            return Optional.empty();
          } else if (!isExcluded(duty.cube())) {
            break;
          }
        }
      }
      List.copyOf(needed).forEach(this::tryWithout);
      Invariant invariant = new Invariant();
      needed.stream()
          .filter(cube -> !cube.location().equals(Location.ERROR))
          .forEach(
              cube ->
                  invariant.add(
                      cube.location(), new Conjunct(place(cube.location()).atoms().clause(cube))));
      return Optional.of(invariant);
    } finally {
      steps.values().forEach(Consecution::close);
    }
  }

  private boolean isExcluded(Cube cube) {
    return cube.location().equals(Location.ERROR)
        || place(cube.location()).excluded().contains(cube);
  }

  /** Finds the cubes on which the exclusion of the error rests, up to the first without proof. */
  private @Nullable Duty open() {
    needed.clear();
    Deque<Cube> queue = new ArrayDeque<>(List.of(new Cube(Location.ERROR, List.of())));
    while (!queue.isEmpty()) {
      Cube cube = queue.remove();
      for (Transition transition :
          needed.add(cube) ? graph.entering(cube.location()) : List.<Transition>of()) {
        List<Cube> support = supports.get(new Duty(transition, cube));
        if (support == null) {
          return new Duty(transition, cube);
        }
        queue.addAll(support);
      }
    }
    return null;
  }

  private boolean discharge(Duty duty) {
    Optional<List<Cube>> support =
        step(duty).support(duty.cube(), place(duty.transition().from()).excluded());
    support.ifPresent(cubes -> supports.put(duty, cubes));
    return support.isPresent();
  }

  /** Excludes the state before a move that breaks a duty, or admits the one after. */
  private boolean learn(Duty duty) {
    Location from = duty.transition().from();
    Optional<List<Integer>> literals = place(from).rows().separating(step(duty).before());
    if (literals.isPresent()) {
      return place(from).excluded().add(new Cube(from, literals.get()));
    } else if (duty.transition().to().equals(Location.ERROR)) {
      return false;
    }
    Place to = place(duty.transition().to());
    Set<BitSet> rows = step(duty).after();
    rows.forEach(to.rows()::add);
    List<Cube> reached =
        to.excluded().stream().filter(cube -> rows.stream().anyMatch(cube::holdsIn)).toList();
    to.excluded().removeAll(reached);
    supports.values().removeIf(support -> !Collections.disjoint(support, reached));
    return reached.contains(duty.cube());
  }

  /** Drops a cube from a finished proof if the others do without it. */
  private void tryWithout(Cube spare) {
    Map<Duty, List<Cube>> changed = new HashMap<>();
    List<Cube> others =
        needed.stream()
            .filter(c -> c.location().equals(spare.location()) && !c.equals(spare))
            .toList();
    for (Cube cube : needed) {
      for (Transition transition : graph.entering(cube.location())) {
        Duty duty = new Duty(transition, cube);
        if (!cube.equals(spare) && supports.getOrDefault(duty, List.of()).contains(spare)) {
          Optional<List<Cube>> support = step(duty).support(cube, others);
          if (support.isEmpty()) {
            return;
          }
          changed.put(duty, support.get());
        }
      }
    }
    supports.putAll(changed);
    if (open() != null) {
      throw new IllegalStateException("a clause has lost its proof");
    }
  }

  private Place place(Location location) {
    return Objects.requireNonNull(places.get(location));
  }

  private Consecution step(Duty duty) {
    return steps.computeIfAbsent(
        duty.transition(),
        t ->
            new Consecution(
                session,
                t,
                place(t.from()).atoms(),
                place(t.to()).atoms(),
                indices,
                predicates.terms(t.to())));
  }
}
