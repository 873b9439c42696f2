package org.rlexport.internal.search;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.rlexport.internal.algebra.NormalForm;
import org.rlexport.internal.model.Deadline;
import org.rlexport.internal.model.Edge;
import org.rlexport.internal.model.Evaluator;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Machine;
import org.rlexport.internal.model.Modality;
import org.rlexport.internal.model.Node;
import org.rlexport.internal.model.Op;
import org.rlexport.internal.model.Region;
import org.rlexport.internal.model.Run;
import org.rlexport.internal.model.Sort;
import org.rlexport.internal.model.State;
import org.rlexport.internal.model.Substitution;
import org.rlexport.internal.model.Trap;
import org.rlexport.internal.model.Var;
import org.rlexport.internal.obligation.Sequent;
import org.rlexport.internal.search.graph.Cases;
import org.rlexport.internal.search.graph.Cells;
import org.rlexport.internal.search.graph.Graph;
import org.rlexport.internal.search.graph.Location;
import org.rlexport.internal.search.graph.Reads;
import org.rlexport.internal.search.graph.Transition;
import org.rlexport.internal.search.graph.Unfolder;
import org.rlexport.internal.search.graph.Vocabulary;
import org.rlexport.internal.search.guess.Simulator;
import org.rlexport.internal.tactic.InvariantSearch;
import org.rlexport.internal.tactic.InvariantSearch.Outcome;
import org.rlexport.internal.tactic.InvariantSearch.Problem;
import org.rlexport.internal.z3.Session;

/**
 * Looks for a run that never ends and never meets the right side: a lasso, or a run into a
 * recurrent set (Gupta et al., 2008). Such a set is an invariant of the machine that has only the
 * moves which a long run ends with, and in which one of them can always be taken.
 */
final class Traps {
  private static final int WINDOW = 3;
  private static final int LENGTH = 400;
  private static final int SHORT_CYCLE = 12;
  private static final int MAX_LOOPS = 8;
  private static final int TRIES = 6;

  private final Problem problem;
  private final Deadline deadline;
  private final Translation translation;
  private final Cells cells;
  private final Graph graph;
  private final boolean exact;
  private final Map<Set<Trap.Move>, Set<State>> tried = new HashMap<>();
  private int round;

  Traps(Problem problem, Deadline deadline) {
    this.problem = problem;
    this.deadline = deadline;
    translation = new Translation(problem, deadline);
    Graph joined = new CutPoints(problem, true).joined(translation.graph(), deadline);
    exact = joined.isArithmetic();
    cells = Cells.instance(joined, WINDOW, deadline);
    graph = cells.graph();
  }

  Optional<Outcome> round(int number) {
    round = number;
    return simulated().or(() -> reaching(Lassos.closing(graph))).or(this::receding);
  }

  private Optional<Outcome> simulated() {
    int size = Schedule.size(round + 1);
    List<Simulator.Walk> walks =
        Session.run(
            deadline,
            session -> {
              Cases cases = new Cases(session, graph);
              return new Simulator(
                      graph, cases::all, new Vocabulary(graph, cases).constants(), deadline)
                  .walks(session, LENGTH * size, 10_000 * size, 30 * size);
            });
    Optional<Outcome> lasso =
        walks.stream()
            .flatMap(walk -> closed(walk).stream())
            .min(Comparator.comparingInt(List::size))
            .flatMap(this::from);
    tried.clear();
    Iterator<Simulator.Walk> endless =
        walks.stream()
            .filter(walk -> walk.hops().size() == LENGTH * size || !Simulator.isSmall(walk.end()))
            .limit(TRIES)
            .iterator();
    while (lasso.isEmpty() && endless.hasNext()) {
      lasso = from(endless.next().hops());
    }
    return lasso;
  }

  /** The walk up to the first point that it passes twice. */
  private static Optional<List<Transition.Hop>> closed(Simulator.Walk walk) {
    Set<Simulator.Point> seen = new HashSet<>();
    for (Simulator.Point point : walk.points()) {
      if (!seen.add(point)) {
        return Optional.of(walk.hops().subList(0, seen.size()));
      }
    }
    return Optional.empty();
  }

  private Optional<Outcome> receding() {
    List<Transition> loops =
        Session.run(
            deadline,
            session -> {
              Cases cases = new Cases(session, graph);
              return graph.transitions().stream()
                  .filter(t -> t.from().equals(t.to()))
                  .flatMap(t -> cases.all(t).stream())
                  .limit(MAX_LOOPS)
                  .toList();
            });
    tried.clear();
    return loops.stream()
        .flatMap(loop -> reaching(Lassos.receding(graph, loop)).stream())
        .findFirst();
  }

  private Optional<Outcome> reaching(Graph goal) {
    Methods methods = new Methods(goal);
    int size = Schedule.size(round + 1);
    return Session.attempt(deadline, s -> methods.spacer(s, false, Schedule.units(size)))
        .or(() -> Session.attempt(deadline, s -> methods.unroll(s, Schedule.units(size * 3L))))
        .flatMap(v -> v instanceof Methods.Unsafe unsafe ? from(unsafe.path()) : Optional.empty());
  }

  /** A refutation that begins like a path. */
  private Optional<Outcome> from(List<Transition.Hop> path) {
    Run run = Runs.along(problem, path, deadline).orElse(null);
    if (run == null || run.moves().isEmpty()) {
      return Optional.empty();
    }
    List<State> states = run.states();
    int length = run.moves().size();
    Expr end = described(run.end());
    int turn = length - 1;
    while (turn >= 0 && !states.get(turn).node().equals(run.end().node())) {
      turn--;
    }
    int again = turn;
    while (again >= 0
        && !(states.get(again).node().equals(run.end().node())
            && described(states.get(again)).equals(end))) {
      again--;
    }
    Optional<Trap> lasso = again < 0 ? Optional.empty() : lasso(run, again);
    Optional<Trap> trap = length - again <= SHORT_CYCLE ? lasso : Optional.empty();
    for (int since : new int[] {turn, again < 0 ? length / 2 : again}) {
      for (boolean relative : new boolean[] {false, true}) {
        trap = trap.isPresent() || since < 0 ? trap : recurrent(run, since, relative);
      }
    }
    return trap.or(() -> lasso)
        .filter(Traps::isComputable)
        .map(found -> new InvariantSearch.Refuted(stem(run, found), found));
  }

  /** Coq computes the endless run, so it must be able to tell which guard holds. */
  private static boolean isComputable(Trap trap) {
    return trap.moves().values().stream()
        .flatMap(List::stream)
        .noneMatch(move -> Exprs.hasQuantifier(move.edge().guard()));
  }

  /** That the variables which matter have the values of a state. */
  private Expr described(State state) {
    Evaluator values = new Evaluator(state.values());
    List<Expr> parts = new ArrayList<>();
    for (Var variable : translation.live(state.node())) {
      for (Expr scalar :
          state.values().containsKey(variable) ? cells.scalars(variable) : List.<Expr>of()) {
        Expr value = values.value(scalar);
        parts.add(
            scalar.isBool()
                ? (value.equals(Expr.TRUE) ? scalar : Exprs.not(scalar))
                : Exprs.same(scalar, value));
      }
    }
    return Exprs.and(parts);
  }

  private Expr unfinished(Run run, Node node) {
    return Exprs.not(new Substitution(run.parameters()).apply(problem.right().at(node)));
  }

  private Optional<Trap> lasso(Run run, int since) {
    Map<Node, Expr> rows = new TreeMap<>();
    Set<Trap.Move> moves = new LinkedHashSet<>();
    List<State> states = run.states();
    boolean closed = true;
    for (int i = since; i < run.moves().size(); i++) {
      Run.Move move = run.moves().get(i);
      Expr row = described(states.get(i));
      rows.merge(move.edge().from(), row, (a, b) -> Exprs.or(List.of(a, b)));
      moves.add(new Trap.Move(move.edge(), move.choices()));
      Expr arrives = new Substitution(move.edge().updates()).apply(described(move.target()));
      Expr stays =
          new Substitution(move.choices()).apply(Exprs.and(List.of(move.edge().matrix(), arrives)));
      Expr goal = Exprs.and(List.of(stays, unfinished(run, move.edge().from())));
      List<Expr> given = Reads.appended(Exprs.bounds(problem.machine().variables()), row);
      closed = closed && (exact || Proofs.isEvident(new Sequent(given, goal, List.of()), deadline));
    }
    return closed ? Optional.of(trap(rows, moves)) : Optional.empty();
  }

  private static Trap trap(Map<Node, Expr> rows, Set<Trap.Move> moves) {
    Map<Node, List<Trap.Move>> leaving = new TreeMap<>();
    moves.stream()
        .filter(move -> rows.containsKey(move.edge().from()))
        .forEach(
            move -> leaving.computeIfAbsent(move.edge().from(), n -> new ArrayList<>()).add(move));
    return new Trap(new Region(rows), leaving);
  }

  /** A set around a state of the run that the edges taken since then do not leave. */
  private Optional<Trap> recurrent(Run run, int since, boolean relative) {
    List<State> states = run.states();
    Map<Edge, Trap.Move> strategy = new LinkedHashMap<>();
    for (int i = since; i < run.moves().size(); i++) {
      Run.Move move = run.moves().get(i);
      strategy.put(
          move.edge(),
          new Trap.Move(move.edge(), relative ? offsets(move, states.get(i)) : move.choices()));
    }
    Set<Trap.Move> moves = new LinkedHashSet<>(strategy.values());
    Set<State> starts = tried.computeIfAbsent(moves, m -> new HashSet<>());
    if (starts.size() == TRIES || !starts.add(states.get(since))) {
      return Optional.empty();
    }
    List<Edge> edges = moves.stream().map(Traps::decided).toList();
    Machine whole = problem.machine();
    Machine machine =
        new Machine(whole.name(), whole.variables(), whole.nodes(), edges, whole.span());
    Unfolder unfolder = new Unfolder(deadline);
    Map<Node, Expr> kept = new TreeMap<>();
    for (Edge edge : edges) {
      Expr enabled =
          Exprs.or(machine.whole().leaving(edge.from()).stream().map(Edge::guard).toList());
      kept.put(
          edge.from(), unfolder.normal(Exprs.and(List.of(unfinished(run, edge.from()), enabled))));
    }
    int early = since;
    while (early > 0 && strategy.containsKey(run.moves().get(early - 1).edge())) {
      early--;
    }
    // An early start gives a larger set and a shorter run, a late one a simpler invariant.
    return IntStream.of(early, Math.min(since, early + SHORT_CYCLE), since)
        .distinct()
        .limit(starts.size() == 1 ? Integer.MAX_VALUE : 1)
        .mapToObj(i -> staying(machine, states.get(i), new Region(kept)))
        .flatMap(Optional::stream)
        .findFirst()
        .map(region -> trap(region.rows(), moves));
  }

  /** The part of a region, with no quantifier, in which every run from a state stays. */
  private Optional<Region> staying(Machine machine, State start, Region kept) {
    Region left = new Region(Map.of(start.node(), described(start)));
    Problem stay =
        new Problem(
            machine,
            machine.whole(),
            List.of(),
            left,
            Region.EMPTY,
            Map.of(),
            Modality.ALWAYS,
            kept,
            List.of());
    if (!(new Safety(stay, deadline).upTo(Math.min(round, 2)).orElse(null)
        instanceof InvariantSearch.Found found)) {
      return Optional.empty();
    }
    Region region =
        kept.map(
            (node, row) ->
                Exprs.and(List.of(row, found.invariant().getOrDefault(node, Expr.FALSE))));
    return Optional.of(region)
        .filter(r -> r.rows().values().stream().noneMatch(Exprs::hasQuantifier));
  }

  /** Each integer choice at its distance from a variable that the guard sets it beside. */
  private static Map<Var, Expr> offsets(Run.Move move, State before) {
    Map<Var, Expr> choices = new LinkedHashMap<>(move.choices());
    Evaluator state = new Evaluator(before.values());
    choices.replaceAll(
        (choice, value) ->
            Exprs.conjuncts(move.edge().guard()).stream()
                .filter(part -> choice.sort() == Sort.INT && Exprs.mentions(part, List.of(choice)))
                .flatMap(part -> Exprs.freeVariables(part).stream())
                .filter(v -> v.sort() == Sort.INT && before.values().containsKey(v))
                .findFirst()
                .map(
                    v ->
                        NormalForm.simplify(
                            Exprs.app(Op.ADD, v, state.value(Exprs.app(Op.SUB, value, v)))))
                .orElse(value));
    return choices;
  }

  private static Edge decided(Trap.Move move) {
    Edge edge = move.edge();
    Substitution choices = new Substitution(move.choices());
    Map<Var, Expr> updates = new LinkedHashMap<>(edge.updates());
    updates.replaceAll((variable, value) -> choices.apply(value));
    Expr guard = choices.apply(Exprs.and(List.of(Location.typing(edge.choices()), edge.guard())));
    return new Edge(edge.name(), edge.from(), edge.to(), List.of(), guard, updates, edge.span());
  }

  /** The run up to its first state in the trap. */
  private static Run stem(Run run, Trap trap) {
    List<State> states = run.states();
    int length = 0;
    while (!new Evaluator(states.get(length).values())
        .holds(trap.region().at(states.get(length).node()))) {
      length++;
    }
    return new Run(run.parameters(), run.start(), run.moves().subList(0, length));
  }
}
