package org.rlexport.api;

import java.util.List;
import org.rlexport.internal.model.Var;

/** A named function or predicate. Its body may also read the machine's state. */
public final class Definition {
  private final org.rlexport.internal.model.Definition definition;

  private Definition(org.rlexport.internal.model.Definition definition) {
    this.definition = definition;
  }

  /**
   * {@return a definition}
   *
   * @param name a legal {@code .rl} name
   * @param body a term over the parameters and the state
   * @param parameters made by {@link Term#variable}
   */
  public static Definition of(String name, Term body, Term... parameters) {
    String legal = Calls.name(name);
    List<Var> explicit = Calls.locals(parameters);
    var definition =
        Calls.deeply(() -> new org.rlexport.internal.model.Definition(legal, explicit, body.expr));
    for (Var implicit : definition.implicitParameters()) {
      Calls.require(
          implicit.role() != Var.Role.PARAMETER,
          "'" + implicit + "' is not a parameter of '" + name + "'");
    }
    return new Definition(definition);
  }

  /**
   * {@return a call of this definition}
   *
   * @param arguments one for each parameter, free of quantifiers
   */
  public Term call(Term... arguments) {
    return new Term(
        definition.call(Calls.arguments(definition.explicitParameters(), arguments)), arguments);
  }
}
