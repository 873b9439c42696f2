package org.rlexport.internal.search;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.rlexport.internal.algebra.NormalForm;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Op;
import org.rlexport.internal.model.Var;
import org.rlexport.internal.search.graph.Graph;
import org.rlexport.internal.search.graph.Location;
import org.rlexport.internal.search.graph.Reads;
import org.rlexport.internal.search.graph.Transition;
import org.rlexport.internal.tactic.StrongComponents;

/** Graphs whose paths to the error are the beginnings of endless runs, or may be. */
final class Lassos {
  private static final int MAX_HEADS = 8;
  private static final int TURNS = 3;

  private Lassos() {}

  /**
   * The error is a state that recurs. A run may save its state once, and then goes on in a copy of
   * the graph (Biere, Artho and Schuppan, 2002).
   */
  static Graph closing(Graph graph) {
    List<Transition> all = new ArrayList<>(graph.transitions());
    int ids = graph.inner().stream().mapToInt(Location::id).max().orElse(0) + 1;
    List<List<Location>> components =
        StrongComponents.from(
            graph.inner(), l -> graph.leaving(l).stream().map(Transition::to).toList());
    int copies = 0;
    for (List<Location> component : components) {
      List<Transition> loops =
          component.stream()
              .flatMap(l -> graph.leaving(l).stream())
              .filter(t -> component.contains(t.to()))
              .toList();
      for (int i = 0; i < component.size() && !loops.isEmpty() && copies < MAX_HEADS; i++) {
        all.addAll(saving(component.get(i), loops, ++copies * ids));
      }
    }
    return new Graph(all);
  }

  private static List<Transition> saving(Location head, List<Transition> loops, int offset) {
    Map<Var, Var> saved = new LinkedHashMap<>();
    head.variables()
        .forEach(v -> saved.put(new Var(v.name() + " saved", v.type(), v.role(), v.serial()), v));
    UnaryOperator<Location> copy =
        l ->
            new Location(
                l.id() + offset,
                Stream.concat(l.variables().stream(), saved.keySet().stream()).toList());
    List<Transition> all = new ArrayList<>();
    for (Transition loop : loops) {
      Map<Var, Expr> keeping = new LinkedHashMap<>(loop.updates());
      saved.keySet().forEach(v -> keeping.put(v, v));
      all.add(
          new Transition(
              copy.apply(loop.from()), copy.apply(loop.to()), loop.guard(), keeping, loop.legs()));
      if (loop.from().equals(head)) {
        Map<Var, Expr> setting = new LinkedHashMap<>(keeping);
        setting.putAll(saved);
        all.add(new Transition(head, copy.apply(loop.to()), loop.guard(), setting, loop.legs()));
      }
    }
    List<Expr> same = new ArrayList<>();
    saved.forEach((old, now) -> same.add(Exprs.same(old, now)));
    all.add(
        new Transition(
            copy.apply(head),
            Location.ERROR,
            NormalForm.simplify(Exprs.all(same)),
            Map.of(),
            List.of()));
    return all;
  }

  /** The error is some turns of a loop, none of which brings its guard nearer to failing. */
  static Graph receding(Graph graph, Transition loop) {
    List<Expr> conditions = new ArrayList<>();
    for (Expr atom : Exprs.conjuncts(loop.guard())) {
      if (atom.is(Op.LE) && Exprs.isOver(atom, loop.from().variables())) {
        Expr excess = NormalForm.difference(atom).toExpr();
        conditions.add(Exprs.app(Op.LE, loop.before(excess), excess));
      }
    }
    Transition turn = loop.under(Exprs.all(conditions));
    Transition turns = turn;
    for (int i = 1; i < TURNS; i++) {
      Map<Var, Expr> renamed = new HashMap<>();
      for (Var local : loop.locals()) {
        renamed.put(
            local, new Var(local.name() + " " + i, local.type(), local.role(), local.serial()));
      }
      turns = turns.then(turn.substitute(renamed));
    }
    Transition last =
        new Transition(loop.from(), Location.ERROR, turns.guard(), Map.of(), turns.legs());
    return new Graph(Reads.appended(graph.transitions(), last.solved()));
  }
}
