package org.rlexport.internal.syntax;

import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Node;
import org.rlexport.internal.model.Step;
import org.rlexport.internal.model.Var;

/** Prints the steps of proofs. The labels are the names of hypotheses and marks. */
record ProofPrinter(Lines lines, Phrases phrases, UnaryOperator<String> labels) {

  void print(Step step) {
    String using = phrases.using(step.origin().using(), step.origin().theorems());
    if (step instanceof Step.Spl spl) {
      block("spl", () -> spl.cases().forEach(this::branch), using);
    } else if (step instanceof Step.Tra tra) {
      block(head(step), () -> print(tra.first()), using);
      print(tra.next());
    } else if (step instanceof Step.Cut cut) {
      block(head(step), () -> print(cut.proof()), using);
      print(cut.next());
    } else if (step instanceof Step.Compose compose) {
      block("compose", () -> compose.parties().forEach(this::party), using);
    } else if (step instanceof Step.Annotated annotated
        && annotated.lines().keySet().stream().anyMatch(Node.HUB::equals)) {
      print(
          new Step.Invariant(
              step.origin(),
              annotated.lines().getOrDefault(Node.HUB, Expr.TRUE),
              annotated.measures().getOrDefault(Node.HUB, List.of())));
    } else if (step instanceof Step.Annotated annotated) {
      block(
          "invariant",
          () ->
              annotated
                  .lines()
                  .forEach(
                      (node, line) ->
                          annotation(
                              node, line, annotated.measures().getOrDefault(node, List.of()))),
          using);
    } else if (!(step instanceof Step.Missing)) {
      lines.add(head(step) + using + ";");
      step.proofs().forEach(this::print);
    }
  }

  /** The keyword, then any label, theorem and formulas. */
  private String head(Step step) {
    String keyword = step.getClass().getSimpleName().toLowerCase(Locale.ROOT);
    if (step instanceof Step.Use use) {
      return "use "
          + phrases.naming().of(use.claim(), use.claim().name())
          + phrases.arguments(use.arguments(), use.claim().parameters());
    }
    return (keyword + " " + step.argument(labels, phrases::print)).stripTrailing();
  }

  private void block(String header, Runnable body, String using) {
    lines.nest(header + " {", body);
    lines.add("}" + using);
  }

  private void party(Step.Party party) {
    Var index = party.index();
    String header =
        party.process()
            + (index == null ? "" : "(" + phrases.notation().print(index) + ")")
            + " guarantees "
            + phrases.print(party.guarantee());
    block(
        header,
        () ->
            party
                .lines()
                .forEach((node, line) -> lines.add(node + ": " + phrases.print(line) + ";")),
        "");
  }

  private void branch(Step.Case branch) {
    lines.nest("case " + phrases.print(branch.condition()) + ":", () -> print(branch.proof()));
  }

  private void annotation(Node node, Expr predicate, List<Expr> measure) {
    lines.add(
        phrases.naming().of(node, node.name())
            + ": "
            + phrases.print(predicate)
            + phrases.measure(measure)
            + ";");
  }
}
