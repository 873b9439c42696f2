package org.rlexport.internal.syntax;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.rlexport.internal.model.Claim;
import org.rlexport.internal.model.Definition;
import org.rlexport.internal.model.Document;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Step;

/** Prints a step that a search found, to stand in the text of a document's theorem. */
public final class StepPrinter {
  private static final int MOST_PARTS = 20_000;

  private final Document document;
  private final Map<Expr, Expr> unfolded = new HashMap<>();

  private StepPrinter(Document document) {
    this.document = document;
  }

  /** The lines of the step, unless it is too large to write without definitions of its own. */
  public static Optional<String> print(Step step, Claim claim, Document document) {
    StepPrinter printer = new StepPrinter(document);
    if (!step.expressions().stream()
        .allMatch(expr -> Exprs.fits(printer.written(expr), MOST_PARTS))) {
      return Optional.empty();
    }
    Phrases phrases =
        Phrases.of(new Naming(document.machine()), step.expressions(), printer::written);
    // The parameters are named first, so that they keep their names.
    claim.parameters().forEach(phrases::print);
    Lines lines = new Lines();
    new ProofPrinter(lines, phrases, UnaryOperator.identity()).print(step);
    return Optional.of(lines.toString().stripTrailing());
  }

  /** The expression, with each call unfolded that the user cannot write. */
  private Expr written(Expr expr) {
    Expr result = unfolded.get(expr);
    if (result == null) {
      result =
          expr instanceof Expr.Call call && !call.definition().isRecursive() && !isWritable(call)
              ? written(call.unfold())
              : Exprs.withChildren(expr, expr.children().stream().map(this::written).toList());
      unfolded.put(expr, result);
    }
    return result;
  }

  private boolean isWritable(Expr.Call call) {
    Definition definition = call.definition();
    return document.definitions().contains(definition)
        && call.equals(
            definition.call(call.args().subList(0, definition.explicitParameters().size())));
  }
}
