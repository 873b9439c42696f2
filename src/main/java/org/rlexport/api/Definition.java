package org.rlexport.api;

import java.util.List;
import java.util.function.Function;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Span;
import org.rlexport.internal.model.Typed;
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
   * @param parameters made by {@code Term.variable}
   */
  public static Definition of(String name, Term body, Term... parameters) {
    String legal = Calls.name(name);
    List<Var> explicit = Calls.locals(parameters);
    var definition =
        Calls.deeply(
            () -> new org.rlexport.internal.model.Definition(legal, explicit, body.typed()));
    return closed(definition);
  }

  /**
   * {@return a definition that may call itself, where the conditions around each call make a
   * measure fall}
   *
   * @param name a legal {@code .rl} name
   * @param type the type of its result
   * @param body makes the body, free of quantifiers, from the definition itself
   * @param measure one or more integers, compared lexicographically
   * @param parameters made by {@code Term.variable}
   */
  public static Definition recursive(
      String name,
      DataType type,
      Function<Definition, Term> body,
      List<Term> measure,
      Term... parameters) {
    var stub =
        org.rlexport.internal.model.Definition.stub(
            Calls.name(name), Calls.locals(parameters), type.type);
    Typed content = body.apply(new Definition(stub)).value();
    List<Expr> parts = Calls.measure(measure.toArray(Term[]::new));
    Span site = Calls.site();
    return closed(Calls.deeply(() -> stub.recursive(content.assignedTo(type.type), parts, site)));
  }

  private static Definition closed(org.rlexport.internal.model.Definition definition) {
    for (Var implicit : definition.implicitParameters()) {
      Calls.require(
          implicit.role() != Var.Role.PARAMETER,
          "'" + implicit + "' is not a parameter of '" + definition + "'");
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
