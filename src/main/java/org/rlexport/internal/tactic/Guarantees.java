package org.rlexport.internal.tactic;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rlexport.internal.kernel.Goal;
import org.rlexport.internal.kernel.Lemmas;
import org.rlexport.internal.kernel.Rule;
import org.rlexport.internal.model.Definition;
import org.rlexport.internal.model.Edge;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Fact;
import org.rlexport.internal.model.Machine;
import org.rlexport.internal.model.Node;
import org.rlexport.internal.model.Op;
import org.rlexport.internal.model.ProcessFamily;
import org.rlexport.internal.model.Region;
import org.rlexport.internal.model.Sort;
import org.rlexport.internal.model.Step;
import org.rlexport.internal.model.Substitution;
import org.rlexport.internal.model.Tables;
import org.rlexport.internal.model.Type;
import org.rlexport.internal.model.Using;
import org.rlexport.internal.model.Var;

/**
 * The step {@code compose} (Jones, rely/guarantee, 1983). The predicates together are an invariant,
 * and that each edge keeps it follows by propositional reasoning from facts about its process:
 *
 * <ul>
 *   <li>its edges lead from predicate to predicate, and meet its guarantee;
 *   <li>the others' predicates survive its guarantee;
 *   <li>hence any move that keeps its predicate and meets its guarantee keeps the invariant.
 * </ul>
 *
 * <p>Each may assume that the goal's right side is not met, and may end in it.
 */
final class Guarantees {
  /** A fact costs a prover more than a small condition does, so this many share one. */
  private static final int JOINED = 64;

  /** Each edge pays for all the conditions of its fact, so those are fewer. */
  private static final int JOINED_EDGES = 12;

  private final Machine machine;
  private final Step.Compose step;
  private final Splitter splitter;
  private final Expr right;
  private final Expr finished;
  private final Map<ProcessFamily, Definition> predicates = new HashMap<>();
  private final Set<Var> mentioned;

  /** Those that the user mentions. A node that only selects a predicate needs no limit. */
  private final Set<Var> written;

  private final Expr invariant;
  private final List<Fact> facts = new ArrayList<>();
  private final Map<String, List<Using>> offers = new HashMap<>();

  /** A formula to prove, and the change at whose two ends the step's facts are offered. */
  private record Demand(Expr formula, Substitution change) {}

  private Guarantees(Machine machine, Goal goal, Step.Compose step, Splitter splitter) {
    this.machine = machine;
    this.step = step;
    this.splitter = splitter;
    this.right = goal.right().at(Node.HUB);
    this.finished = Sharing.named("finished", right);
    List<Expr> parts = new ArrayList<>(List.of(Exprs.not(right)));
    List<Expr> texts = new ArrayList<>(List.of(right));
    for (Step.Party party : step.parties()) {
      List<Var> index = Stream.ofNullable(party.index()).toList();
      Definition own =
          new Definition("inside_" + party.process(), index, splitter.at(party.inside(), Node.HUB));
      predicates.put(party.process(), own);
      parts.add(party.forEachMember(own.call(index)));
      texts.add(party.guaranteed(machine, Map.of()));
      texts.addAll(party.lines().values());
    }
    this.mentioned = Exprs.freeVariables(Stream.concat(parts.stream(), texts.stream()).toList());
    this.written = Exprs.freeVariables(texts);
    parts.addAll(
        Exprs.bounds(
            Stream.concat(goal.parameters().stream(), machine.variables().stream())
                .filter(written::contains)
                .toList()));
    this.invariant = new Definition("together", List.of(), Exprs.and(parts)).call(List.of());
  }

  static Rule rule(Machine machine, Goal goal, Step.Compose step, Splitter splitter) {
    Guarantees all = new Guarantees(machine, goal, step, splitter);
    Map<ProcessFamily, List<Edge>> edges = new HashMap<>();
    for (Edge edge : goal.scope().edges()) {
      ProcessFamily process = machine.mover(edge).orElseThrow().process();
      edges.computeIfAbsent(process, key -> new ArrayList<>()).add(edge);
    }
    machine.processes().forEach(p -> all.turn(step.party(p), edges.getOrDefault(p, List.of())));
    return new Rule.Invariant(
        new Region(Map.of(Node.HUB, all.invariant)), new Lemmas(all.facts, all.offers));
  }

  /** The facts about one process. A move of it gives each variable in {@code next} a new value. */
  private void turn(Step.Party party, List<Edge> edges) {
    ProcessFamily process = party.process();
    Map<Var, Expr> next = new LinkedHashMap<>();
    Stream.concat(machine.shared().stream(), process.variables().stream())
        .filter(mentioned::contains)
        .forEach(variable -> next.put(variable, variable.as(Var.Role.HAVOC, -1)));
    Substitution change = new Substitution(next);
    Expr allowed = allowed(party, next);
    Expr ready = Exprs.and(List.of(inside(process, process.index()), Exprs.not(finished)));
    Expr kept = Exprs.and(List.of(change.apply(inside(process, process.index())), allowed));
    Expr done = Exprs.or(List.of(kept, change.apply(finished)));

    List<Demand> survivals = new ArrayList<>();
    for (Step.Party other : step.parties()) {
      survival(other, process, change).ifPresent(each -> survivals.add(new Demand(each, change)));
    }
    Expr meanwhile =
        Exprs.and(List.of(allowed, Exprs.not(finished), Exprs.not(change.apply(finished))));
    List<Using> stable =
        state(process + "_leaves_others", meanwhile, survivals, JOINED, written::contains, party);
    Expr keeps = implies(done, change.apply(Exprs.or(List.of(invariant, right))));
    List<Expr> given = new ArrayList<>(List.of(invariant));
    given.addAll(Exprs.bounds(Stream.ofNullable(process.index()).toList()));
    Using turn =
        state(
            process + "_keeps_invariant",
            implies(Exprs.and(given), Exprs.and(List.of(ready, keeps))),
            stable.stream().distinct().toList(),
            variable -> false,
            party);

    List<Demand> moves = new ArrayList<>();
    List<Using> turns = new ArrayList<>();
    for (Edge edge : edges) {
      Map<Var, Expr> values = new HashMap<>();
      next.forEach((variable, value) -> values.put((Var) value, edge.after(variable)));
      Substitution taken = new Substitution(values);
      moves.add(
          new Demand(implies(edge.matrix(), taken.apply(done)), new Substitution(edge.updates())));
      turns.add(turn.substitute(taken));
    }
    List<Using> own =
        state(process + "_meets_guarantee", ready, moves, JOINED_EDGES, variable -> true, party);
    for (int i = 0; i < edges.size(); i++) {
      offers.put(edges.get(i).name(), List.of(own.get(i), turns.get(i)));
    }
  }

  /** The predicate of a single process, or of one member of a family. */
  private Expr inside(ProcessFamily process, @Nullable Var member) {
    Definition own = predicates.get(process);
    return own == null ? Expr.TRUE : own.call(Stream.ofNullable(member).toList());
  }

  /** The guarantee, the limits of the new values, and that no other member's variables change. */
  private Expr allowed(Step.Party party, Map<Var, Expr> next) {
    ProcessFamily process = party.process();
    List<Expr> parts = new ArrayList<>();
    parts.add(splitter.at(party.guaranteed(machine, next), Node.HUB));
    List<Var> limited = next.keySet().stream().filter(written::contains).toList();
    parts.addAll(new Substitution(next).apply(Exprs.bounds(limited)));
    Var mover = process.index();
    if (mover != null) {
      mover.limit().ifPresent(parts::add);
      Var key = new Var("k", Type.INT, Var.Role.BOUND, -1);
      Expr elsewhere = Exprs.app(Op.NE, key, Tables.numbered(mover));
      for (Var variable : process.variables()) {
        Type share = variable.type().parts().get(1).sort() == Sort.DATA ? Type.DATA : Type.INT;
        UnaryOperator<Expr> read = map -> Tables.read(Exprs.app(Op.PART, map, key), share);
        if (next.containsKey(variable)) {
          Expr same = Exprs.same(read.apply(next.get(variable)), read.apply(variable));
          parts.add(new Expr.Quant(true, List.of(key), implies(elsewhere, same)));
        }
      }
    }
    return new Definition("guarantee_" + process, List.of(), Exprs.and(parts)).call(List.of());
  }

  /**
   * That a party's predicate survives a change by a process, if it could be affected. The member
   * that moves has its predicate afterwards by its own edge.
   */
  private Optional<Expr> survival(Step.Party party, ProcessFamily process, Substitution change) {
    Var member = party.index();
    Var mover = process.index();
    Expr before = inside(party.process(), member);
    Expr after = change.apply(before);
    if (after.equals(before) || (party.process().equals(process) && member == null)) {
      return Optional.empty();
    } else if (party.process().equals(process) && member != null && mover != null) {
      Expr moved = change.apply(inside(process, mover));
      before = Exprs.app(Op.ITE, Exprs.same(member, mover), moved, before);
    }
    return Optional.of(party.forEachMember(implies(before, after)));
  }

  /**
   * States demands under a premise, and gives the instance that has each. One with a quantifier
   * stands alone, since the search for instances suffers from company.
   */
  private List<Using> state(
      String name,
      Expr premise,
      List<Demand> demands,
      int most,
      Predicate<Var> limited,
      Step.Party party) {
    boolean quantified = Exprs.hasQuantifier(premise);
    List<Using> instances = new ArrayList<>();
    while (instances.size() < demands.size()) {
      List<Demand> rest = demands.subList(instances.size(), demands.size());
      long plain =
          rest.stream()
              .limit(quantified ? 0 : most)
              .takeWhile(demand -> !Exprs.hasQuantifier(demand.formula()))
              .count();
      List<Demand> joined = rest.subList(0, (int) Math.max(1, plain));
      Set<Using> using = new LinkedHashSet<>(step.origin().using());
      for (Demand demand : joined) {
        step.origin().using().forEach(fact -> using.add(fact.substitute(demand.change())));
      }
      Using instance =
          state(
              name,
              implies(premise, Exprs.all(joined.stream().map(Demand::formula).toList())),
              List.copyOf(using),
              limited.and(v -> v.role() == Var.Role.STATE || v.role() == Var.Role.PARAMETER),
              party);
      instances.addAll(Collections.nCopies(joined.size(), instance));
    }
    return instances;
  }

  /**
   * Makes a fact of a formula, and gives its instance at the formula's own variables.
   *
   * @param limited the variables that the fact may take to be within their types
   */
  private Using state(
      String name, Expr formula, List<Using> using, Predicate<Var> limited, Step.Party party) {
    List<Var> variables = List.copyOf(Exprs.freeVariables(formula));
    List<Var> parameters = new ArrayList<>();
    for (Var variable : variables) {
      Type type = limited.test(variable) ? variable.type() : Type.of(variable.sort());
      parameters.add(new Var(variable.name(), type, Var.Role.PARAMETER, parameters.size() + 1));
    }
    Substitution renamed = Substitution.of(variables, parameters);
    Fact fact =
        new Fact(
            name,
            parameters,
            renamed.apply(formula),
            null,
            null,
            using.stream().map(offer -> offer.substitute(renamed)).toList(),
            party.span());
    facts.add(fact);
    return new Using(fact, List.copyOf(variables));
  }

  private static Expr implies(Expr premise, Expr conclusion) {
    return Exprs.app(Op.IMPLIES, premise, conclusion);
  }
}
