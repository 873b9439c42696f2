package org.rlexport.internal.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A lemma of the user's, true for all values of its parameters. It mentions no other variable.
 * Where it has a script for a prover, that script proves it there.
 *
 * @param measure not empty for a fact that is proved by induction on it
 */
public record Fact(
    String name,
    List<Var> parameters,
    Expr statement,
    @Nullable String coqScript,
    @Nullable String isabelleScript,
    List<Using> using,
    Span span,
    List<Expr> measure) {
  public Fact(
      String name,
      List<Var> parameters,
      Expr statement,
      @Nullable String coqScript,
      @Nullable String isabelleScript,
      List<Using> using,
      Span span) {
    this(name, parameters, statement, coqScript, isabelleScript, using, span, List.of());
  }

  public Fact {
    measure = List.copyOf(measure);
    parameters = List.copyOf(parameters);
    using = List.copyOf(using);
  }

  /** The statement over whole sorts: the limits of its parameters imply it. */
  public Expr matrix() {
    return new Expr.Quant(true, parameters, statement).matrix();
  }

  /** The matrix at the given arguments. */
  public Expr instance(List<? extends Expr> arguments) {
    return Substitution.of(parameters, arguments).apply(matrix());
  }

  /**
   * The induction hypothesis of a fact with a measure: for all values of the parameters' sorts, if
   * the measure there has fallen, then {@code NOT} of {@code NOT} of the matrix there.
   */
  public Optional<Expr.Quant> hypothesis() {
    if (measure.isEmpty()) {
      return Optional.empty();
    }
    List<Var> earlier = new ArrayList<>();
    parameters.forEach(v -> earlier.add(v.unlimited(Var.Role.BOUND, -1 - earlier.size())));
    Expr falls = Measures.falls(Substitution.of(parameters, earlier).apply(measure), measure);
    Expr holds = Exprs.app(Op.NOT, Exprs.app(Op.NOT, instance(earlier)));
    return Optional.of(new Expr.Quant(true, earlier, Exprs.app(Op.IMPLIES, falls, holds)));
  }

  public boolean hasScript() {
    return coqScript != null || isabelleScript != null;
  }
}
