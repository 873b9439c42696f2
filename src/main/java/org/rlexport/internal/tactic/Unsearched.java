package org.rlexport.internal.tactic;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.rlexport.internal.kernel.Derivation;
import org.rlexport.internal.kernel.Development;
import org.rlexport.internal.kernel.Goal;
import org.rlexport.internal.kernel.Rule;
import org.rlexport.internal.model.Claim;
import org.rlexport.internal.model.Document;
import org.rlexport.internal.model.Edge;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Node;
import org.rlexport.internal.model.Op;
import org.rlexport.internal.model.Origin;
import org.rlexport.internal.model.Region;
import org.rlexport.internal.model.Step;
import org.rlexport.internal.model.Theorem;

/** Writes what the searches found into a document, so that it checks again without them. */
public final class Unsearched {
  private Unsearched() {}

  /** The document with each successful {@code auto} replaced by its invariant, node by node. */
  public static Document of(Development development) {
    Map<Claim, Derivation> derivations = new HashMap<>();
    development
        .theorems()
        .forEach(theorem -> derivations.put(theorem.claim(), theorem.derivation()));
    UnaryOperator<Theorem> rewrite =
        theorem -> {
          Derivation derivation = derivations.get(theorem.claim());
          return derivation == null
              ? theorem
              : new Theorem(
                  theorem.claim(),
                  theorem.scope(),
                  theorem.system(),
                  of(theorem.proof(), derivation));
        };
    Document document = development.document();
    return new Document(
        document.machine(),
        document.definitions(),
        document.components(),
        document.facts(),
        document.groups().stream().map(group -> group.stream().map(rewrite).toList()).toList());
  }

  private static Step of(Step step, Derivation derivation) {
    if (step instanceof Step.Auto && derivation.rule() instanceof Rule.Invariant rule) {
      Origin origin = new Origin(step.origin().span(), "invariant", step.origin().using());
      return new Step.Annotated(origin, lines(derivation.goal(), rule.q()));
    }
    List<Step> proofs = step.proofs();
    return step.withProofs(
        IntStream.range(0, proofs.size())
            .mapToObj(i -> of(proofs.get(i), derivation.premises().get(i)))
            .toList());
  }

  /** A node that the invariant leaves out is listed as {@code false}, so nothing is computed. */
  private static Map<Node, Expr> lines(Goal goal, Region invariant) {
    Map<Node, Expr> lines = new TreeMap<>();
    for (Edge edge : goal.scope().edges()) {
      lines.computeIfAbsent(edge.from(), node -> line(invariant.at(node), goal.right().at(node)));
    }
    return lines;
  }

  /** The step adds "outside the right side" by itself. */
  private static Expr line(Expr row, Expr right) {
    List<Expr> conjuncts = new ArrayList<>(Exprs.operands(Op.AND, row));
    conjuncts.removeAll(Exprs.operands(Op.AND, Exprs.not(right)));
    return row.equals(Expr.FALSE) ? row : Exprs.all(conjuncts);
  }
}
