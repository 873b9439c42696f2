package org.rlexport.internal.search;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.rlexport.internal.algebra.NormalForm;
import org.rlexport.internal.model.Deadline;
import org.rlexport.internal.model.Edge;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Modality;
import org.rlexport.internal.model.Node;
import org.rlexport.internal.model.Op;
import org.rlexport.internal.model.Substitution;
import org.rlexport.internal.model.Values;
import org.rlexport.internal.model.Var;
import org.rlexport.internal.search.forward.KnownBounds;
import org.rlexport.internal.search.graph.Graph;
import org.rlexport.internal.search.graph.Location;
import org.rlexport.internal.search.graph.Reads;
import org.rlexport.internal.search.graph.Transition;
import org.rlexport.internal.search.graph.Unfolder;
import org.rlexport.internal.tactic.InvariantSearch.Problem;
import org.rlexport.internal.z3.GaveUp;

/**
 * Turns a problem into a graph, cut at the nodes with a fixed predicate. Nodes from which nothing
 * can go wrong, and variables that no guard can come to read, are left out.
 *
 * <p>For {@code eventually} the graph has no error and is not cut. It has the moves that start
 * outside the right side, each under the fixed predicate of its source.
 */
final class Translation {
  private record Move(Edge edge, Expr guard) {}

  private final Problem problem;
  private final Unfolder unfolder;
  private final SortedMap<Node, List<Move>> moves = new TreeMap<>();
  private final Map<Node, List<Node>> predecessors = new HashMap<>();
  private final SortedMap<Node, Expr> stuck = new TreeMap<>();
  private final SortedMap<Node, Set<Var>> live = new TreeMap<>();
  private final SortedMap<Node, Location> locations = new TreeMap<>();
  private final Map<Node, Expr> broken = new HashMap<>();
  private final List<Var> variables;
  private final List<Transition> transitions = new ArrayList<>();
  private int locals;

  Translation(Problem problem, Deadline deadline) {
    this.problem = problem;
    unfolder = new Unfolder(deadline);
    variables =
        Stream.concat(problem.machine().variables().stream(), problem.parameters().stream())
            .toList();
    explore(deadline);
    findLive();
    live.forEach(
        (node, used) ->
            locations.put(
                node,
                new Location(node.index(), variables.stream().filter(used::contains).toList())));
    for (Node node : locations.keySet()) {
      GaveUp.ifPassed(deadline);
      translate(node);
    }
  }

  Graph graph() {
    return new Graph(transitions);
  }

  /** The variables and parameters that matter at a node. */
  List<Var> live(Node node) {
    Location location = locations.get(node);
    return location == null ? List.of() : location.variables();
  }

  /** The fixed predicates in normal form. */
  Map<Location, Expr> fixed() {
    Map<Location, Expr> fixed = new HashMap<>();
    locations.forEach(
        (node, location) -> {
          if (isFixed(node)) {
            fixed.put(location, start(node));
          }
        });
    return fixed;
  }

  /** A predicate for each node that may be reached, from one for each location. */
  Map<Node, Expr> rows(Map<Location, Expr> predicates) {
    Map<Node, Expr> rows = new TreeMap<>();
    Labelling labelling = new Labelling();
    for (Node node : moves.keySet()) {
      Location location = locations.get(node);
      Expr found = location == null ? Expr.TRUE : predicates.getOrDefault(location, Expr.FALSE);
      rows.put(node, problem.fixed().getOrDefault(node, labelling.of(found)));
    }
    rows.values().removeIf(Expr.FALSE::equals);
    return rows;
  }

  /** The left side at a location's node. */
  Expr left(Location location) {
    return problem.left().at(problem.machine().nodes().get(location.id()));
  }

  private boolean isFixed(Node node) {
    return problem.fixed().containsKey(node);
  }

  private boolean asksForEnd() {
    return problem.modality() == Modality.EVENTUALLY;
  }

  private Expr unfinished(Node node) {
    return NormalForm.negate(unfolder.normal(problem.right().at(node)));
  }

  /** What a state outside the right side must satisfy. */
  private Expr kept(Node node) {
    return problem.modality() == Modality.ALWAYS
        ? unfolder.normal(problem.kept().at(node))
        : Expr.TRUE;
  }

  private void explore(Deadline deadline) {
    Deque<Node> open = new ArrayDeque<>(problem.left().rows().keySet());
    List<Expr> ofTables =
        problem.left().rows().values().stream()
            .filter(row -> asksForEnd())
            .flatMap(row -> Exprs.conjuncts(row).stream())
            .filter(part -> !Exprs.isScalar(List.of(part)))
            .toList();
    if (asksForEnd()) {
      open.addAll(new TreeSet<>(problem.fixed().keySet()));
    }
    while (!open.isEmpty()) {
      GaveUp.ifPassed(deadline);
      Node node = open.remove();
      if (moves.containsKey(node)) {
        continue;
      }
      Expr unfinished = unfinished(node);
      List<Move> possible = new ArrayList<>();
      for (Edge edge : problem.scope().leaving(node)) {
        Expr typed = Location.typing(edge.choices());
        Expr guard = Exprs.and(List.of(unfinished, typed, unfolder.normal(edge.guard())));
        if (asksForEnd() && isFixed(node)) {
          guard = Exprs.and(List.of(start(node), guard));
        }
        if (!guard.equals(Expr.FALSE)) {
          possible.add(new Move(edge, guard));
          predecessors.computeIfAbsent(edge.to(), n -> new ArrayList<>()).add(node);
          open.add(edge.to());
        }
      }
      moves.put(node, possible);
      if (asksForEnd()) {
        // What the start says of a table, such as where it holds a zero, may be what ends a loop.
        live.put(node, Exprs.freeVariables(ofTables));
      } else if (isFixed(node)) {
        broken.put(node, Exprs.and(List.of(unfinished, NormalForm.negate(start(node)))));
      } else if (!unfinished.equals(Expr.FALSE)) {
        Expr bad =
            problem.modality() == Modality.ALWAYS ? NormalForm.negate(kept(node)) : isFinal(node);
        stuck.put(node, Exprs.and(List.of(unfinished, bad)));
      }
    }
    stuck.values().removeIf(formula -> new KnownBounds().refute(formula).isPresent());
  }

  /** A formula that holds in each final state at the node. */
  private Expr isFinal(Node node) {
    List<Edge> edges = new ArrayList<>(problem.scope().leaving(node));
    edges.sort(Comparator.comparing(edge -> !edge.guard().equals(Expr.TRUE)));
    Set<Expr> blocked = new LinkedHashSet<>();
    for (Edge edge : edges) {
      Expr enabled = enabled(edge);
      if (enabled.equals(Expr.TRUE) || blocked.contains(enabled)) {
        return Expr.FALSE;
      }
      blocked.add(NormalForm.negate(enabled));
    }
    return Exprs.and(List.copyOf(blocked));
  }

  /** When an edge can be taken; if that cannot be computed, when it can with some small choices. */
  private Expr enabled(Edge edge) {
    Expr guard = unfolder.normal(edge.guard());
    List<Var> choices =
        edge.choices().stream().filter(Exprs.freeVariables(guard)::contains).toList();
    if (choices.isEmpty()) {
      return guard;
    } else if (!Reads.isArithmetic(List.of(guard))) {
      return Exprs.exists(choices, guard);
    }
    List<Expr> instances = new ArrayList<>();
    for (int value = 0; value < 2; value++) {
      Map<Var, Expr> values = new HashMap<>();
      for (Var choice : choices) {
        values.put(choice, small(choice, value));
      }
      instances.add(NormalForm.simplify(guard, values));
    }
    Expr sometimes = Exprs.or(instances);
    return sometimes.equals(Expr.TRUE)
        ? sometimes
        : unfolder.attempt(Exprs.exists(choices, guard)).orElse(sometimes);
  }

  private static Expr small(Var choice, int value) {
    if (choice.isBool()) {
      return Expr.bool(value == 1);
    }
    return Values.fits(Exprs.num(value), choice.type()) ? Exprs.num(value) : choice.zero();
  }

  private void findLive() {
    stuck.forEach((node, formula) -> live.put(node, Exprs.freeVariables(formula)));
    NavigableSet<Node> open = new TreeSet<>(moves.keySet());
    while (!open.isEmpty()) {
      Node node = open.last();
      open.remove(node);
      boolean grew = false;
      for (Move move : moves.getOrDefault(node, List.of())) {
        Optional<Set<Var>> after = needed(move);
        if (after.isPresent()) {
          List<Expr> read = new ArrayList<>(List.of(move.guard()));
          after.get().forEach(variable -> read.add(move.edge().after(variable)));
          grew |= !live.containsKey(node);
          Set<Var> known = live.computeIfAbsent(node, n -> new HashSet<>());
          Set<Var> used = Exprs.freeVariables(read);
          move.edge().choices().forEach(used::remove);
          grew |= known.addAll(used);
        }
      }
      if (grew && !broken.containsKey(node)) {
        open.addAll(predecessors.getOrDefault(node, List.of()));
      }
    }
  }

  /** The variables that matter after a move, if the move matters at all. */
  private Optional<Set<Var>> needed(Move move) {
    Expr violation = broken.get(move.edge().to());
    if (violation == null) {
      return Optional.ofNullable(live.get(move.edge().to()));
    }
    return isFixed(move.edge().from())
        ? Optional.empty()
        : Optional.of(Exprs.freeVariables(violation));
  }

  private void translate(Node node) {
    Location from = Objects.requireNonNull(locations.get(node));
    if (isFixed(node) || problem.left().rows().containsKey(node)) {
      enter(node, from);
    }
    for (Move move : moves.getOrDefault(node, List.of())) {
      if (needed(move).isPresent()) {
        take(from, move);
      }
    }
    Expr violation = stuck.get(node);
    if (violation != null) {
      add(new Transition(from, Location.ERROR, violation, Map.of(), List.of()));
    }
  }

  private Expr start(Node node) {
    Expr fixed = unfolder.normal(problem.fixed().getOrDefault(node, Expr.TRUE));
    return problem.modality() == Modality.ALWAYS ? Exprs.and(List.of(fixed, kept(node))) : fixed;
  }

  private void enter(Node node, Location to) {
    Expr start = isFixed(node) ? start(node) : unfolder.normal(opened(problem.left().at(node)));
    Set<Var> used = Exprs.freeVariables(start);
    used.addAll(to.variables());
    Map<Var, Expr> values = fresh(used);
    Expr typed = Exprs.and(List.of(start, Location.typing(used)));
    Map<Var, Expr> updates = new LinkedHashMap<>();
    to.variables().forEach(variable -> updates.put(variable, values.get(variable)));
    Expr guard = new Substitution(values).apply(typed);
    List<Transition.Leg> legs = List.of(new Transition.Leg(node, null, values));
    add(new Transition(Location.ENTRY, to, guard, updates, legs));
  }

  /** The formula with its outer existential variables made free. */
  private Expr opened(Expr formula) {
    if (formula instanceof Expr.Quant quant && !quant.universal()) {
      return opened(new Substitution(fresh(quant.variables())).apply(quant.matrix()));
    }
    return formula.is(Op.AND) || formula.is(Op.OR)
        ? Exprs.withChildren(formula, formula.children().stream().map(this::opened).toList())
        : formula;
  }

  private void take(Location from, Move move) {
    Edge edge = move.edge();
    Map<Var, Expr> choices = fresh(edge.choices());
    Substitution renaming = new Substitution(choices);
    Expr violation = broken.get(edge.to());
    Location to =
        violation == null ? Objects.requireNonNull(locations.get(edge.to())) : Location.ERROR;
    Map<Var, Expr> updates = new LinkedHashMap<>();
    for (Var variable : violation == null ? to.variables() : Exprs.freeVariables(violation)) {
      updates.put(variable, renaming.apply(unfolder.normal(edge.after(variable))));
    }
    List<Transition.Leg> legs = List.of(new Transition.Leg(edge.to(), edge, choices));
    Transition taken = new Transition(from, to, renaming.apply(move.guard()), updates, legs);
    add(
        violation == null
            ? taken
            : taken.then(new Transition(to, to, violation, Map.of(), List.of())));
  }

  private Map<Var, Expr> fresh(Collection<Var> originals) {
    Map<Var, Expr> copies = new LinkedHashMap<>();
    originals.forEach(variable -> copies.put(variable, variable.as(Var.Role.FRESH, locals++)));
    return copies;
  }

  private void add(Transition transition) {
    Transition solved = transition.solved();
    if (!solved.guard().equals(Expr.FALSE)) {
      transitions.add(solved);
    }
  }
}
