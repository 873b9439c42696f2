package org.rlexport.internal.model;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An arithmetic lemma of the user's, true for all values of its parameters. It mentions no other
 * variable. Where it has a script for a prover, that script proves it there.
 */
public record Fact(
    String name,
    List<Var> parameters,
    Expr statement,
    @Nullable String coqScript,
    @Nullable String isabelleScript,
    List<Using> using,
    Span span) {
  public Fact {
    parameters = List.copyOf(parameters);
    using = List.copyOf(using);
  }

  /** The statement over all integers: the bounds of its {@code nat} parameters imply it. */
  public Expr matrix() {
    return new Expr.Quant(true, parameters, statement).matrix();
  }

  /** The matrix at the given arguments. */
  public Expr instance(List<? extends Expr> arguments) {
    return Substitution.of(parameters, arguments).apply(matrix());
  }

  public boolean hasScript() {
    return coqScript != null || isabelleScript != null;
  }
}
