package org.rlexport.internal.model;

import java.util.List;

/** Where a step or a declaration stands, what it is called in messages, and its facts. */
public record Origin(Span span, String label, List<Using> using) {
  public Origin {
    using = List.copyOf(using);
  }

  public Origin(Span span, String label) {
    this(span, label, List.of());
  }
}
