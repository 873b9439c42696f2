package org.rlexport.internal.model;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A variable. The serial tells apart variables of one name and role; the user's own have 0. */
public record Var(String name, Type type, Role role, int serial) implements Expr {
  /** The number of the state's node. {@code at n} is {@code NODE = n}. */
  public static final Var NODE = new Var("node", Type.INT, Role.NODE, 0);

  /** Where a variable comes from. */
  public enum Role {
    /** Only {@link #NODE}. */
    NODE,
    /** A variable of the machine. */
    STATE,
    /** A parameter of a theorem, a fact or a definition. */
    PARAMETER,
    /** An edge's {@code any}. */
    CHOICE,
    /** The new value in an edge's {@code x := *}, named like x. */
    HAVOC,
    /** Bound by a quantifier. */
    BOUND,
    /** Introduced by a plan. */
    FRESH,
    /** Holds the measure in a proof of {@code eventually}. */
    GHOST,
    /** The value of a variable of the machine before the move that a guarantee speaks of. */
    OLD
  }

  public Var(String name, Type type, Role role) {
    this(name, type, role, 0);
  }

  /** The value given to a variable that nothing constrains. */
  public Expr zero() {
    return type.zero();
  }

  /**
   * What the type says of this variable beyond its sort, if anything: {@code 0 <= v}, or {@code low
   * <= v && v <= high}, or the same of every part of a map or record.
   */
  public Optional<Expr> limit() {
    return Tables.limit(this, type, 0);
  }

  /** A variable of the same name and sort, with no limit, in another role. */
  public Var unlimited(Role newRole, int newSerial) {
    return new Var(name, Type.of(sort()), newRole, newSerial);
  }

  /**
   * Replaces each variable of the machine that occurs in an expression by its {@link Role#OLD}
   * self.
   */
  public static Expr old(Expr expr) {
    Map<Var, Expr> before = new HashMap<>();
    Exprs.freeVariables(expr).stream()
        .filter(v -> v.role == Role.STATE)
        .forEach(v -> before.put(v, v.as(Role.OLD, 0)));
    return new Substitution(before).apply(expr);
  }

  /** A variable of the same name and type in another role. */
  public Var as(Role newRole, int newSerial) {
    return new Var(name, type, newRole, newSerial);
  }

  @Override
  public Sort sort() {
    return type.sort();
  }

  @Override
  public <R> R accept(Visitor<R> visitor) {
    return visitor.variable(this);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Var v
        && serial == v.serial
        && role == v.role
        && type.equals(v.type)
        && name.equals(v.name);
  }

  /** Unlike an enum's own hash, this one is the same in every run. */
  @Override
  public int hashCode() {
    return (name.hashCode() * 31 + role.ordinal()) * 8191 + serial;
  }

  @Override
  public String toString() {
    return name;
  }
}
