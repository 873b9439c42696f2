package org.rlexport.internal.model;

import java.util.List;

/** Prints expressions with the fewest brackets. A subclass gives one language's forms. */
public abstract class Printer implements Expr.Visitor<Printer.Phrase> {
  /** A form with what fills its holes, and the printer for that. */
  public record Phrase(Form form, List<Expr> operands, Printer inner) {}

  private final int longestChain;

  /** A chain of more operands than this is cut up by brackets. */
  protected Printer(int longestChain) {
    this.longestChain = longestChain;
  }

  protected final Phrase phrase(Form form, List<Expr> operands) {
    return new Phrase(form, operands, this);
  }

  protected final Phrase leaf(int level, String text) {
    return phrase(Form.text(level, text), List.of());
  }

  public final String print(Expr expr) {
    return print(expr, Form.BINDER);
  }

  /** The expression, in brackets if it binds less tightly than the level asks. */
  public final String print(Expr expr, int level) {
    StringBuilder out = new StringBuilder();
    print(expr, level, out);
    return out.toString();
  }

  private void print(Expr expr, int level, StringBuilder out) {
    Phrase phrase = expr.accept(this);
    Form form = phrase.form();
    int holes = form.holes().size();
    int count = phrase.operands().size();
    int open = form.level() < level ? 1 : 0;
    out.append("(".repeat(open)).append(form.pieces().get(0));
    for (int i = 0; i < count; i++) {
      int hole = Math.max(0, i - (count - holes));
      phrase.inner().print(phrase.operands().get(i), form.holes().get(hole), out);
      out.append(form.pieces().get(hole + 1));
      if (count > holes
          && i + 1 < count
          && (form.isInfix() ? (i + 1) % longestChain == 0 : i + 2 < count)) {
        open++;
        out.append('(').append(form.pieces().get(0));
      }
    }
    out.append(")".repeat(open));
  }
}
