package org.rlexport.internal.model;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A named function. Its body mentions only its parameters: the state's variables and {@link
 * Var#NODE}, where it reads them, are implicit parameters after the explicit ones. Two definitions
 * are equal only if they are one object, and may share a name.
 *
 * <p>The function is total: {@code nat} on a parameter does not bound it.
 */
public final class Definition {
  private final String name;
  private final List<Var> parameters;
  private final int explicitCount;
  private final Expr body;

  private final boolean quantified;
  private final int hash;

  /** Every free variable of the body that is not in {@code explicit} becomes implicit. */
  public Definition(String name, List<Var> explicit, Expr body) {
    Set<Var> all = new LinkedHashSet<>(explicit);
    all.addAll(Exprs.freeVariables(body));
    this.name = name;
    this.parameters = List.copyOf(all);
    this.explicitCount = explicit.size();
    this.body = body;

    this.quantified = Exprs.hasQuantifier(body);
    this.hash = name.hashCode() * 31 + body.hashCode();
  }

  public String name() {
    return name;
  }

  public List<Var> parameters() {
    return parameters;
  }

  public List<Var> explicitParameters() {
    return parameters.subList(0, explicitCount);
  }

  public List<Var> implicitParameters() {
    return parameters.subList(explicitCount, parameters.size());
  }

  public Expr body() {
    return body;
  }

  public Sort sort() {
    return body.sort();
  }

  public boolean isBool() {
    return body.isBool();
  }

  /** Whether the body holds a quantifier, directly or through another definition. */
  public boolean isQuantified() {
    return quantified;
  }

  /** The call with these explicit arguments, each implicit parameter standing for itself. */
  public Expr.Call call(List<? extends Expr> explicit) {
    List<Expr> args = new ArrayList<>(explicit);
    args.addAll(implicitParameters());
    return new Expr.Call(this, args);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return this == other;
  }

  @Override
  public int hashCode() {
    return hash;
  }

  @Override
  public String toString() {
    return name;
  }
}
