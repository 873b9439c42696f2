package org.rlexport.internal.obligation;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rlexport.internal.kernel.Checked;
import org.rlexport.internal.kernel.Condition;
import org.rlexport.internal.kernel.Derivation;
import org.rlexport.internal.kernel.Development;
import org.rlexport.internal.model.Claim;
import org.rlexport.internal.model.Document;
import org.rlexport.internal.model.Edge;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Fact;
import org.rlexport.internal.model.Machine;
import org.rlexport.internal.model.Node;
import org.rlexport.internal.model.Op;
import org.rlexport.internal.model.Origin;
import org.rlexport.internal.model.Region;
import org.rlexport.internal.model.Run;
import org.rlexport.internal.model.Scope;
import org.rlexport.internal.model.State;
import org.rlexport.internal.model.Substitution;
import org.rlexport.internal.model.Type;
import org.rlexport.internal.model.Using;
import org.rlexport.internal.model.Var;

/**
 * The obligations of everything in a development. Sequents are built exactly as the comments say,
 * with no simplification, so that a prover arrives at the same formulas by itself.
 *
 * <p>Below, <i>typed</i> is the list of {@code 0 <= v} for the {@code nat}s among the parameters in
 * scope and then among the machine's variables, and <i>chosen(e)</i> is the same for an edge's
 * choices.
 */
public final class Obligations {
  private final Machine machine;
  private final List<Expr> stateBounds;

  public Obligations(Machine machine) {
    this.machine = machine;
    this.stateBounds = Exprs.bounds(machine.variables());
  }

  /** The obligations of one row of an {@link Condition.Advances}. */
  public record Advance(Node node, Obligation progress, List<Obligation> successors) {}

  /** The obligations that tie a checked theorem to its claim. */
  public record Links(Obligation left, Obligation right) {}

  /** The obligations of a refutation. */
  public record Escape(
      Obligation starts, List<Obligation> avoids, List<Obligation> moves, List<Obligation> stuck) {
    public List<Obligation> all() {
      return Stream.of(List.of(starts), avoids, moves, stuck).flatMap(List::stream).toList();
    }
  }

  /**
   * For each row of the left side: typed and the row imply {@code Exprs.any} of the targets' rows
   * at that node, where a missing row is {@code false}.
   */
  public List<Obligation> covers(Derivation step, Condition.Covers covers) {
    List<Obligation> all = new ArrayList<>();
    covers
        .left()
        .rows()
        .forEach(
            (node, row) -> {
              Sequent sequent =
                  new Sequent(
                      given(step, List.of(row)),
                      rows(covers.targets(), node),
                      step.origin().using());
              all.add(new Obligation(sequent, Obligation.Purpose.COVER, step.origin(), node, null));
            });
    return all;
  }

  /**
   * For each row of the left side, over the scope's edges that leave its node. Progress: typed and
   * the row imply {@code Exprs.any} of {@link Edge#enabled}. For each edge e: typed, the row,
   * chosen(e) and the guard imply {@code Exprs.any} of the targets' rows at e's end, with e's
   * updates substituted.
   */
  public List<Advance> advances(Derivation step, Condition.Advances advances) {
    List<Advance> all = new ArrayList<>();
    Origin origin = step.origin();
    advances
        .left()
        .rows()
        .forEach(
            (node, row) -> {
              List<Edge> edges = advances.scope().leaving(node);
              Sequent moves =
                  new Sequent(given(step, List.of(row)), enabled(edges), origin.using());
              all.add(
                  new Advance(
                      node,
                      new Obligation(moves, Obligation.Purpose.PROGRESS, origin, node, null),
                      edges.stream()
                          .map(edge -> successor(step, row, edge, advances.targets()))
                          .toList()));
            });
    return all;
  }

  private Obligation successor(Derivation step, Expr row, Edge edge, List<Region> targets) {
    Substitution updates = new Substitution(edge.updates());
    Set<Using> using = new LinkedHashSet<>(step.origin().using());
    step.origin().using().forEach(fact -> using.add(fact.substitute(updates)));
    Sequent sequent =
        new Sequent(
            given(step, concat(List.of(row), taken(edge))),
            updates.apply(rows(targets, edge.to())),
            List.copyOf(using));
    return new Obligation(sequent, Obligation.Purpose.SUCCESSOR, step.origin(), edge.from(), edge);
  }

  /**
   * If the edge assigns to a {@code nat}: typed, chosen(e) and the guard imply {@code Exprs.all} of
   * {@code 0 <= value} for those assignments, in the order of the machine's variables.
   */
  public Optional<Obligation> keepsNats(Edge edge) {
    if (edge.updates().keySet().stream().noneMatch(v -> v.type() == Type.NAT)) {
      return Optional.empty();
    }
    List<Var> assigned = machine.variables().stream().filter(edge.updates()::containsKey).toList();
    Expr goal = new Substitution(edge.updates()).apply(Exprs.all(Exprs.bounds(assigned)));
    Sequent sequent = new Sequent(concat(stateBounds, taken(edge)), goal, List.of());
    Origin origin = new Origin(edge.span(), "edge " + edge.name());
    return Optional.of(new Obligation(sequent, Obligation.Purpose.NAT, origin, edge.from(), edge));
  }

  /**
   * For each edge e outside the component that leaves a node which some edge of the component
   * leaves, in the machine's order: typed, {@code Exprs.any} of {@link Edge#enabled} over the
   * component's edges there, chosen(e) and e's guard imply {@code Exprs.any} of {@link #sameMove}
   * over those of them that end where e does.
   */
  public List<Obligation> component(Scope component) {
    Set<Edge> inside = new HashSet<>(component.edges());
    Origin origin = new Origin(component.span(), "component " + component.name());
    List<Obligation> all = new ArrayList<>();
    for (Edge edge : machine.edges()) {
      List<Edge> rivals = component.leaving(edge.from());
      if (!inside.contains(edge) && !rivals.isEmpty()) {
        List<Expr> same =
            rivals.stream()
                .filter(f -> f.to().equals(edge.to()))
                .map(f -> sameMove(f, edge))
                .toList();
        List<Expr> given = concat(concat(stateBounds, List.of(enabled(rivals))), taken(edge));
        Sequent sequent = new Sequent(given, Exprs.any(same), List.of());
        all.add(new Obligation(sequent, Obligation.Purpose.COMPONENT, origin, edge.from(), edge));
      }
    }
    return all;
  }

  /**
   * For some choices of {@code inner}, {@code Exprs.all} of its guard and of {@code
   * Exprs.same(inner's value, outer's value)} for each variable that either assigns, in the
   * machine's order.
   */
  public Expr sameMove(Edge inner, Edge outer) {
    List<Var> bound = new ArrayList<>();
    inner.choices().forEach(choice -> bound.add(choice.as(Var.Role.BOUND, bound.size() + 1)));
    Substitution apart = Substitution.of(inner.choices(), bound);
    List<Expr> parts = new ArrayList<>(List.of(apart.apply(inner.guard())));
    for (Var variable : machine.variables()) {
      if (inner.updates().containsKey(variable) || outer.updates().containsKey(variable)) {
        parts.add(Exprs.same(apart.apply(inner.after(variable)), outer.after(variable)));
      }
    }
    return Exprs.exists(bound, Exprs.all(parts));
  }

  /**
   * Under typed (with the group's parameters), {@code 0 <= NODE} and {@code NODE < count}: the
   * claim's left side implies {@link Region#asFormula} of the derivation's, and that of the
   * derivation's right side implies the claim's.
   */
  public Links links(Checked theorem) {
    Claim claim = theorem.claim();
    return new Links(
        link(theorem, claim.left(), theorem.formula().left().asFormula()),
        link(theorem, theorem.formula().right().asFormula(), claim.right()));
  }

  private Obligation link(Checked theorem, Expr from, Expr to) {
    List<Expr> given =
        List.of(
            Exprs.app(Op.LE, Exprs.ZERO, Var.NODE),
            Exprs.app(Op.LT, Var.NODE, Exprs.num(machine.nodes().size())),
            from);
    Origin origin = new Origin(theorem.claim().span(), "theorem " + theorem.claim().name());
    Sequent sequent = new Sequent(given(theorem.derivation(), given), to, List.of());
    return new Obligation(sequent, Obligation.Purpose.LINK, origin, null, null);
  }

  /**
   * Nothing given implies {@link Fact#matrix}. A prover with a script for the fact ignores this.
   */
  public static Obligation fact(Fact fact) {
    Origin origin = new Origin(fact.span(), "fact " + fact.name(), fact.using());
    Sequent sequent = new Sequent(List.of(), fact.matrix(), fact.using());
    return new Obligation(sequent, Obligation.Purpose.FACT, origin, null, null);
  }

  /**
   * With nothing given, and with the run's literals substituted for the parameters, the state (node
   * included) and the choices. Starts: the claim's left side, at the first state. Avoids: {@code
   * NOT} of its right side, at each state. Moves: for each move, {@code Exprs.all} of the guard and
   * of {@code Exprs.same(value, literal)} for each variable that the edge assigns, in the machine's
   * order. Stuck: {@code NOT} of {@link Edge#enabled} for each edge that leaves the last state.
   */
  public Escape escape(Development.Refutation refutation) {
    Run run = refutation.run();
    Claim claim = refutation.claim();
    List<State> states = run.states();
    List<Obligation> moves = new ArrayList<>();
    for (Run.Move move : run.moves()) {
      List<Expr> parts = new ArrayList<>(List.of(move.edge().guard()));
      machine.variables().stream()
          .filter(move.edge().updates()::containsKey)
          .forEach(
              v ->
                  parts.add(
                      Exprs.same(move.edge().after(v), move.target().values().getOrDefault(v, v))));
      Expr chosen = new Substitution(move.choices()).apply(Exprs.all(parts));
      moves.add(ground(refutation, states.get(moves.size()), chosen, move.edge()));
    }
    return new Escape(
        ground(refutation, run.start(), claim.left(), null),
        states.stream()
            .map(s -> ground(refutation, s, Exprs.app(Op.NOT, claim.right()), null))
            .toList(),
        moves,
        machine.whole().leaving(run.end().node()).stream()
            .map(edge -> ground(refutation, run.end(), Exprs.app(Op.NOT, edge.enabled()), edge))
            .toList());
  }

  private static Obligation ground(
      Development.Refutation refutation, State state, Expr formula, @Nullable Edge edge) {
    Map<Var, Expr> values = state.bindings();
    values.putAll(refutation.run().parameters());
    Sequent sequent = new Sequent(List.of(), new Substitution(values).apply(formula), List.of());
    return new Obligation(sequent, Obligation.Purpose.RUN, refutation.origin(), state.node(), edge);
  }

  /** The obligations of one rule application, in the order of its conditions. */
  public List<Obligation> of(Derivation step) {
    List<Obligation> all = new ArrayList<>();
    for (Condition condition : step.conditions()) {
      if (condition instanceof Condition.Covers covers) {
        all.addAll(covers(step, covers));
      } else {
        for (Advance row : advances(step, (Condition.Advances) condition)) {
          all.add(row.progress());
          all.addAll(row.successors());
        }
      }
    }
    return all;
  }

  /** The obligations that no theorem owns: those of the edges, the components and the facts. */
  public List<Obligation> shared(Document document) {
    List<Obligation> all = ofMachine(document);
    document.facts().forEach(fact -> all.add(fact(fact)));
    return all;
  }

  /** The obligations of the edges and the components. */
  public List<Obligation> ofMachine(Document document) {
    List<Obligation> all = new ArrayList<>();
    machine.edges().forEach(edge -> keepsNats(edge).ifPresent(all::add));
    document.components().forEach(component -> all.addAll(component(component)));
    return all;
  }

  /** Every obligation of a development. */
  public List<Obligation> of(Development development) {
    List<Obligation> all = shared(development.document());
    for (Checked theorem : development.theorems()) {
      theorem.derivation().flattened().forEach(step -> all.addAll(of(step)));
      Links links = links(theorem);
      all.addAll(List.of(links.left(), links.right()));
    }
    development.refutations().forEach(refutation -> all.addAll(escape(refutation).all()));
    return all;
  }

  private List<Expr> given(Derivation step, List<Expr> rest) {
    return concat(concat(Exprs.bounds(step.goal().parameters()), stateBounds), rest);
  }

  private static List<Expr> taken(Edge edge) {
    return concat(Exprs.bounds(edge.choices()), List.of(edge.guard()));
  }

  private static Expr enabled(List<Edge> edges) {
    return Exprs.any(edges.stream().map(Edge::enabled).toList());
  }

  private static Expr rows(List<Region> regions, Node node) {
    return Exprs.any(regions.stream().map(region -> region.at(node)).toList());
  }

  private static List<Expr> concat(List<Expr> first, List<Expr> second) {
    List<Expr> both = new ArrayList<>(first);
    both.addAll(second);
    return both;
  }
}
