package org.rlexport.internal.tactic;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.rlexport.internal.kernel.Goal;
import org.rlexport.internal.kernel.Rule;
import org.rlexport.internal.model.Edge;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Failure;
import org.rlexport.internal.model.Machine;
import org.rlexport.internal.model.Modality;
import org.rlexport.internal.model.Node;
import org.rlexport.internal.model.Origin;
import org.rlexport.internal.model.Region;
import org.rlexport.internal.model.Run;
import org.rlexport.internal.model.Step;

/** Finds the rule behind each of the steps that close a goal by an invariant. */
final class Invariants {
  private final Machine machine;
  private final Splitter splitter;
  private final Tools tools;

  Invariants(Machine machine, Splitter splitter, Tools tools) {
    this.machine = machine;
    this.splitter = splitter;
    this.tools = tools;
  }

  /** The step with a line for each node. */
  Step.Annotated byNode(Step.Invariant step) {
    Region region = splitter.region(step.predicate());
    Map<Node, Expr> lines = new TreeMap<>();
    Map<Node, List<Expr>> measures = new TreeMap<>();
    for (Node node : machine.nodes()) {
      lines.put(node, region.at(node));
      if (!step.measure().isEmpty()) {
        measures.put(node, step.measure());
      }
    }
    return new Step.Annotated(step.origin(), lines, measures);
  }

  Rule given(Goal goal, Expr predicate) {
    return new Rule.Invariant(Completion.invariant(goal, splitter.region(predicate).rows()));
  }

  /** The lines of a step, each at its node. */
  Map<Node, Expr> listed(Step.Annotated step) {
    Map<Node, Expr> listed = new LinkedHashMap<>();
    step.lines().forEach((node, line) -> listed.put(node, splitter.at(line, node)));
    return listed;
  }

  Rule annotated(Goal goal, Step.Annotated step) {
    Map<Node, Expr> listed = listed(step);
    if (goal.modality() == Modality.EVENTUALLY) {
      Map<Node, List<Expr>> measures = new HashMap<>();
      step.measures()
          .forEach(
              (node, parts) ->
                  measures.put(node, parts.stream().map(part -> splitter.at(part, node)).toList()));
      return new Descent(goal, listed, measures)
          .rule(completion -> exact(goal, step.origin(), completion));
    } else if (goal.modality() == Modality.ALWAYS) {
      listDefaults(goal, step.origin(), listed);
    }
    Completion completion = new Completion(goal, goal.left(), listed);
    if (completion.branchesHeavily() && !completion.hasUnlistedCycle()) {
      InvariantSearch.Outcome outcome = search(goal, step.origin(), listed);
      if (!(outcome instanceof InvariantSearch.Unknown)) {
        return new Rule.Invariant(
            Completion.invariant(goal, found(goal, step.origin(), listed, outcome).lines()));
      }
    }
    return new Rule.Invariant(Completion.invariant(goal, exact(goal, step.origin(), completion)));
  }

  /**
   * What {@code always} says is the whole invariant at an unlisted node that is a sink or on a
   * cycle.
   */
  private void listDefaults(Goal goal, Origin origin, Map<Node, Expr> listed) {
    machine.nodes().stream()
        .filter(node -> goal.scope().leaving(node).isEmpty())
        .forEach(node -> listed.putIfAbsent(node, Expr.TRUE));
    int before;
    do {
      before = listed.size();
      Completion completion = new Completion(goal, goal.left(), listed);
      if (completion.hasUnlistedCycle()) {
        completion.exact(
            origin.using(),
            impossible(goal),
            cycle -> cycle.forEach(node -> listed.put(node, Expr.TRUE)));
      }
    } while (listed.size() > before);
  }

  private Map<Node, Expr> exact(Goal goal, Origin origin, Completion completion) {
    return completion.exact(
        origin.using(),
        impossible(goal),
        cycle -> {
          throw unlistedCycle(goal, origin, cycle);
        });
  }

  private Predicate<Expr> impossible(Goal goal) {
    List<Expr> typed = new ArrayList<>(Exprs.bounds(goal.parameters()));
    typed.addAll(Exprs.bounds(machine.variables()));
    return formula -> tools.impossible().test(Exprs.and(List.of(Exprs.all(typed), formula)));
  }

  InvariantSearch.Outcome search(Goal goal, Origin origin, Map<Node, Expr> fixed) {
    return tools
        .search()
        .search(
            new InvariantSearch.Problem(
                machine,
                goal.scope(),
                goal.parameters(),
                goal.left(),
                goal.right(),
                fixed,
                goal.modality(),
                goal.kept(),
                origin.using()),
            tools.deadline().get());
  }

  /**
   * The step that says what a search found, beside the user's own lines. A node that is not reached
   * is listed as {@code false}, so nothing is computed for it. Any other outcome fails the step.
   */
  Step.Annotated found(
      Goal goal, Origin origin, Map<Node, Expr> fixed, InvariantSearch.Outcome outcome) {
    if (outcome instanceof InvariantSearch.Refuted refuted) {
      throw Explanations.rejection(
          goal,
          origin,
          "the goal is false: " + Explanations.escape(goal.modality(), refuted.trap()),
          new RunText(machine).of(refuted.run(), goal.modality(), refuted.trap()));
    } else if (outcome instanceof InvariantSearch.Broken broken) {
      throw notKept(goal, origin, broken.run(), fixed.containsKey(broken.run().end().node()));
    } else if (outcome instanceof InvariantSearch.Unknown unknown) {
      throw Failure.undecided(
          origin.span(),
          (goal.modality() == Modality.EVENTUALLY ? "no measure found: " : "no invariant found: ")
              + unknown.reason());
    }
    InvariantSearch.Found found = (InvariantSearch.Found) outcome;
    Map<Node, Expr> lines = new TreeMap<>(fixed);
    for (Edge edge : goal.scope().edges()) {
      Node node = edge.from();
      Expr row = found.invariant().getOrDefault(node, Expr.FALSE);
      if (goal.modality() != Modality.EVENTUALLY
          || found.measures().containsKey(node)
          || row.equals(Expr.FALSE)) {
        lines.putIfAbsent(node, row);
      }
    }
    return new Step.Annotated(
        new Origin(origin.span(), "invariant", origin.using(), origin.theorems()),
        lines,
        found.measures());
  }

  private Failure notKept(Goal goal, Origin origin, Run run, boolean endsListed) {
    String cause =
        endsListed
            ? "the invariant is not kept: this run leads from a state in it to one outside it"
            : "the invariant is too weak: from a state in it, "
                + Explanations.escape(goal.modality(), null);
    return Explanations.rejection(goal, origin, cause, new RunText(machine).of(run));
  }

  private static Failure unlistedCycle(Goal goal, Origin origin, List<Node> cycle) {
    String nodes = cycle.stream().map(Node::name).collect(Collectors.joining(", "));
    String cause =
        Explanations.clipped(
            "the invariant lists no node of a cycle that is reached, among " + nodes);
    return Explanations.rejection(goal, origin, cause, List.of());
  }
}
