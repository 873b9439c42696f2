package org.rlexport.internal.model;

import static org.rlexport.internal.model.Form.APPLICATION;
import static org.rlexport.internal.model.Form.ATOM;
import static org.rlexport.internal.model.Form.BINDER;
import static org.rlexport.internal.model.Form.COMPARISON;
import static org.rlexport.internal.model.Form.CONJUNCTION;
import static org.rlexport.internal.model.Form.DISJUNCTION;
import static org.rlexport.internal.model.Form.EQUIVALENCE;
import static org.rlexport.internal.model.Form.IMPLICATION;
import static org.rlexport.internal.model.Form.MINUS;
import static org.rlexport.internal.model.Form.NEGATION;
import static org.rlexport.internal.model.Form.POWER;
import static org.rlexport.internal.model.Form.PRODUCT;
import static org.rlexport.internal.model.Form.SUM;
import static org.rlexport.internal.model.Form.applied;
import static org.rlexport.internal.model.Form.between;
import static org.rlexport.internal.model.Form.called;
import static org.rlexport.internal.model.Form.left;
import static org.rlexport.internal.model.Form.prefix;
import static org.rlexport.internal.model.Form.right;

import java.math.BigInteger;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The table of operators: signature, value, and spellings in {@code .rl}, SMT-LIB, Coq and
 * Isabelle. {@code AND} and {@code OR} take two or more operands. Comparisons take integers;
 * Booleans are compared by {@code IFF}. {@code ITE} yields the sort of its branches.
 */
@SuppressWarnings("ImmutableEnumChecker")
public enum Op {
  NEG(
      integers(1),
      unary(BigInteger::negate),
      "-",
      prefix(MINUS, "-", POWER),
      prefix(PRODUCT, "- ", APPLICATION),
      prefix(POWER, "- ", APPLICATION)),
  ADD(binary(BigInteger::add), "+", left(SUM, "+")),
  SUB(binary(BigInteger::subtract), "-", left(SUM, "-")),
  MUL(binary(BigInteger::multiply), "*", left(PRODUCT, "*")),
  DIV(
      integers(2),
      binary(Integers::divide),
      "",
      left(PRODUCT, "/"),
      left(PRODUCT, "/"),
      left(PRODUCT, "div")),
  MOD(
      integers(2),
      binary(Integers::remainder),
      "",
      left(PRODUCT, "%"),
      left(PRODUCT, "mod"),
      left(PRODUCT, "mod")),
  POW(
      integers(2),
      binary(Integers::power),
      "",
      right(POWER, "^"),
      applied("power", 2),
      Form.of(POWER, "_ ^ nat _", APPLICATION, ATOM)),
  GCD(2, binary(BigInteger::gcd), "", "gcd"),
  ABS(1, unary(BigInteger::abs), "abs", "abs"),
  MIN(2, binary(BigInteger::min), "", "min"),
  MAX(2, binary(BigInteger::max), "", "max"),
  ITE(
      new Signature(List.of(Sort.BOOL, Sort.INT, Sort.INT), Sort.INT),
      (args, at) -> at.value(args.get(at.holds(args.get(0)) ? 1 : 2)),
      "ite",
      conditional(),
      applied("if_then_else", 3),
      conditional(),
      conditional()),
  EQ(order -> order == 0, "", "=", "=", between(COMPARISON, "=?"), "="),
  NE(order -> order != 0, "", "!=", "<>", Form.of(APPLICATION, "negb (_ =? _)", SUM, SUM), "~="),
  LT(order -> order < 0, "<"),
  LE(order -> order <= 0, "<="),
  GT(order -> order > 0, ">"),
  GE(order -> order >= 0, ">="),
  NOT(
      booleans(1),
      (args, at) -> Expr.bool(!at.holds(args.get(0))),
      "not",
      prefix(NEGATION, "!", ATOM),
      prefix(NEGATION, "~ ", APPLICATION),
      applied("negb", 1),
      prefix(NEGATION, "~ ", APPLICATION)),
  AND(
      booleans(2),
      (args, at) -> Expr.bool(args.stream().allMatch(at::holds)),
      "and",
      between(CONJUNCTION, "&&"),
      right(CONJUNCTION, "/\\"),
      applied("andb", 2),
      between(CONJUNCTION, "&")),
  OR(
      booleans(2),
      (args, at) -> Expr.bool(args.stream().anyMatch(at::holds)),
      "or",
      between(DISJUNCTION, "||"),
      right(DISJUNCTION, "\\/"),
      applied("orb", 2),
      between(DISJUNCTION, "|")),
  IMPLIES(
      booleans(2),
      (args, at) -> Expr.bool(!at.holds(args.get(0)) || at.holds(args.get(1))),
      "",
      right(IMPLICATION, "==>"),
      right(IMPLICATION, "->"),
      applied("implb", 2),
      between(IMPLICATION, "-->")),
  IFF(
      booleans(2),
      (args, at) -> Expr.bool(at.holds(args.get(0)) == at.holds(args.get(1))),
      "",
      between(EQUIVALENCE, "<==>"),
      Form.of(EQUIVALENCE, "_ <-> _", DISJUNCTION, DISJUNCTION),
      applied("Bool.eqb", 2),
      between(COMPARISON, "=")),
  BIT_AND(
      "Bits",
      integers(2),
      binary(BigInteger::and),
      left(Form.BIT_AND, "&"),
      "Z.land",
      "Bit_Operations.semiring_bit_operations_class.and"),
  BIT_OR(
      "Bits",
      integers(2),
      binary(BigInteger::or),
      left(Form.BIT_OR, "|"),
      "Z.lor",
      "Bit_Operations.semiring_bit_operations_class.or"),
  BIT_XOR(
      "Bits",
      integers(2),
      binary(BigInteger::xor),
      called("xor", 2),
      "Z.lxor",
      "Bit_Operations.semiring_bit_operations_class.xor"),
  /** Bit i of a; false for a negative i. Only in plans. */
  BIT(
      "Bits",
      signature(Sort.BOOL, Sort.INT, Sort.INT),
      (args, at) -> Expr.bool(Integers.bit(at.integer(args.get(0)), at.integer(args.get(1)))),
      called("#bit", 2),
      "Z.testbit",
      "RL_Bits.testbit"),
  /** {@code a % 2 ^ i < b % 2 ^ i}. Only in plans. */
  BELOW(
      "Bits",
      signature(Sort.BOOL, Sort.INT, Sort.INT, Sort.INT),
      (args, at) ->
          Expr.bool(
              Integers.below(
                  at.integer(args.get(0)), at.integer(args.get(1)), at.integer(args.get(2)))),
      called("#below", 3),
      "Bits.below",
      "RL_Bits.below"),
  /** A table's part at a key. A number is its own part. */
  PART(
      "Maps",
      signature(Sort.DATA, Sort.DATA, Sort.INT),
      (args, at) -> Values.part(at.value(args.get(0)), at.integer(args.get(1))),
      Form.of(ATOM, "_[_]", ATOM, BINDER),
      "Data.part",
      "RL_Data.part"),
  UPDATE(
      "Maps",
      signature(Sort.DATA, Sort.DATA, Sort.INT, Sort.DATA),
      constructor("UPDATE"),
      Form.of(ATOM, "_[_ := _]", ATOM, BINDER, BINDER),
      "Data.update",
      "RL_Data.update"),
  FILLED(
      "Maps",
      signature(Sort.DATA, Sort.DATA),
      constructor("FILLED"),
      called("filled", 1),
      "Data.filled",
      "RL_Data.filled"),
  BOX(
      "Maps",
      signature(Sort.DATA, Sort.INT),
      constructor("BOX"),
      called("#box", 1),
      "Data.Number",
      "RL_Data.data.Number"),
  /** The number in a part; 0 for a table. */
  UNBOX(
      "Maps",
      signature(Sort.INT, Sort.DATA),
      (args, at) -> Values.number(at.value(args.get(0))),
      called("#unbox", 1),
      "Data.number",
      "RL_Data.number"),
  /** Leibniz equality of data, which no prover computes. Only in plans and derived formulas. */
  SAME(
      signature(Sort.BOOL, Sort.DATA, Sort.DATA),
      (args, at) -> Expr.bool(Values.same(at.value(args.get(0)), at.value(args.get(1)))),
      "",
      between(COMPARISON, "≡"),
      between(COMPARISON, "="),
      between(COMPARISON, "="));

  /**
   * An operator that the provers' checkers treat as an opaque function.
   *
   * @param theory names the file of each library that proves its facts
   * @param coq the qualified name of the function
   * @param isabelle the full name of the constant
   */
  public record Symbol(String theory, String coq, String isabelle) {}

  /** The sorts of the operands and of the result. */
  public record Signature(List<Sort> operands, Sort result) {}

  /** Computes an operator's value, and asks for those of the operands that it needs. */
  interface Meaning {
    Expr of(List<Expr> operands, Evaluator at);
  }

  private final Signature signature;
  private final Meaning meaning;
  private final String smtlib;
  private final Form rl;
  private final Form coqProposition;
  private final Form coqValue;
  private final Form isabelle;
  private final @Nullable Symbol symbol;

  Op(
      Signature signature,
      Meaning meaning,
      String smtlib,
      Form rl,
      Form coqProposition,
      Form coqValue,
      Form isabelle) {
    this(signature, meaning, smtlib, rl, coqProposition, coqValue, isabelle, null);
  }

  /** An operator of a theory. */
  Op(String theory, Signature signature, Meaning meaning, Form rl, String coq, String isabelle) {
    this(
        signature,
        meaning,
        "",
        rl,
        applied(coq, signature.operands().size()),
        applied(coq, signature.operands().size()),
        applied(isabelle, signature.operands().size()),
        new Symbol(theory, coq, isabelle));
  }

  Op(
      Signature signature,
      Meaning meaning,
      String smtlib,
      Form rl,
      Form coqProposition,
      Form coqValue,
      Form isabelle,
      @Nullable Symbol symbol) {
    this.symbol = symbol;
    this.signature = signature;
    this.meaning = meaning;
    this.smtlib = smtlib;
    this.rl = rl;
    this.coqProposition = coqProposition;
    this.coqValue = coqValue;
    this.isabelle = isabelle;
  }

  /** An operator that Coq writes in one way. */
  Op(Signature signature, Meaning meaning, String smtlib, Form rl, Form coq, Form isabelle) {
    this(signature, meaning, smtlib, rl, coq, coq, isabelle);
  }

  /** An infix operator on integers that all write alike. */
  Op(Meaning meaning, String smtlib, Form form) {
    this(integers(2), meaning, smtlib, form, form, form);
  }

  /** A function on integers. */
  Op(int arity, Meaning meaning, String smtlib, String name) {
    this(
        integers(arity),
        meaning,
        smtlib,
        called(name, arity),
        applied("Z." + name, arity),
        applied(name, arity));
  }

  /** A comparison. */
  Op(IntPredicate test, String smtlib, String rl, String coq, Form coqValue, String isabelle) {
    this(
        new Signature(List.of(Sort.INT, Sort.INT), Sort.BOOL),
        (args, at) ->
            Expr.bool(test.test(at.integer(args.get(0)).compareTo(at.integer(args.get(1))))),
        smtlib,
        between(COMPARISON, rl),
        between(COMPARISON, coq),
        coqValue,
        between(COMPARISON, isabelle));
  }

  Op(IntPredicate test, String sign) {
    this(test, sign, sign, sign, between(COMPARISON, sign + "?"), sign);
  }

  private static Signature signature(Sort result, Sort... operands) {
    return new Signature(List.of(operands), result);
  }

  /** The meaning of the named operator, which builds literals. */
  private static Meaning constructor(String name) {
    return (args, at) -> new Expr.App(valueOf(name), args.stream().map(at::value).toList());
  }

  private static Signature integers(int arity) {
    return new Signature(Collections.nCopies(arity, Sort.INT), Sort.INT);
  }

  private static Signature booleans(int arity) {
    return new Signature(Collections.nCopies(arity, Sort.BOOL), Sort.BOOL);
  }

  private static Meaning unary(UnaryOperator<BigInteger> function) {
    return (args, at) -> new Expr.Num(function.apply(at.integer(args.get(0))));
  }

  private static Meaning binary(BinaryOperator<BigInteger> function) {
    return (args, at) ->
        new Expr.Num(
            Integers.bounded(function.apply(at.integer(args.get(0)), at.integer(args.get(1)))));
  }

  private static Form conditional() {
    return Form.of(BINDER, "if _ then _ else _", EQUIVALENCE, EQUIVALENCE, BINDER);
  }

  public Signature signature() {
    return signature;
  }

  /** The sort of this operator on these operands, which must be of the sorts that it takes. */
  Sort sortOn(List<Expr> operands) {
    List<Sort> wanted = signature.operands();
    boolean fits = operands.size() == wanted.size() || (isJunction() && operands.size() > 2);
    for (int i = 0; fits && i < operands.size(); i++) {
      Sort sort = this == ITE && i > 0 ? operands.get(1).sort() : wanted.get(isJunction() ? 0 : i);
      fits = operands.get(i).sort() == sort;
    }
    if (!fits) {
      throw new IllegalArgumentException(this + " does not take " + operands);
    }
    return this == ITE ? operands.get(1).sort() : signature.result();
  }

  Expr value(List<Expr> operands, Evaluator at) {
    return meaning.of(operands, at);
  }

  /** SMT-LIB's function of exactly this meaning, or the empty string. */
  public String smtlib() {
    return smtlib;
  }

  /** What the provers call this, if it belongs to a theory. */
  public Optional<Symbol> symbol() {
    return Optional.ofNullable(symbol);
  }

  public Form rl() {
    return rl;
  }

  /** Coq writes a formula either as a proposition or as a value. */
  public Form coq(boolean proposition) {
    return proposition ? coqProposition : coqValue;
  }

  public Form isabelle() {
    return isabelle;
  }

  /** Whether this compares two integers. */
  public boolean isComparison() {
    return rl.level() == COMPARISON && signature.operands().get(0) == Sort.INT;
  }

  /** Whether this makes a Boolean from Booleans. */
  public boolean isConnective() {
    return signature.result() == Sort.BOOL && signature.operands().get(0) == Sort.BOOL;
  }

  /** Whether this is {@code AND} or {@code OR}. */
  public boolean isJunction() {
    return this == AND || this == OR;
  }

  /** The comparison that holds where this one does not. */
  public Op opposite() {
    return switch (this) {
      case EQ -> NE;
      case NE -> EQ;
      case LT -> GE;
      case LE -> GT;
      case GT -> LE;
      case GE -> LT;
      default -> throw new IllegalStateException(this + " is no comparison");
    };
  }

  /** Whether this comparison holds when its left side minus its right has this sign. */
  public boolean holdsAt(int sign) {
    return Evaluator.ground(Exprs.app(this, Exprs.num(sign), Exprs.ZERO)).equals(Expr.TRUE);
  }
}
