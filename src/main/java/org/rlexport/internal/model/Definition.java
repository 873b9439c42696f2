package org.rlexport.internal.model;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A named function. Its body mentions only its parameters: the state's variables and {@link
 * Var#NODE}, where it reads them, are implicit parameters after the explicit ones. Two definitions
 * are equal only if they are one object, and may share a name.
 *
 * <p>The function is total: a type limits neither a parameter nor the result.
 *
 * <p>A definition with a measure calls itself, and yields an integer or data: a Boolean is 0 or 1.
 * Its body is a value. A call at which the measure has not fallen yields 0, so it is well defined
 * whatever the measure.
 */
public final class Definition {
  private final String name;
  private final List<Var> parameters;
  private final int explicitCount;
  private final Type type;
  private final Sort sort;
  private final List<Expr> measure;
  private final Expr body;
  private final Expr unfolding;
  private final boolean quantified;
  private final boolean scalar;
  private final int hash;
  private final Span span;

  /** Every free variable of the body that is not in {@code explicit} becomes implicit. */
  public Definition(String name, List<Var> explicit, Expr body) {
    this(name, explicit, new Typed(body, Type.of(body.sort())));
  }

  public Definition(String name, List<Var> explicit, Typed body) {
    this(name, explicit, body.type(), body.expr(), List.of(), null, Span.NONE);
  }

  private Definition(
      String name,
      List<Var> explicit,
      Type type,
      Expr body,
      List<Expr> measure,
      @Nullable Definition stub,
      Span span) {
    Set<Var> all = new LinkedHashSet<>(explicit);
    all.addAll(Exprs.freeVariables(body));
    all.addAll(Exprs.freeVariables(measure));
    this.name = name;
    this.parameters = List.copyOf(all);
    this.explicitCount = explicit.size();
    this.type = type;
    this.sort = body.sort();
    this.measure = List.copyOf(measure);
    this.span = span;
    this.quantified = Exprs.hasQuantifier(body);
    this.scalar = measure.isEmpty() && Exprs.isScalar(List.of(body));
    this.hash = name.hashCode() * 31 + body.hashCode();
    this.body = stub == null ? body : tied(body, stub, false, new HashMap<>());
    this.unfolding = stub == null ? body : tied(body, stub, true, new HashMap<>());
  }

  /** What the body of a recursive definition calls until {@link #recursive} ties the knot. */
  public static Definition stub(String name, List<Var> explicit, Type type) {
    return new Definition(name, explicit, new Typed(Tables.numbered(type.zero()), type));
  }

  /** The definition that this stub stands for. It has no measure unless the body calls the stub. */
  public Definition recursive(Expr content, List<Expr> falling, Span place) {
    if (!Exprs.definitions(List.of(content)).contains(this)) {
      return new Definition(name, explicitParameters(), new Typed(content, type));
    } else if (Exprs.definitions(falling).contains(this)) {
      throw new TypeError("the measure of '" + name + "' cannot call it");
    } else if (Exprs.hasQuantifier(content)) {
      throw new TypeError("a quantifier cannot stand in the recursive definition '" + name + "'");
    } else if (Exprs.freeVariables(content).contains(Var.NODE)
        || Exprs.freeVariables(falling).contains(Var.NODE)) {
      throw new TypeError("'at' cannot stand in the recursive definition '" + name + "'");
    }
    return new Definition(
        name, explicitParameters(), type, Tables.numbered(content), falling, this, place);
  }

  private Expr tied(Expr expr, Definition stub, boolean guarded, Map<Expr, Expr> done) {
    Expr result = done.get(expr);
    if (result == null) {
      List<Expr> children =
          expr.children().stream().map(child -> tied(child, stub, guarded, done)).toList();
      result = Exprs.withChildren(expr, children);
      if (expr instanceof Expr.Call call && call.definition().equals(stub)) {
        Expr.Call own = call(children);
        result = guarded ? Exprs.app(Op.ITE, falls(own), own, Type.of(sort).zero()) : own;
      }
      done.put(expr, result);
    }
    return result;
  }

  /** That the measure at the arguments of a call has fallen from that at the parameters. */
  public Expr falls(Expr.Call call) {
    return Measures.falls(Substitution.of(parameters, call.args()).apply(measure), measure);
  }

  /** Whether the body has neither data nor recursion, directly or through another definition. */
  public boolean isScalar() {
    return scalar;
  }

  public boolean isRecursive() {
    return !measure.isEmpty();
  }

  public List<Expr> measure() {
    return measure;
  }

  /** The body, then the measure. */
  public List<Expr> expressions() {
    return Stream.concat(Stream.of(body), measure.stream()).toList();
  }

  /**
   * What a call always equals: the body, with {@code if falls(c) then c else 0} for each call c of
   * the definition itself. As data, 0 is {@code BOX(0)}.
   */
  public Expr unfolding() {
    return unfolding;
  }

  /** The fact that a recursive definition equals its body, which holds if its measure falls. */
  public Fact equation() {
    Expr equal = Exprs.same(call(explicitParameters()), body);
    List<Var> own = new ArrayList<>(explicitParameters());
    implicitParameters().forEach(v -> own.add(v.as(Var.Role.PARAMETER, own.size() + 1)));
    return new Fact(
        name + "_equation",
        own,
        Substitution.of(parameters, own).apply(equal),
        null,
        null,
        List.of(),
        span);
  }

  /** The type of the result as the user sees it. */
  public Type type() {
    return type;
  }

  /** The place of a recursive definition. */
  public Span span() {
    return span;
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
    return sort;
  }

  public boolean isBool() {
    return sort == Sort.BOOL;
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
