package org.rlexport.internal.model;

import java.math.BigInteger;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An integer or Boolean expression. Equality is structural, and hashing takes constant time.
 *
 * <p>Expressions are printed as trees. What must not be repeated is named by a {@link Definition}.
 * A quantifier, or a call of a definition that holds one, never stands inside a value: not in the
 * condition of an integer {@code if}, an argument of a call or the right side of an assignment.
 */
public sealed interface Expr
    permits Expr.Num, Expr.Bool, Expr.App, Expr.Call, Expr.Quant, Var, Node {
  Bool TRUE = new Bool(true);
  Bool FALSE = new Bool(false);

  /** Whether this is a Boolean rather than an integer. */
  boolean isBool();

  /** The operands, the arguments of a call, or the body of a quantifier. */
  List<Expr> children();

  /** An integer literal, which may be negative. */
  record Num(BigInteger value) implements Expr {
    @Override
    public List<Expr> children() {
      return List.of();
    }

    @Override
    public boolean isBool() {
      return false;
    }

    @Override
    public String toString() {
      return value.toString();
    }
  }

  /** A Boolean literal. */
  record Bool(boolean value) implements Expr {
    @Override
    public List<Expr> children() {
      return List.of();
    }

    @Override
    public boolean isBool() {
      return true;
    }

    @Override
    public String toString() {
      return String.valueOf(value);
    }
  }

  /** An operator applied to operands of the right number and sorts. */
  final class App implements Expr {
    private final Op op;
    private final List<Expr> args;
    private final boolean bool;
    private final int hash;

    public App(Op op, List<Expr> args) {
      this.op = op;
      this.args = List.copyOf(args);
      this.bool = op == Op.ITE ? args.get(1).isBool() : op.isComparison() || op.isConnective();
      this.hash = mix(op.ordinal(), this.args);
    }

    public Op op() {
      return op;
    }

    public List<Expr> args() {
      return args;
    }

    public Expr arg(int index) {
      return args.get(index);
    }

    @Override
    public boolean isBool() {
      return bool;
    }

    @Override
    public List<Expr> children() {
      return args;
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return this == other
          || (other instanceof App app
              && hash == app.hash
              && op == app.op
              && args.equals(app.args));
    }

    @Override
    public int hashCode() {
      return hash;
    }

    @Override
    public String toString() {
      return Notation.of(this);
    }
  }

  /** A definition applied to an argument for each of its parameters, implicit ones included. */
  final class Call implements Expr {
    private final Definition definition;
    private final List<Expr> args;
    private final int hash;

    public Call(Definition definition, List<Expr> args) {
      this.definition = definition;
      this.args = List.copyOf(args);
      this.hash = mix(definition.hashCode(), this.args);
    }

    public Definition definition() {
      return definition;
    }

    public List<Expr> args() {
      return args;
    }

    /** The definition's body at these arguments. */
    public Expr unfold() {
      return Substitution.of(definition.parameters(), args).apply(definition.body());
    }

    @Override
    public boolean isBool() {
      return definition.isBool();
    }

    @Override
    public List<Expr> children() {
      return args;
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return this == other
          || (other instanceof Call call
              && hash == call.hash
              && definition.equals(call.definition)
              && args.equals(call.args));
    }

    @Override
    public int hashCode() {
      return hash;
    }

    @Override
    public String toString() {
      return Notation.of(this);
    }
  }

  /** A quantifier over one or more variables. */
  final class Quant implements Expr {
    private final boolean universal;
    private final List<Var> variables;
    private final Expr body;
    private final int hash;

    public Quant(boolean universal, List<Var> variables, Expr body) {
      this.universal = universal;
      this.variables = List.copyOf(variables);
      this.body = body;
      this.hash = mix(mix(universal ? 101 : 103, this.variables), List.of(body));
    }

    public boolean universal() {
      return universal;
    }

    public List<Var> variables() {
      return variables;
    }

    public Expr body() {
      return body;
    }

    /** The body as the provers read it: over all integers, with the bounds of {@code nat} added. */
    public Expr matrix() {
      List<Expr> bounds = Exprs.bounds(variables);
      if (bounds.isEmpty()) {
        return body;
      }
      return Exprs.app(universal ? Op.IMPLIES : Op.AND, Exprs.all(bounds), body);
    }

    /** The matrix at the given values of the variables. */
    public Expr instance(List<? extends Expr> values) {
      return Substitution.of(variables, values).apply(matrix());
    }

    @Override
    public boolean isBool() {
      return true;
    }

    @Override
    public List<Expr> children() {
      return List.of(body);
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return this == other
          || (other instanceof Quant quant
              && hash == quant.hash
              && universal == quant.universal
              && variables.equals(quant.variables)
              && body.equals(quant.body));
    }

    @Override
    public int hashCode() {
      return hash;
    }

    @Override
    public String toString() {
      return Notation.of(this);
    }
  }

  private static int mix(int seed, List<? extends Expr> parts) {
    int hash = seed + 0x632be5ab;
    for (Expr part : parts) {
      hash = Integer.rotateLeft((hash ^ part.hashCode()) * 0x9e3779b1, 13) + 0x7f4a7c15;
    }
    return hash;
  }
}
