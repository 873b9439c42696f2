package org.rlexport.internal.obligation;

import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Using;
import org.rlexport.internal.model.Var;

/**
 * The claim that {@code given} implies {@code goal} for all values of the sorts of the free
 * variables. A type limits one only where {@code given} says so. The facts in {@code using} are
 * true, and a plan may instantiate them.
 */
public record Sequent(List<Expr> given, Expr goal, List<Using> using) {
  public Sequent {
    given = List.copyOf(given);
    using = List.copyOf(using);
  }

  /** The given formulas, then the goal. */
  public List<Expr> formulas() {
    return Stream.concat(given.stream(), Stream.of(goal)).toList();
  }

  /** The free variables in order of first use. */
  public Set<Var> variables() {
    return Exprs.freeVariables(formulas());
  }
}
