package org.rlexport.internal.isabelle;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.rlexport.internal.kernel.Development;
import org.rlexport.internal.model.Claim;
import org.rlexport.internal.model.Edge;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Machine;
import org.rlexport.internal.model.Modality;
import org.rlexport.internal.model.Node;
import org.rlexport.internal.model.Run;
import org.rlexport.internal.model.State;
import org.rlexport.internal.model.Substitution;
import org.rlexport.internal.model.Trap;
import org.rlexport.internal.model.Var;
import org.rlexport.internal.obligation.Escape;
import org.rlexport.internal.obligation.Obligations;

/** Writes each refutation: the states and moves of its run, and why the run's end is bad. */
record RefutingRuns(
    Machine machine, Names names, TermTable terms, RegionTable regions, Plans plans) {

  String of(Development.Refutation refutation) {
    Escape escape = new Obligations(machine).escape(refutation);
    Claim claim = refutation.claim();
    Run run = refutation.run();
    int unchecked = run.states().size() - escape.avoids().size();
    List<String> states = new ArrayList<>();
    for (State state : run.states()) {
      List<Expr> equations =
          machine.variables().stream()
              .map(v -> Exprs.same(v, state.values().getOrDefault(v, v)))
              .toList();
      int checked = states.size() - unchecked;
      states.add(
          Sexps.list(
              state.node().index(),
              terms.number(Exprs.all(equations)),
              checked < 0 ? "none" : plans.of(escape.avoids().get(checked))));
    }
    List<String> moves = new ArrayList<>();
    for (Run.Move move : run.moves()) {
      moves.add(
          Sexps.list(
              move(move.edge(), move.choices()), plans.of(escape.moves().get(moves.size()))));
    }
    return Sexps.list(
        names.negation(refutation),
        Sexps.lines(
            names.of(claim),
            Sexps.list(values(claim.parameters(), run.parameters())),
            Sexps.list(
                Exprs.bounds(claim.parameters()).size(),
                Exprs.bounds(machine.variables()).size(),
                plans.of(escape.typed())),
            plans.of(escape.starts()),
            Sexps.lines(states),
            Sexps.lines(moves),
            ending(refutation, escape)));
  }

  private String ending(Development.Refutation refutation, Escape escape) {
    List<String> last = escape.stuck().stream().map(plans::of).toList();
    Trap trap = refutation.trap();
    if (trap == null) {
      return Sexps.lines(
          refutation.claim().modality() == Modality.ALWAYS ? "violates" : "stuck", last);
    }
    List<String> rows = new ArrayList<>();
    for (Node node : trap.region().rows().keySet()) {
      rows.add(
          Sexps.list(
              plans.of(escape.shuns().get(rows.size())),
              plans.of(escape.stays().get(rows.size())),
              trap.from(node).stream().map(move -> move(move.edge(), move.choices()))));
    }
    return Sexps.lines("trap", regions.number(trap.region()), last, rows);
  }

  /** The edge's position among those that leave its node, and the values of its choices. */
  private String move(Edge edge, Map<Var, Expr> choices) {
    return Sexps.list(
        machine.whole().leaving(edge.from()).indexOf(edge), values(edge.choices(), choices));
  }

  private List<Integer> values(List<Var> variables, Map<Var, Expr> values) {
    return terms.numbers(new Substitution(values).apply(variables));
  }
}
