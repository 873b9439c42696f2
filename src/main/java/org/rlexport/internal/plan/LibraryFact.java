package org.rlexport.internal.plan;

import java.util.List;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Var;

/**
 * A fact that both libraries prove, under this name, in their file for its theory. It holds for all
 * values of its parameters, which the libraries quantify in this order.
 */
public record LibraryFact(String theory, String name, List<Var> parameters, Expr statement) {
  public Lemma at(Expr... arguments) {
    return new Lemma.Library(this, List.of(arguments));
  }
}
