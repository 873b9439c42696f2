package org.rlexport.internal.model;

import java.math.BigInteger;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An expression. An ill-sorted one cannot be built. Equality is structural, and hashing takes
 * constant time.
 *
 * <p>Expressions are printed as trees. What must not be repeated is named by a {@link Definition}.
 * A quantifier, or a call of a definition that holds one, never stands inside a value: not in the
 * condition of an integer {@code if}, an argument of a call or the right side of an assignment.
 * {@link Op#SAME} counts as a quantifier.
 */
public sealed interface Expr
    permits Expr.Num, Expr.Bool, Expr.App, Expr.Call, Expr.Quant, Expr.Named, Var {
  Bool TRUE = new Bool(true);
  Bool FALSE = new Bool(false);

  static Bool bool(boolean value) {
    return value ? TRUE : FALSE;
  }

  /** A case analysis that the compiler checks to be complete. */
  interface Visitor<R> {
    R number(Num num);

    R truth(Bool bool);

    R node(Node node);

    R label(Label label);

    R variable(Var variable);

    R operation(App app);

    R call(Call call);

    R quantifier(Quant quant);
  }

  <R> R accept(Visitor<R> visitor);

  Sort sort();

  default boolean isBool() {
    return sort() == Sort.BOOL;
  }

  /** Whether this applies that operator. */
  default boolean is(Op op) {
    return this instanceof App app && app.op() == op;
  }

  /** The operands, the arguments of a call, or the body of a quantifier. */
  default List<Expr> children() {
    return List.of();
  }

  /** An integer literal, which may be negative. */
  record Num(BigInteger value) implements Expr {
    @Override
    public Sort sort() {
      return Sort.INT;
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.number(this);
    }

    @Override
    public String toString() {
      return value.toString();
    }
  }

  /** An integer constant that is shown by its name. */
  sealed interface Named extends Expr permits Node, Label {
    String name();

    int index();

    @Override
    default Sort sort() {
      return Sort.INT;
    }
  }

  /** A value of an enumeration, or the number of a record's field. */
  record Label(String name, int index, Type owner) implements Named {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.label(this);
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return this == other
          || (other instanceof Label label && index == label.index && owner.equals(label.owner));
    }

    @Override
    public int hashCode() {
      return owner.toString().hashCode() * 31 + index;
    }

    @Override
    public String toString() {
      return name;
    }
  }

  /** One of the two Boolean literals. */
  final class Bool implements Expr {
    private final boolean value;

    private Bool(boolean value) {
      this.value = value;
    }

    public boolean value() {
      return value;
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return this == other;
    }

    @Override
    public int hashCode() {
      return value ? 1231 : 1237;
    }

    @Override
    public Sort sort() {
      return Sort.BOOL;
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.truth(this);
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
    private final Sort sort;
    private final int hash;

    public App(Op op, List<Expr> args) {
      this.op = op;
      this.args = List.copyOf(args);
      this.sort = op.sortOn(this.args);
      this.hash = mix(op.name().hashCode(), this.args);
    }

    public Op op() {
      return op;
    }

    public List<Expr> args() {
      Watch.check();
      return args;
    }

    public Expr arg(int index) {
      Watch.check();
      return args.get(index);
    }

    @Override
    public Sort sort() {
      return sort;
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.operation(this);
    }

    @Override
    public List<Expr> children() {
      Watch.check();
      return args;
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return this == other
          || (other instanceof App app
              && hash == app.hash
              && op == app.op
              && args().equals(app.args));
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

    /** Kept, since two copies of a deep body are slow to compare, part after part. */
    private @Nullable Expr unfolded;

    public Call(Definition definition, List<Expr> args) {
      this.definition = definition;
      this.args = List.copyOf(args);
      this.hash = mix(definition.hashCode(), this.args);
      List<Var> parameters = definition.parameters();
      for (int i = 0; i < Math.max(args.size(), parameters.size()); i++) {
        if (args.get(i).sort() != parameters.get(i).sort()) {
          throw new IllegalArgumentException(definition + " does not take " + args);
        }
      }
    }

    public Definition definition() {
      return definition;
    }

    public List<Expr> args() {
      Watch.check();
      return args;
    }

    /** {@link Definition#unfolding} at these arguments. */
    public Expr unfold() {
      Expr body = unfolded;
      if (body == null) {
        body = Substitution.of(definition.parameters(), args).apply(definition.unfolding());
        unfolded = body;
      }
      return body;
    }

    @Override
    public Sort sort() {
      return definition.sort();
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.call(this);
    }

    @Override
    public List<Expr> children() {
      Watch.check();
      return args;
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return this == other
          || (other instanceof Call call
              && hash == call.hash
              && definition.equals(call.definition)
              && args().equals(call.args));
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
      if (!body.isBool()) {
        throw new IllegalArgumentException("a quantifier does not take " + body);
      }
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

    /** The body as the provers read it: over whole sorts, with the limits of the types added. */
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
    public Sort sort() {
      return Sort.BOOL;
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.quantifier(this);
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
    Watch.check();
    int hash = seed + 0x632be5ab;
    for (Expr part : parts) {
      hash = Integer.rotateLeft((hash ^ part.hashCode()) * 0x9e3779b1, 13) + 0x7f4a7c15;
    }
    return hash;
  }
}
