package org.rlexport.internal.obligation;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.rlexport.internal.kernel.Development;
import org.rlexport.internal.model.Claim;
import org.rlexport.internal.model.Edge;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Machine;
import org.rlexport.internal.model.Modality;
import org.rlexport.internal.model.Node;
import org.rlexport.internal.model.Op;
import org.rlexport.internal.model.Origin;
import org.rlexport.internal.model.Run;
import org.rlexport.internal.model.State;
import org.rlexport.internal.model.Substitution;
import org.rlexport.internal.model.Trap;
import org.rlexport.internal.model.Var;

/** Makes the {@link Escape} of a refutation. */
record Refutations(Machine machine, Development.Refutation refutation) {
  Escape escape() {
    Run run = refutation.run();
    Claim claim = refutation.claim();
    boolean always = claim.modality() == Modality.ALWAYS;
    List<State> states = run.states();
    List<Obligation> moves = new ArrayList<>();
    run.moves()
        .forEach(move -> moves.add(ground(states.get(moves.size()), taken(move), move.edge())));
    Expr avoided = Exprs.app(Op.NOT, claim.right());
    List<Obligation> stuck = new ArrayList<>();
    List<Obligation> shuns = new ArrayList<>();
    List<Obligation> stays = new ArrayList<>();
    List<Obligation> fits = new ArrayList<>();
    Trap trap = refutation.trap();
    if (trap != null) {
      stuck.add(ground(run.end(), trap.region().at(run.end().node()), null));
      trap.region()
          .rows()
          .forEach(
              (node, row) -> {
                Premises inside = Premises.NONE.typing(machine.variables()).and(row);
                shuns.add(obligation(inside, Map.of(Var.NODE, node), avoided, node, null));
                List<Expr> ways = ways(trap, node);
                stays.add(obligation(inside, Map.of(), Exprs.any(ways), node, null));
                fits.add(obligation(inside, Map.of(), quantified(ways), node, null));
              });
    } else if (!always) {
      machine
          .whole()
          .leaving(run.end().node())
          .forEach(edge -> stuck.add(ground(run.end(), Exprs.app(Op.NOT, edge.enabled()), edge)));
    }
    Premises limits = Premises.NONE.typing(claim.parameters()).typing(machine.variables());
    return new Escape(
        ground(run.start(), Exprs.all(limits.formulas()), null),
        ground(run.start(), claim.left(), null),
        (always ? List.of(run.end()) : states)
            .stream().map(state -> ground(state, avoided, null)).toList(),
        moves,
        stuck,
        shuns,
        stays,
        fits);
  }

  private Expr taken(Run.Move move) {
    List<Expr> parts = new ArrayList<>(List.of(move.edge().matrix()));
    machine.variables().stream()
        .filter(move.edge().updates()::containsKey)
        .forEach(
            v ->
                parts.add(
                    Exprs.same(move.edge().after(v), move.target().values().getOrDefault(v, v))));
    return new Substitution(move.choices()).apply(Exprs.all(parts));
  }

  private static Expr quantified(List<Expr> ways) {
    return Exprs.all(
        ways.stream()
            .flatMap(way -> Exprs.operands(Op.AND, way).stream())
            .filter(Exprs::hasQuantifier)
            .toList());
  }

  private static List<Expr> ways(Trap trap, Node node) {
    List<Expr> ways = new ArrayList<>();
    for (Trap.Move move : trap.from(node)) {
      Edge edge = move.edge();
      Expr arrives = new Substitution(edge.updates()).apply(trap.region().at(edge.to()));
      ways.add(new Substitution(move.choices()).apply(Exprs.app(Op.AND, edge.matrix(), arrives)));
    }
    return ways;
  }

  private Obligation ground(State state, Expr formula, @Nullable Edge edge) {
    return obligation(Premises.NONE, state.bindings(), formula, state.node(), edge);
  }

  private Obligation obligation(
      Premises given, Map<Var, Expr> known, Expr formula, Node node, @Nullable Edge edge) {
    Map<Var, Expr> values = new HashMap<>(known);
    values.putAll(refutation.run().parameters());
    Origin origin = new Origin(refutation.origin().span(), refutation.origin().label());
    return given.imply(
        new Substitution(values).apply(formula), Obligation.Purpose.RUN, origin, node, edge);
  }
}
