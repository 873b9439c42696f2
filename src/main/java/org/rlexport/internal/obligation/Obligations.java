package org.rlexport.internal.obligation;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.rlexport.internal.kernel.Checked;
import org.rlexport.internal.kernel.Condition;
import org.rlexport.internal.kernel.Derivation;
import org.rlexport.internal.kernel.Development;
import org.rlexport.internal.kernel.Goal;
import org.rlexport.internal.model.Claim;
import org.rlexport.internal.model.Document;
import org.rlexport.internal.model.Edge;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Fact;
import org.rlexport.internal.model.Machine;
import org.rlexport.internal.model.Modality;
import org.rlexport.internal.model.Node;
import org.rlexport.internal.model.Op;
import org.rlexport.internal.model.Origin;
import org.rlexport.internal.model.Region;
import org.rlexport.internal.model.Scope;
import org.rlexport.internal.model.Substitution;
import org.rlexport.internal.model.Using;
import org.rlexport.internal.model.Var;

/**
 * The obligations of everything in a development. Sequents are built exactly as the comments say,
 * with no simplification, so that a prover arrives at the same formulas by itself.
 *
 * <p>Below, <i>typed</i> is the list of the limits of the parameters in scope and then of the
 * machine's variables. A move along an edge is given as one formula, its {@link Edge#matrix}.
 */
public final class Obligations {
  private final Machine machine;
  private final Premises state;

  public Obligations(Machine machine) {
    this.machine = machine;
    this.state = Premises.NONE.typing(machine.variables());
  }

  /** The obligations of one row of an {@link Condition.Advances}. */
  public record Advance(Node node, Obligation progress, List<Obligation> successors) {}

  /** The obligations that tie a checked theorem to its claim. Only {@code always} has the third. */
  public record Links(Obligation left, Obligation right, @Nullable Obligation bad) {
    public List<Obligation> all() {
      return bad == null ? List.of(left, right) : List.of(left, right, bad);
    }
  }

  /**
   * For each row of the left side: typed and the row imply {@code Exprs.any} of the targets' rows
   * at that node, where a missing row is {@code false}.
   */
  public List<Obligation> covers(Derivation step, Condition.Covers covers) {
    List<Obligation> all = new ArrayList<>();
    Premises typed = typed(step);
    covers
        .left()
        .rows()
        .forEach(
            (node, row) ->
                all.add(
                    typed
                        .and(row)
                        .imply(
                            rows(covers.targets(), node),
                            Obligation.Purpose.COVER,
                            step.origin(),
                            node,
                            null)));
    return all;
  }

  /**
   * For each row of the left side, over the scope's edges that leave its node. Progress: typed and
   * the row imply {@code Exprs.any} of {@link Edge#enabled}. For each edge: typed, the row and the
   * move imply {@code Exprs.any} of the targets' rows at its end, with its updates substituted.
   */
  public List<Advance> advances(Derivation step, Condition.Advances advances) {
    List<Advance> all = new ArrayList<>();
    Premises typed = typed(step);
    advances
        .left()
        .rows()
        .forEach(
            (node, row) -> {
              List<Edge> edges = advances.scope().leaving(node);
              Obligation progress =
                  typed
                      .and(row)
                      .imply(
                          enabled(edges), Obligation.Purpose.PROGRESS, step.origin(), node, null);
              all.add(
                  new Advance(
                      node, progress, successors(step, typed.and(row), edges, advances.targets())));
            });
    return all;
  }

  /** Those of {@link #advances} without progress: row by row, then edge by edge. */
  public List<Obligation> keeps(Derivation step, Condition.Keeps keeps) {
    List<Obligation> all = new ArrayList<>();
    Premises typed = typed(step);
    keeps
        .left()
        .rows()
        .forEach(
            (node, row) ->
                all.addAll(
                    successors(
                        step, typed.and(row), keeps.scope().leaving(node), keeps.targets())));
    return all;
  }

  private static List<Obligation> successors(
      Derivation step, Premises before, List<Edge> edges, List<Region> targets) {
    List<Obligation> all = new ArrayList<>();
    Origin origin = step.origin();
    for (Edge edge : edges) {
      Substitution updates = new Substitution(edge.updates());
      Set<Using> using = new LinkedHashSet<>(origin.using());
      origin.using().forEach(fact -> using.add(fact.substitute(updates)));
      Sequent sequent =
          new Sequent(
              before.and(edge.matrix()).formulas(),
              updates.apply(rows(targets, edge.to())),
              step.lemmas().offers().getOrDefault(edge.name(), List.copyOf(using)));
      all.add(
          new Obligation(
              sequent, Obligation.Purpose.SUCCESSOR, origin, edge.from(), edge, before.typed()));
    }
    return all;
  }

  /**
   * If the edge assigns to a variable with a limit: typed and the move imply {@code Exprs.all} of
   * those limits at the new values, in the order of the machine's variables.
   */
  public Optional<Obligation> keepsLimits(Edge edge) {
    List<Var> assigned = state.typed().stream().filter(edge.updates()::containsKey).toList();
    if (assigned.isEmpty()) {
      return Optional.empty();
    }
    Expr goal = new Substitution(edge.updates()).apply(Exprs.all(Exprs.bounds(assigned)));
    Origin origin = new Origin(edge.span(), "edge '" + edge.name() + "'");
    return Optional.of(
        state.and(edge.matrix()).imply(goal, Obligation.Purpose.LIMIT, origin, edge.from(), edge));
  }

  /**
   * For each edge e outside the component that leaves a node which some edge of the component
   * leaves, in the machine's order: typed, {@code Exprs.any} of {@link Edge#enabled} over the
   * component's edges there, and e's move imply {@code Exprs.any} of {@link #sameMove} over those
   * of them that end where e does.
   */
  public List<Obligation> component(Scope component) {
    Set<Edge> inside = new HashSet<>(component.edges());
    Origin origin = new Origin(component.span(), "component '" + component.name() + "'");
    List<Obligation> all = new ArrayList<>();
    for (Edge edge : machine.edges()) {
      List<Edge> rivals = component.leaving(edge.from());
      if (!inside.contains(edge) && !rivals.isEmpty()) {
        List<Expr> same =
            rivals.stream()
                .filter(f -> f.to().equals(edge.to()))
                .map(f -> sameMove(f, edge))
                .toList();
        all.add(
            state
                .and(enabled(rivals))
                .and(edge.matrix())
                .imply(Exprs.any(same), Obligation.Purpose.COMPONENT, origin, edge.from(), edge));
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
   * derivation's right side implies the claim's. For {@code always}, the kept states stand for the
   * right side, and the bad ones imply {@code NOT} of the claim's.
   */
  public Links links(Checked theorem) {
    Claim claim = theorem.claim();
    Goal goal = theorem.derivation().goal();
    boolean always = claim.modality() == Modality.ALWAYS;
    return new Links(
        link(theorem, claim.left(), goal.left().asFormula()),
        link(theorem, (always ? goal.kept() : goal.right()).asFormula(), claim.right()),
        always ? link(theorem, theorem.bad().asFormula(), Exprs.app(Op.NOT, claim.right())) : null);
  }

  private Obligation link(Checked theorem, Expr from, Expr to) {
    Origin origin = new Origin(theorem.claim().span(), "theorem '" + theorem.claim().name() + "'");
    return typed(theorem.derivation())
        .and(Exprs.app(Op.LE, Exprs.ZERO, Var.NODE))
        .and(Exprs.app(Op.LT, Var.NODE, Exprs.num(machine.nodes().size())))
        .and(from)
        .imply(to, Obligation.Purpose.LINK, origin, null, null);
  }

  /**
   * {@link Fact#hypothesis}, if there is one, implies {@link Fact#matrix}. A prover with a script
   * for the fact ignores this.
   */
  public static Obligation fact(Fact fact) {
    Origin origin = new Origin(fact.span(), "fact '" + fact.name() + "'", fact.using());
    return fact.hypothesis()
        .map(Premises.NONE::and)
        .orElse(Premises.NONE)
        .imply(fact.matrix(), Obligation.Purpose.FACT, origin, null, null);
  }

  public Escape escape(Development.Refutation refutation) {
    return new Refutations(machine, refutation).escape();
  }

  /** The obligations of one rule application: of its lemmas, and then of its conditions. */
  public List<Obligation> of(Derivation step) {
    List<Obligation> all = new ArrayList<>();
    step.lemmas().facts().forEach(fact -> all.add(fact(fact)));
    for (Condition condition : step.conditions()) {
      if (condition instanceof Condition.Covers covers) {
        all.addAll(covers(step, covers));
      } else if (condition instanceof Condition.Keeps keeps) {
        all.addAll(keeps(step, keeps));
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
    machine.edges().forEach(edge -> keepsLimits(edge).ifPresent(all::add));
    document.components().forEach(component -> all.addAll(component(component)));
    return all;
  }

  /** Every obligation of a development. */
  public List<Obligation> of(Development development) {
    List<Obligation> all = shared(development.document());
    for (Checked theorem : development.theorems()) {
      theorem.derivation().flattened().forEach(step -> all.addAll(of(step)));
      all.addAll(links(theorem).all());
    }
    development.refutations().forEach(refutation -> all.addAll(escape(refutation).all()));
    return all;
  }

  private Premises typed(Derivation step) {
    return Premises.NONE.typing(step.goal().parameters()).and(state);
  }

  private static Expr enabled(List<Edge> edges) {
    return Exprs.any(edges.stream().map(Edge::enabled).toList());
  }

  private static Expr rows(List<Region> regions, Node node) {
    return Exprs.any(regions.stream().map(region -> region.at(node)).toList());
  }
}
