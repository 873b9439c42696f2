package org.rlexport.internal.tactic;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.rlexport.internal.kernel.Goal;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Failure;
import org.rlexport.internal.model.Machine;
import org.rlexport.internal.model.Node;
import org.rlexport.internal.model.Origin;
import org.rlexport.internal.model.Region;
import org.rlexport.internal.model.Run;
import org.rlexport.internal.model.Step;

/** Finds the region that the invariant lemma needs, for each of the steps that end in it. */
final class Invariants {
  private final Machine machine;
  private final Splitter splitter;
  private final Tools tools;

  Invariants(Machine machine, Splitter splitter, Tools tools) {
    this.machine = machine;
    this.splitter = splitter;
    this.tools = tools;
  }

  Region given(Goal goal, Expr predicate) {
    return unfinished(goal, splitter.region(predicate).rows());
  }

  Region annotated(Goal goal, Step.Annotated step) {
    Map<Node, Expr> listed = new LinkedHashMap<>();
    step.lines().forEach((node, line) -> listed.put(node, splitter.at(line, node)));
    Completion completion = new Completion(goal, listed);
    if (completion.branchesHeavily() && !completion.hasUnlistedCycle()) {
      InvariantSearch.Outcome outcome = search(goal, listed);
      if (outcome instanceof InvariantSearch.Refuted refuted) {
        throw falseGoal(goal, step.origin(), refuted.run());
      } else if (outcome instanceof InvariantSearch.Broken broken) {
        throw notKept(
            goal, step.origin(), broken.run(), listed.containsKey(broken.run().end().node()));
      } else if (outcome instanceof InvariantSearch.Found found) {
        Map<Node, Expr> rows = moving(goal, found.invariant());
        rows.putAll(listed);
        return unfinished(goal, rows);
      }
    }
    List<Expr> typed = new ArrayList<>(Exprs.bounds(goal.parameters()));
    typed.addAll(Exprs.bounds(machine.variables()));
    Predicate<Expr> impossible =
        formula -> tools.impossible().test(Exprs.and(List.of(Exprs.all(typed), formula)));
    Consumer<List<Node>> reached =
        cycle -> {
          throw unlistedCycle(goal, step.origin(), cycle);
        };
    return unfinished(goal, completion.exact(step.origin().using(), impossible, reached));
  }

  InvariantSearch.Outcome search(Goal goal, Map<Node, Expr> fixed) {
    return tools
        .search()
        .search(
            new InvariantSearch.Problem(
                machine, goal.scope(), goal.parameters(), goal.left(), goal.right(), fixed),
            tools.deadline());
  }

  /** The region of a search's invariant; any other outcome fails the step. */
  static Region found(Goal goal, Origin origin, InvariantSearch.Outcome outcome) {
    if (outcome instanceof InvariantSearch.Found found) {
      return unfinished(goal, moving(goal, found.invariant()));
    } else if (outcome instanceof InvariantSearch.Refuted refuted) {
      throw falseGoal(goal, origin, refuted.run());
    }
    String reason = ((InvariantSearch.Unknown) outcome).reason();
    throw Failure.undecided(origin.span(), "no invariant found: " + reason);
  }

  private static Map<Node, Expr> moving(Goal goal, Map<Node, Expr> rows) {
    Map<Node, Expr> kept = new HashMap<>(rows);
    kept.keySet().removeIf(node -> goal.scope().leaving(node).isEmpty());
    return kept;
  }

  private static Region unfinished(Goal goal, Map<Node, Expr> rows) {
    return new Region(rows).map((node, row) -> Completion.unfinished(goal, node, row));
  }

  private static Failure falseGoal(Goal goal, Origin origin, Run run) {
    String cause = "the goal is false: this run ends without meeting its right side";
    return Explanations.rejection(goal, origin, cause, Explanations.of(run));
  }

  private static Failure notKept(Goal goal, Origin origin, Run run, boolean endsListed) {
    String cause =
        endsListed
            ? "the invariant is not kept: this run leads from a state in it to one outside it"
            : "the invariant is too weak: this run from a state in it ends without meeting the right side";
    return Explanations.rejection(goal, origin, cause, Explanations.of(run));
  }

  private static Failure unlistedCycle(Goal goal, Origin origin, List<Node> cycle) {
    String nodes = cycle.stream().map(Node::name).collect(Collectors.joining(", "));
    String cause =
        Explanations.clipped(
            "the invariant lists no node of a cycle that is reached, among " + nodes);
    return Explanations.rejection(goal, origin, cause, List.of());
  }
}
