package org.rlexport.internal.model;

import java.util.List;

/** Where a step or a declaration stands, what it is called in messages, and what it is offered. */
public record Origin(Span span, String label, List<Using> using, List<Known> theorems) {
  /**
   * An earlier {@code always} theorem, at arguments that mention only the later one's parameters.
   */
  public record Known(Claim claim, List<Expr> arguments) {}

  public Origin {
    using = List.copyOf(using);
    theorems = List.copyOf(theorems);
  }

  public Origin(Span span, String label, List<Using> using) {
    this(span, label, using, List.of());
  }

  public Origin(Span span, String label) {
    this(span, label, List.of());
  }
}
