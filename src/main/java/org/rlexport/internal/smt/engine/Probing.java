package org.rlexport.internal.smt.engine;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import org.jspecify.annotations.Nullable;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Op;
import org.rlexport.internal.smt.sat.Trail;

/**
 * Makes the search learn a theory's conjectures one after the other, by deciding against each and
 * then only on its cases. One that survives is dropped, so a wrong conjecture does no harm.
 */
final class Probing {
  /** The conflicts after which a circuit's reserve is called up. */
  private static final int PATIENCE = 150;

  private record Probe(int literal, List<Integer> cases) {}

  private final SolverState context;
  private final Queue<Probe> probes = new ArrayDeque<>();
  private final List<Integer> supposed = new ArrayList<>();
  private Encoding.@Nullable Circuit waiting;
  private int conflicts;
  private boolean restart;

  Probing(SolverState context) {
    this.context = context;
  }

  /** Adds the circuit's own lemmas, and queues its conjectures. */
  void start(Encoding.Circuit circuit) {
    restart =
        !circuit.gates().isEmpty()
            || !circuit.supposed().isEmpty()
            || !circuit.conjectures().isEmpty();
    circuit.gates().forEach(context.lemmas::assume);
    circuit.dormant().forEach(context.lemmas::assumePassive);
    queue(circuit, circuit.conjectures());
    waiting = circuit;
  }

  private void queue(Encoding.Circuit circuit, List<Encoding.Conjecture> conjectures) {
    circuit.supposed().forEach(literal -> supposed.add(context.formulas.literal(literal)));
    conjectures.forEach(conjecture -> probes.add(probe(conjecture)));
  }

  private Probe probe(Encoding.Conjecture conjecture) {
    Tseitin.Entry entry = context.formulas.entry(context.formulas.literal(conjecture.formula()));
    List<Integer> cases = new ArrayList<>();
    conjecture.cases().forEach(formula -> cases.add(context.formulas.literal(formula)));
    if (entry.isComparison()) {
      define(entry);
      if (entry.formula.is(Op.EQ)) {
        if (entry.operands.length == 0) {
          context.formulas.splitEquation(entry);
        }
        cases.add(entry.operands[0]);
      }
    }
    return new Probe(entry.literal, cases);
  }

  private void define(Tseitin.Entry comparison) {
    for (Expr term : context.lemmas.opaqueTerms(comparison)) {
      if (term instanceof Expr.App app) {
        context.lemmas.define(app);
      }
    }
  }

  /** Makes a decision or takes some back, and tells whether it has done either. */
  boolean step() {
    Trail trail = context.trail;
    if (!probes.isEmpty()) {
      conflicts = context.solver.conflicts();
    } else if (waiting != null && context.solver.conflicts() > conflicts + PATIENCE) {
      List<Encoding.Conjecture> reserve = waiting.reserve().get();
      restart = !reserve.isEmpty();
      if (restart) {
        queue(waiting, reserve);
      }
      waiting = null;
    }
    if (restart) {
      restart = false;
      context.solver.retract(0);
      return true;
    } else if (decide(supposed)) {
      return true;
    }
    while (!probes.isEmpty() && trail.isTrue(probes.element().literal)) {
      probes.remove();
    }
    Probe probe = probes.peek();
    if (probe == null) {
      supposed.clear();
      return false;
    } else if (trail.isOpen(probe.literal)) {
      context.solver.decide(probe.literal ^ 1);
    } else if (trail.level(probe.literal) == 0) {
      probes.remove();
    } else if (!decide(probe.cases)) {
      context.solver.retract(trail.level(probes.remove().literal) - 1);
    }
    return true;
  }

  private boolean decide(List<Integer> literals) {
    context.budget.spend(literals.size());
    for (int literal : literals) {
      if (context.trail.isOpen(literal)) {
        context.solver.decide(literal);
        return true;
      }
    }
    return false;
  }
}
