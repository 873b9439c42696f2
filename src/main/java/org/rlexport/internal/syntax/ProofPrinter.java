package org.rlexport.internal.syntax;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Node;
import org.rlexport.internal.model.Step;

/** Prints the steps of proofs. The labels are the names of hypotheses and marks. */
record ProofPrinter(Lines lines, Phrases phrases, UnaryOperator<String> labels) {
  /** The expressions that a step holds itself, and the proofs of the goals that it leaves. */
  record Parts(List<Expr> expressions, List<Step> proofs) {}

  static Parts parts(Step step) {
    if (step instanceof Step.Stp stp) {
      return new Parts(Stream.ofNullable(stp.via()).toList(), List.of(stp.next()));
    } else if (step instanceof Step.Str str) {
      return new Parts(List.of(str.weaker()), List.of(str.next()));
    } else if (step instanceof Step.Spl spl) {
      return new Parts(
          spl.cases().stream().map(Step.Case::condition).toList(),
          spl.cases().stream().map(Step.Case::proof).toList());
    } else if (step instanceof Step.Tra tra) {
      return new Parts(List.of(tra.middle()), List.of(tra.first(), tra.next()));
    } else if (step instanceof Step.Cut cut) {
      return new Parts(List.of(cut.left(), cut.right()), List.of(cut.proof(), cut.next()));
    } else if (step instanceof Step.Loop loop) {
      return new Parts(List.of(), List.of(loop.next()));
    } else if (step instanceof Step.Cof cof) {
      return new Parts(List.of(), List.of(cof.next()));
    } else if (step instanceof Step.Clr clr) {
      return new Parts(List.of(), List.of(clr.next()));
    } else if (step instanceof Step.Use use) {
      return new Parts(use.arguments(), List.of());
    } else if (step instanceof Step.Invariant invariant) {
      return new Parts(List.of(invariant.predicate()), List.of());
    }
    return new Parts(
        step instanceof Step.Annotated annotated
            ? List.copyOf(annotated.lines().values())
            : List.of(),
        List.of());
  }

  void print(Step step) {
    String using = phrases.using(step.origin().using());
    if (step instanceof Step.Spl spl) {
      block("spl", () -> spl.cases().forEach(this::branch), using);
    } else if (step instanceof Step.Tra tra) {
      block("tra " + phrases.print(tra.middle()), () -> print(tra.first()), using);
      print(tra.next());
    } else if (step instanceof Step.Cut cut) {
      String formula = phrases.print(cut.left()) + " ~> " + phrases.print(cut.right());
      block("cut " + labels.apply(cut.name()) + " : " + formula, () -> print(cut.proof()), using);
      print(cut.next());
    } else if (step instanceof Step.Annotated annotated) {
      block("invariant", () -> annotated.lines().forEach(this::annotation), using);
    } else if (!(step instanceof Step.Missing)) {
      lines.add(simple(step) + using + ";");
      parts(step).proofs().forEach(this::print);
    }
  }

  private void block(String header, Runnable body, String using) {
    lines.nest(header + " {", body);
    lines.add("}" + using);
  }

  private void branch(Step.Case branch) {
    lines.nest("case " + phrases.print(branch.condition()) + ":", () -> print(branch.proof()));
  }

  private void annotation(Node node, Expr predicate) {
    lines.add(phrases.naming().of(node, node.name()) + ": " + phrases.print(predicate) + ";");
  }

  private String simple(Step step) {
    if (step instanceof Step.Stp stp) {
      return stp.via() == null ? "stp" : "stp " + phrases.print(stp.via());
    } else if (step instanceof Step.Str str) {
      return "str " + phrases.print(str.weaker());
    } else if (step instanceof Step.Invariant invariant) {
      return "invariant " + phrases.print(invariant.predicate());
    } else if (step instanceof Step.Use use) {
      return "use "
          + phrases.naming().of(use.claim(), use.claim().name())
          + phrases.arguments(use.arguments());
    } else if (step instanceof Step.Loop loop) {
      return "loop " + labels.apply(loop.name());
    } else if (step instanceof Step.Back back) {
      return "back " + labels.apply(back.name());
    } else if (step instanceof Step.Cof cof) {
      return "cof " + labels.apply(cof.name());
    } else if (step instanceof Step.Clr clr) {
      return "clr " + labels.apply(clr.name());
    } else if (step instanceof Step.Hyp hyp) {
      return "hyp " + labels.apply(hyp.name());
    }
    return step instanceof Step.Auto ? "auto" : "trv";
  }
}
