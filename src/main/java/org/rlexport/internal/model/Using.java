package org.rlexport.internal.model;

import java.util.List;

/** A fact offered to a step. With no arguments for a fact that has parameters, plans find them. */
public record Using(Fact fact, List<Expr> arguments) {
  public Using {
    arguments = List.copyOf(arguments);
  }

  /** Whether every parameter has its argument. */
  public boolean isComplete() {
    return arguments.size() == fact.parameters().size();
  }

  public Using substitute(Substitution substitution) {
    return new Using(fact, substitution.apply(arguments));
  }
}
