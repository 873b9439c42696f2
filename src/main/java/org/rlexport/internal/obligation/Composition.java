package org.rlexport.internal.obligation;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rlexport.internal.kernel.Goal;
import org.rlexport.internal.model.Assignments;
import org.rlexport.internal.model.Edge;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Machine;
import org.rlexport.internal.model.Modality;
import org.rlexport.internal.model.Node;
import org.rlexport.internal.model.Op;
import org.rlexport.internal.model.Origin;
import org.rlexport.internal.model.ProcessFamily;
import org.rlexport.internal.model.Step;
import org.rlexport.internal.model.Substitution;
import org.rlexport.internal.model.Typed;
import org.rlexport.internal.model.Using;
import org.rlexport.internal.model.Var;

/**
 * The conditions of {@code compose}, one for each edge and for each pair of node and guarantee, so
 * that a false one can be shown to the user. The provers get them as the facts of the step.
 *
 * <p>Each condition may assume that the goal's right side is not met, and may end in it.
 */
public final class Composition {
  /** A condition, with the predicate that it demands after its edge. */
  public record Demand(Obligation obligation, Expr predicate) {}

  private final Machine machine;
  private final Step.Compose step;

  private final Expr right;
  private final List<Demand> demands = new ArrayList<>();

  private Composition(Machine machine, Goal goal, Step.Compose step) {
    this.machine = machine;
    this.step = step;

    this.right = goal.right().at(Node.HUB);
  }

  /**
   * One for each process at the start, two for each edge, one for each node and guarantee that
   * could affect it, and the conclusion of an {@code always}.
   */
  public static List<Demand> of(Machine machine, Goal goal, Step.Compose step) {
    Composition composition = new Composition(machine, goal, step);
    step.parties().forEach(party -> composition.start(goal.left().at(Node.HUB), party));
    goal.scope()
        .edges()
        .forEach(edge -> machine.mover(edge).ifPresent(mover -> composition.edge(edge, mover)));
    for (ProcessFamily process : machine.processes()) {
      Edge change = composition.change(step.party(process));
      step.parties().forEach(party -> composition.stable(party, process, change));
    }
    if (goal.modality() == Modality.ALWAYS) {
      composition.conclusion(goal.kept().at(Node.HUB));
    }
    return composition.demands;
  }

  private void start(Expr left, Step.Party party) {
    String label = "the predicate of '" + party.process() + "'";
    Origin origin = new Origin(party.span(), label, step.origin().using());
    Expr inside = party.inside();
    add(List.of(left), inside, Obligation.Purpose.START, origin, null, inside);
  }

  private void conclusion(Expr kept) {
    List<Expr> all =
        step.parties().stream().map(party -> party.forEachMember(party.inside())).toList();
    add(all, kept, Obligation.Purpose.CONCLUSION, step.origin(), null, kept);
  }

  private void edge(Edge edge, Machine.Mover mover) {
    Step.Party party = step.party(mover.process());
    List<Expr> given = List.of(party.ofMover(party.line(mover.written().from())), edge.matrix());
    Expr target = party.line(mover.written().to());
    Origin origin = new Origin(party.span(), "compose", step.origin().using());
    add(
        given,
        new Substitution(edge.updates()).apply(party.ofMover(target)),
        Obligation.Purpose.SUCCESSOR,
        origin,
        edge,
        target);
    add(
        given,
        party.guaranteed(machine, edge.updates()),
        Obligation.Purpose.GUARANTEE,
        origin,
        edge,
        party.guarantee());
  }

  /** Any change of the shared variables and of one member's own that meets its guarantee. */
  private Edge change(Step.Party party) {
    ProcessFamily process = party.process();
    Assignments updates = new Assignments();
    machine.shared().forEach(variable -> updates.addAny(Typed.of(variable).place()));
    process
        .variables()
        .forEach(variable -> updates.addAny(process.place(variable, process.self())));
    List<Var> choices =
        Stream.concat(Stream.ofNullable(process.index()), updates.havocs().stream()).toList();
    return new Edge(
        process.name(),
        Node.HUB,
        Node.HUB,
        choices,
        party.guaranteed(machine, updates.updates()),
        updates.updates(),
        party.span());
  }

  private void stable(Step.Party party, ProcessFamily other, Edge change) {
    ProcessFamily process = party.process();
    Var member = party.index();
    Var mover = other.index();
    if (process.equals(other) && (member == null || mover == null)) {
      return;
    }
    Substitution updates = new Substitution(change.updates());
    party
        .lines()
        .forEach(
            (node, line) -> {
              Expr after = updates.apply(line);
              if (!after.equals(line)) {
                List<Expr> given = new ArrayList<>(List.of(line, change.matrix()));
                if (Exprs.freeVariables(List.of(line, change.guard(), right))
                        .contains(process.counter())
                    || member != null) {
                  given.add(process.at(node, party.member()));
                }
                if (process.equals(other) && member != null && mover != null) {
                  given.add(Exprs.not(Exprs.same(member, mover)));
                }
                Origin origin =
                    new Origin(
                        party.span(),
                        "the predicate of '" + process + "' at '" + node + "'",
                        step.origin().using());
                add(given, after, Obligation.Purpose.STABLE, origin, change, line);
              }
            });
  }

  /**
   * Only the variables that occur are given their limits, so that no condition grows with the
   * machine.
   */
  private void add(
      List<Expr> given,
      Expr goal,
      Obligation.Purpose purpose,
      Origin origin,
      @Nullable Edge edge,
      Expr predicate) {
    if (goal.equals(Expr.TRUE)) {
      return;
    }
    Substitution updates = new Substitution(edge == null ? Map.of() : edge.updates());
    Substitution hub = new Substitution(Map.of(Var.NODE, Node.HUB));
    Expr either = Exprs.or(List.of(hub.apply(goal), updates.apply(right)));
    List<Expr> formulas = new ArrayList<>(hub.apply(given));
    formulas.add(Exprs.not(right));
    List<Var> variables =
        new ArrayList<>(Exprs.freeVariables(Exprs.app(Op.IMPLIES, Exprs.all(formulas), either)));
    variables.removeAll(edge == null ? List.of() : edge.choices());
    Set<Using> using = new LinkedHashSet<>(origin.using());
    origin.using().forEach(fact -> using.add(fact.substitute(updates)));
    Origin offering = new Origin(origin.span(), origin.label(), List.copyOf(using));
    Premises premises = Premises.NONE.typing(variables).and(new Premises(List.of(), formulas));
    demands.add(new Demand(premises.imply(either, purpose, offering, Node.HUB, edge), predicate));
  }
}
