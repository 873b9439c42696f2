package org.rlexport.api;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Limits;
import org.rlexport.internal.model.Notation;
import org.rlexport.internal.model.Op;
import org.rlexport.internal.model.Sort;
import org.rlexport.internal.model.Substitution;
import org.rlexport.internal.model.Type.Word;
import org.rlexport.internal.model.Typed;
import org.rlexport.internal.model.Var;

/**
 * A value or a predicate. Arithmetic is exact. A method given an operand of the wrong type throws
 * {@link InvalidInputException}.
 *
 * <p>A term that is used twice is written out twice: name a large one with a {@link Definition}.
 */
public final class Term {
  /** The predicate that always holds. */
  public static final Term TRUE = new Term(Expr.TRUE);

  /** The predicate that never holds. */
  public static final Term FALSE = new Term(Expr.FALSE);

  final Expr expr;
  private final Typed typed;

  /** Set if this is a variable of the machine or a part of one. */
  private final Typed.@Nullable Place place;

  private final boolean quantified;
  private final int depth;
  private final long size;

  /** {@code parts} are the terms that the expression is made from. */
  Term(Expr expr, Term... parts) {
    this(
        Typed.of(expr),
        expr instanceof Var v && v.role() == Var.Role.STATE ? Typed.of(v).place() : null,
        parts);
  }

  Term(Typed typed, Typed.@Nullable Place place, Term... parts) {
    this.typed = typed;
    this.place = place;
    this.expr = typed.expr();
    this.quantified =
        expr instanceof Expr.Quant
            || (expr instanceof Expr.Call call && call.definition().isQuantified())
            || Arrays.stream(parts).anyMatch(part -> part.quantified)
            || (expr.isBool()
                && Arrays.stream(parts).anyMatch(part -> part.expr.sort() == Sort.DATA)
                && Exprs.hasQuantifier(expr));
    this.depth = 1 + Arrays.stream(parts).mapToInt(part -> part.depth).max().orElse(0);
    this.size = 1 + Arrays.stream(parts).mapToLong(part -> part.size).sum();
    Calls.require(depth <= Limits.NESTING, "the term nests more than " + Limits.NESTING + " deep");
    Calls.require(
        size <= Limits.FILE_BYTES / 4,
        "the term is too large written out; name its repeated parts");
  }

  /**
   * {@return an integer literal}
   *
   * @param value its value
   */
  public static Term of(long value) {
    return of(BigInteger.valueOf(value));
  }

  /**
   * {@return an integer literal}
   *
   * @param value its value
   */
  public static Term of(BigInteger value) {
    Calls.require(
        value.bitLength() <= Limits.CONSTANT_BITS,
        "the literal has more than " + Limits.CONSTANT_BITS + " bits");
    return new Term(new Expr.Num(value));
  }

  /**
   * {@return a variable to serve as a parameter, an edge's choice or a bound variable} A machine's
   * own variables come from {@code Machine.Builder.variable}.
   *
   * @param name a legal {@code .rl} name
   * @param type its type
   */
  public static Term variable(String name, Type type) {
    return variable(name, DataType.of(type));
  }

  /**
   * {@return {@link #variable(String, Type)} of another type}
   *
   * @param name a legal {@code .rl} name
   * @param type its type
   */
  public static Term variable(String name, DataType type) {
    return new Term(new Var(Calls.name(name), type.type, Var.Role.PARAMETER));
  }

  /**
   * {@return the map that has one value at every key}
   *
   * @param value free of quantifiers
   */
  public static Term filled(Term value) {
    return new Term(value.value().filled(), null, value);
  }

  /**
   * {@return the predicate that the body holds for every value of the variable}
   *
   * @param variable made by {@code Term.variable}
   * @param body a predicate
   */
  public static Term forall(Term variable, Term body) {
    return quantified(true, variable, body);
  }

  /**
   * {@return the predicate that the body holds for some value of the variable}
   *
   * @param variable made by {@code Term.variable}
   * @param body a predicate
   */
  public static Term exists(Term variable, Term body) {
    return quantified(false, variable, body);
  }

  /**
   * {@return one of two terms of the same type}
   *
   * @param condition a predicate; free of quantifiers unless the branches are predicates
   * @param then the result where the condition holds
   * @param otherwise the result elsewhere
   */
  public static Term ifThenElse(Term condition, Term then, Term otherwise) {
    Expr test =
        then.expr.isBool()
            ? condition.predicate()
            : condition.value(org.rlexport.internal.model.Type.BOOL);
    return new Term(
        Calls.typed(() -> then.typed.orElse(test, otherwise.typed)),
        null,
        condition,
        then,
        otherwise);
  }

  /**
   * {@return the sum}
   *
   * @param other an integer
   */
  public Term plus(Term other) {
    return binary(Op.ADD, other);
  }

  /**
   * {@return {@link #plus(Term)} with a literal}
   *
   * @param other its value
   */
  public Term plus(long other) {
    return plus(of(other));
  }

  /**
   * {@return the difference}
   *
   * @param other an integer
   */
  public Term minus(Term other) {
    return binary(Op.SUB, other);
  }

  /**
   * {@return {@link #minus(Term)} with a literal}
   *
   * @param other its value
   */
  public Term minus(long other) {
    return minus(of(other));
  }

  /**
   * {@return the product}
   *
   * @param other an integer
   */
  public Term times(Term other) {
    return binary(Op.MUL, other);
  }

  /**
   * {@return {@link #times(Term)} with a literal}
   *
   * @param other its value
   */
  public Term times(long other) {
    return times(of(other));
  }

  /**
   * {@return the quotient, rounded down: -7 / 2 = -4, 7 / -2 = -4, and x / 0 = 0}
   *
   * @param other an integer
   */
  public Term div(Term other) {
    return binary(Op.DIV, other);
  }

  /**
   * {@return {@link #div(Term)} with a literal}
   *
   * @param other its value
   */
  public Term div(long other) {
    return div(of(other));
  }

  /**
   * {@return the remainder of {@link #div(Term)}: -7 % 2 = 1, 7 % -2 = -1, and x % 0 = x}
   *
   * @param other an integer
   */
  public Term mod(Term other) {
    return binary(Op.MOD, other);
  }

  /**
   * {@return {@link #mod(Term)} with a literal}
   *
   * @param other its value
   */
  public Term mod(long other) {
    return mod(of(other));
  }

  /**
   * {@return the power, where a negative exponent counts as 0 and 0 ^ 0 = 1}
   *
   * @param other an integer
   */
  public Term pow(Term other) {
    return binary(Op.POW, other);
  }

  /**
   * {@return {@link #pow(Term)} with a literal}
   *
   * @param other its value
   */
  public Term pow(long other) {
    return pow(of(other));
  }

  /**
   * {@return the greatest common divisor, which is never negative; gcd(0, 0) = 0}
   *
   * @param other an integer
   */
  public Term gcd(Term other) {
    return binary(Op.GCD, other);
  }

  /**
   * {@return the lesser of two integers}
   *
   * @param other an integer
   */
  public Term min(Term other) {
    return binary(Op.MIN, other);
  }

  /**
   * {@return the greater of two integers}
   *
   * @param other an integer
   */
  public Term max(Term other) {
    return binary(Op.MAX, other);
  }

  /**
   * {@return the predicate that two values are equal; maps are if they agree at every key}
   *
   * @param other of the same type
   */
  public Term eq(Term other) {
    return new Term(Calls.typed(() -> typed.equalTo(other.typed)), this, other);
  }

  /**
   * {@return {@link #eq(Term)} with a literal}
   *
   * @param other its value
   */
  public Term eq(long other) {
    return eq(of(other));
  }

  /**
   * {@return the predicate that two values differ}
   *
   * @param other of the same type
   */
  public Term ne(Term other) {
    return new Term(Calls.typed(() -> typed.differentFrom(other.typed)), this, other);
  }

  /**
   * {@return {@link #ne(Term)} with a literal}
   *
   * @param other its value
   */
  public Term ne(long other) {
    return ne(of(other));
  }

  /**
   * {@return the predicate that this is less}
   *
   * @param other an integer
   */
  public Term lt(Term other) {
    return binary(Op.LT, other);
  }

  /**
   * {@return {@link #lt(Term)} with a literal}
   *
   * @param other its value
   */
  public Term lt(long other) {
    return lt(of(other));
  }

  /**
   * {@return the predicate that this is less or equal}
   *
   * @param other an integer
   */
  public Term le(Term other) {
    return binary(Op.LE, other);
  }

  /**
   * {@return {@link #le(Term)} with a literal}
   *
   * @param other its value
   */
  public Term le(long other) {
    return le(of(other));
  }

  /**
   * {@return the predicate that this is greater}
   *
   * @param other an integer
   */
  public Term gt(Term other) {
    return binary(Op.GT, other);
  }

  /**
   * {@return {@link #gt(Term)} with a literal}
   *
   * @param other its value
   */
  public Term gt(long other) {
    return gt(of(other));
  }

  /**
   * {@return the predicate that this is greater or equal}
   *
   * @param other an integer
   */
  public Term ge(Term other) {
    return binary(Op.GE, other);
  }

  /**
   * {@return {@link #ge(Term)} with a literal}
   *
   * @param other its value
   */
  public Term ge(long other) {
    return ge(of(other));
  }

  /**
   * {@return the conjunction}
   *
   * @param other a predicate
   */
  public Term and(Term other) {
    return binary(Op.AND, other);
  }

  /**
   * {@return the disjunction}
   *
   * @param other a predicate
   */
  public Term or(Term other) {
    return binary(Op.OR, other);
  }

  /**
   * {@return the implication}
   *
   * @param other a predicate
   */
  public Term implies(Term other) {
    return binary(Op.IMPLIES, other);
  }

  /**
   * {@return the equivalence}
   *
   * @param other a predicate
   */
  public Term iff(Term other) {
    return binary(Op.IFF, other);
  }

  /**
   * {@return the bits that both have, in two's complement}
   *
   * @param other an integer
   */
  public Term bitAnd(Term other) {
    return binary(Op.BIT_AND, other);
  }

  /**
   * {@return the bits that either has}
   *
   * @param other an integer
   */
  public Term bitOr(Term other) {
    return binary(Op.BIT_OR, other);
  }

  /**
   * {@return the bits that just one has}
   *
   * @param other an integer
   */
  public Term xor(Term other) {
    return binary(Op.BIT_XOR, other);
  }

  /**
   * {@return this times 2 to a power}
   *
   * @param other an integer
   */
  public Term shiftLeft(Term other) {
    return shift(Op.MUL, other);
  }

  /**
   * {@return this divided by 2 to a power, rounded down}
   *
   * @param other an integer
   */
  public Term shiftRight(Term other) {
    return shift(Op.DIV, other);
  }

  /**
   * {@return the low bits of this integer, read in two's complement}
   *
   * @param width the number of bits
   */
  public Term signed(int width) {
    return new Term(Typed.signed(sorted(false), (Word) DataType.word(width).type), this);
  }

  /**
   * {@return this map's value at a key}
   *
   * @param key free of quantifiers
   */
  public Term get(Term key) {
    return part(whole -> whole.at(key.value()), this, key);
  }

  /**
   * {@return this record's value in a field}
   *
   * @param name the field
   */
  public Term field(String name) {
    return part(whole -> whole.field(name), this);
  }

  /**
   * {@return this map with another value at one key}
   *
   * @param key free of quantifiers
   * @param value free of quantifiers
   */
  public Term with(Term key, Term value) {
    return new Term(
        Calls.typed(() -> typed.place().at(key.value()).with(value.value())),
        null,
        this,
        key,
        value);
  }

  /**
   * {@return this record with another value in one field}
   *
   * @param name the field
   * @param value free of quantifiers
   */
  public Term with(String name, Term value) {
    return new Term(
        Calls.typed(() -> typed.place().field(name).with(value.value())), null, this, value);
  }

  /** {@return the value of this before a move} It has a meaning only in a guarantee. */
  public Term old() {
    return substituted(Var::old);
  }

  /** {@return the negative of this integer} */
  public Term negate() {
    return new Term(Exprs.app(Op.NEG, sorted(false)), this);
  }

  /** {@return the absolute value of this integer} */
  public Term abs() {
    return new Term(Exprs.app(Op.ABS, sorted(false)), this);
  }

  /** {@return the negation of this predicate} */
  public Term not() {
    return new Term(Exprs.app(Op.NOT, predicate()), this);
  }

  /** {@return the term in the syntax of {@code .rl} files} */
  @Override
  public String toString() {
    return Calls.deeply(() -> Notation.forMessages().print(expr, typed.type()));
  }

  Expr predicate() {
    return sorted(true);
  }

  Typed typed() {
    return typed;
  }

  /** This term where a prover must be able to compute it. */
  Typed value() {
    Calls.require(!quantified, "a quantifier cannot stand inside a value");
    return typed;
  }

  Expr value(org.rlexport.internal.model.Type wanted) {
    return Calls.typed(() -> value().as(wanted));
  }

  /** This term as the left side of an assignment. */
  Typed.Place target() {
    Calls.require(place != null, "only a machine's variable, or a part of one, can be assigned");
    return Objects.requireNonNull(place);
  }

  Term substituted(UnaryOperator<Expr> change) {
    return new Term(new Typed(Calls.deeply(() -> change.apply(expr)), typed.type()), null, this);
  }

  private Expr sorted(boolean bool) {
    Calls.require(
        bool ? expr.isBool() : typed.type().isInteger(),
        (bool ? "a predicate" : "an integer")
            + " is needed, not "
            + (expr.isBool() ? "a predicate" : typed.type().phrase()));
    return expr;
  }

  private Term part(UnaryOperator<Typed.Place> selector, Term... parts) {
    Typed.Place below = Calls.typed(() -> selector.apply(place == null ? typed.place() : place));
    return new Term(below.value(), place == null ? null : below, parts);
  }

  private Term shift(Op op, Term other) {
    return new Term(
        Calls.typed(() -> Typed.shift(op, sorted(false), other.sorted(false))), this, other);
  }

  private Term binary(Op op, Term other) {
    return new Term(
        Exprs.app(op, sorted(op.isConnective()), other.sorted(op.isConnective())), this, other);
  }

  private static Term quantified(boolean universal, Term variable, Term body) {
    Var free = Calls.locals(variable).get(0);
    Var bound = free.as(Var.Role.BOUND, 0);
    Expr predicate = body.predicate();
    Expr inner = Calls.deeply(() -> new Substitution(Map.of(free, bound)).apply(predicate));
    return new Term(new Expr.Quant(universal, List.of(bound), inner), body);
  }
}
