package org.rlexport.api;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Limits;
import org.rlexport.internal.model.Op;
import org.rlexport.internal.model.Substitution;
import org.rlexport.internal.model.Var;

/**
 * An integer or a predicate. Arithmetic is exact. A method given an operand of the wrong sort
 * throws {@link InvalidInputException}.
 *
 * <p>A term that is used twice is written out twice: name a large one with a {@link Definition}.
 */
public final class Term {
  /** The predicate that always holds. */
  public static final Term TRUE = new Term(Expr.TRUE);

  /** The predicate that never holds. */
  public static final Term FALSE = new Term(Expr.FALSE);

  final Expr expr;
  private final boolean quantified;
  private final int depth;
  private final long size;

  /** {@code parts} are the terms that the expression is made from. */
  Term(Expr expr, Term... parts) {
    this.expr = expr;
    this.quantified =
        expr instanceof Expr.Quant
            || (expr instanceof Expr.Call call && call.definition().isQuantified())
            || Arrays.stream(parts).anyMatch(part -> part.quantified);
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
   * own variables come from {@link Machine.Builder#variable}.
   *
   * @param name a legal {@code .rl} name
   * @param type its type
   */
  public static Term variable(String name, Type type) {
    return variable(name, type, Var.Role.PARAMETER);
  }

  static Term variable(String name, Type type, Var.Role role) {
    return new Term(
        new Var(
            Calls.name(name), org.rlexport.internal.model.Type.Basic.valueOf(type.name()), role));
  }

  /**
   * {@return the predicate that the body holds for every value of the variable}
   *
   * @param variable made by {@link #variable}
   * @param body a predicate
   */
  public static Term forall(Term variable, Term body) {
    return quantified(true, variable, body);
  }

  /**
   * {@return the predicate that the body holds for some value of the variable}
   *
   * @param variable made by {@link #variable}
   * @param body a predicate
   */
  public static Term exists(Term variable, Term body) {
    return quantified(false, variable, body);
  }

  /**
   * {@return one of two terms of the same sort}
   *
   * @param condition a predicate; free of quantifiers if the branches are integers
   * @param then the result where the condition holds
   * @param otherwise the result elsewhere
   */
  public static Term ifThenElse(Term condition, Term then, Term otherwise) {
    boolean bool = then.expr.isBool();
    Expr test = bool ? condition.predicate() : condition.value(true);
    return new Term(
        Exprs.app(Op.ITE, test, then.expr, otherwise.sorted(bool)), condition, then, otherwise);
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
   * {@return the predicate that two integers are equal}
   *
   * @param other an integer
   */
  public Term eq(Term other) {
    return binary(Op.EQ, other);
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
   * {@return the predicate that two integers differ}
   *
   * @param other an integer
   */
  public Term ne(Term other) {
    return binary(Op.NE, other);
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
    return Calls.deeply(expr::toString);
  }

  Expr predicate() {
    return sorted(true);
  }

  /** This term where a prover must be able to compute it. */
  Expr value(boolean bool) {
    Calls.require(!quantified, "a quantifier cannot stand inside a value");
    return sorted(bool);
  }

  private Expr sorted(boolean bool) {
    Calls.require(
        expr.isBool() == bool,
        bool ? "a predicate is needed, not an integer" : "an integer is needed, not a predicate");
    return expr;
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
