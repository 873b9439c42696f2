package org.rlexport.internal.model;

import java.util.HashMap;
import java.util.Map;

/** How the conjuncts of an input's formulas were written, for messages. */
public final class Wording {
  /** From one code point of a source to another, both included. */
  private record Excerpt(Source source, int first, int last) {}

  private final Map<Expr, Excerpt> excerpts = new HashMap<>();

  /** Notes where a formula stands. Each link of a chain of comparisons is worded as the chain. */
  public void note(Expr formula, Source source, int first, int last) {
    Exprs.operands(Op.AND, formula)
        .forEach(part -> excerpts.putIfAbsent(part, new Excerpt(source, first, last)));
  }

  /** The conjunct as it was written, or else as it prints. */
  public String of(Expr conjunct) {
    Excerpt excerpt = excerpts.get(conjunct);
    if (excerpt == null) {
      return conjunct.toString();
    }
    String text = excerpt.source().text();
    return text.substring(
            text.offsetByCodePoints(0, excerpt.first()),
            text.offsetByCodePoints(0, excerpt.last() + 1))
        .replaceAll("(//[^\n]*|\\s)+", " ");
  }
}
