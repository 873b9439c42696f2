package org.rlexport.internal.z3;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.rlexport.internal.algebra.BitLaws;
import org.rlexport.internal.model.Definition;
import org.rlexport.internal.model.Evaluator;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Op;
import org.rlexport.internal.model.Sort;
import org.rlexport.internal.model.Var;

/**
 * Translates expressions to Z3 with their exact meaning, except that {@code gcd}, {@code &} without
 * a mask, and powers with a variable or huge exponent are uninterpreted functions, described by
 * true lemmas.
 */
final class Encoder {
  private static final int MAX_CALLS = 500_000;
  private static final BigInteger MAX_EXPANDED = BigInteger.valueOf(64);

  private record Instance(Definition definition, List<Long> arguments) {}

  /** An application of an uninterpreted function. */
  record Opaque(Op op, long left, long right, long result) {}

  private final Api z3;
  private final long integers;
  private final long booleans;
  private final Map<Expr, Long> top = new HashMap<>();
  private final Map<Long, Var> variables = new HashMap<>();
  private final Map<Instance, Long> instances = new HashMap<>();
  private final Map<Op, Long> functions = new HashMap<>();
  private final Map<Long, Opaque> opaque = new LinkedHashMap<>();
  private final List<Long> lemmas = new ArrayList<>();

  private final Map<Long, BigInteger> numerals = new HashMap<>();
  private boolean nonlinear;

  Encoder(Api context) {
    z3 = context;
    integers = z3.mkIntSort();
    booleans = z3.mkBoolSort();
  }

  long term(Expr expr) {
    return term(expr, top);
  }

  long[] terms(List<? extends Expr> exprs) {
    return terms(exprs, top);
  }

  long sort(Var variable) {
    return variable.isBool() ? booleans : integers;
  }

  /** Whether a product of unknowns, or a division by one, may have been translated. */
  boolean isNonlinear() {
    return nonlinear;
  }

  long booleans() {
    return booleans;
  }

  @Nullable Var variable(long constant) {
    return variables.get(constant);
  }

  /** The uninterpreted applications so far. */
  List<Opaque> opaque() {
    return List.copyOf(opaque.values());
  }

  /** True formulas about the uninterpreted applications. The list only grows. */
  List<Long> lemmas() {
    return lemmas;
  }

  /** Adds the lemma that gives an uninterpreted function its value at one point. */
  void pin(Op op, BigInteger left, BigInteger right, BigInteger value) {
    lemmas.add(z3.mkEq(function(op, number(left), number(right)), number(value)));
  }

  private long[] terms(List<? extends Expr> exprs, Map<Expr, Long> scope) {
    long[] terms = new long[exprs.size()];
    for (int i = 0; i < terms.length; i++) {
      terms[i] = term(exprs.get(i), scope);
    }
    return terms;
  }

  private long term(Expr expr, Map<Expr, Long> scope) {
    Long known = scope.get(expr);
    if (known == null) {
      known = translate(expr, scope);
      scope.put(expr, known);
    }
    return known;
  }

  private long translate(Expr expr, Map<Expr, Long> scope) {
    if (expr.sort() == Sort.DATA
        || (expr instanceof Expr.Call call && call.definition().isRecursive())) {
      throw new GaveUp("Z3 is not given maps, records or recursion");
    } else if (expr instanceof Expr.Num num) {
      return number(num.value());
    } else if (expr instanceof Expr.Named node) {
      return number(BigInteger.valueOf(node.index()));
    } else if (expr instanceof Expr.Bool bool) {
      return bool.value() ? z3.mkTrue() : z3.mkFalse();
    } else if (expr instanceof Var variable) {
      long constant = z3.mkFreshConst("v", sort(variable));
      variables.put(constant, variable);
      return constant;
    } else if (expr instanceof Expr.Call call) {
      return call(call.definition(), terms(call.args(), scope));
    } else if (expr instanceof Expr.Quant quant) {
      return quantifier(quant, scope);
    }
    Expr.App app = (Expr.App) expr;
    return apply(app.op(), terms(app.args(), scope));
  }

  private long call(Definition definition, long[] arguments) {
    Instance instance = new Instance(definition, Arrays.stream(arguments).boxed().toList());
    Long known = instances.get(instance);
    if (known == null) {
      if (instances.size() > MAX_CALLS) {
        throw new GaveUp("the definitions unfold to a formula that is too large");
      }
      known = at(definition.body(), definition.parameters(), arguments);
      instances.put(instance, known);
    }
    return known;
  }

  private long at(Expr body, List<Var> parameters, long[] arguments) {
    Map<Expr, Long> scope = new HashMap<>();
    for (int i = 0; i < arguments.length; i++) {
      scope.put(parameters.get(i), arguments[i]);
    }
    return term(body, scope);
  }

  private long quantifier(Expr.Quant quant, Map<Expr, Long> scope) {
    Map<Expr, Long> inner = new HashMap<>();
    Exprs.freeVariables(quant).forEach(free -> inner.put(free, term(free, scope)));
    long[] bound = terms(quant.variables(), inner);
    long body = term(quant.matrix(), inner);
    return bound.length == 0
        ? body
        : z3.mkQuantifierConst(quant.universal(), 1, bound.length, bound, 0, new long[0], body);
  }

  private long apply(Op op, long... a) {
    return switch (op) {
      case NEG -> z3.mkUnaryMinus(a[0]);
      case ADD -> z3.mkAdd(a.length, a);
      case SUB -> z3.mkSub(a.length, a);
      case MUL -> {
        nonlinear |= !numerals.containsKey(a[0]) && !numerals.containsKey(a[1]);
        yield z3.mkMul(a.length, a);
      }
      case DIV, MOD -> division(op, a[0], a[1]);
      case POW -> power(a[0], a[1]);
      case GCD -> uninterpreted(op, a[0], a[1]);
      case BIT_AND, BIT_OR, BIT_XOR -> gate(op, a[0], a[1]);
      case ABS -> apply(Op.MAX, a[0], apply(Op.NEG, a[0]));
      case MIN -> z3.mkIte(z3.mkLe(a[0], a[1]), a[0], a[1]);
      case MAX -> z3.mkIte(z3.mkGe(a[0], a[1]), a[0], a[1]);
      case ITE -> z3.mkIte(a[0], a[1], a[2]);
      case EQ, IFF -> z3.mkEq(a[0], a[1]);
      case NE -> z3.mkNot(z3.mkEq(a[0], a[1]));
      case LT -> z3.mkLt(a[0], a[1]);
      case LE -> z3.mkLe(a[0], a[1]);
      case GT -> z3.mkGt(a[0], a[1]);
      case GE -> z3.mkGe(a[0], a[1]);
      case NOT -> z3.mkNot(a[0]);
      case AND -> z3.mkAnd(a.length, a);
      case OR -> z3.mkOr(a.length, a);
      case IMPLIES -> z3.mkImplies(a[0], a[1]);
      default -> throw new GaveUp("Z3 is not given the operator " + op.rl().sign());
    };
  }

  /** Z3's division rounds down when the divisor is positive, so it is used only then. */
  private long division(Op op, long a, long b) {
    long zero = number(BigInteger.ZERO);
    long byZero = op == Op.DIV ? zero : a;
    BigInteger divisor = literal(b);
    if (divisor == null) {
      nonlinear = true;
      long byNegative = byNegative(op, a, apply(Op.NEG, b));
      long otherwise = apply(Op.ITE, apply(Op.LT, b, zero), byNegative, byZero);
      return apply(Op.ITE, apply(Op.GT, b, zero), byPositive(op, a, b), otherwise);
    } else if (divisor.signum() == 0) {
      return byZero;
    }
    long size = number(divisor.abs());
    return divisor.signum() > 0 ? byPositive(op, a, size) : byNegative(op, a, size);
  }

  private long byPositive(Op op, long a, long size) {
    return op == Op.DIV ? z3.mkDiv(a, size) : z3.mkMod(a, size);
  }

  private long byNegative(Op op, long a, long size) {
    long mirrored = byPositive(op, apply(Op.NEG, a), size);
    return op == Op.DIV ? mirrored : apply(Op.NEG, mirrored);
  }

  private long power(long base, long exponent) {
    BigInteger times = literal(exponent);
    if (times == null || times.compareTo(MAX_EXPANDED) > 0 || literal(base) != null) {
      return uninterpreted(Op.POW, base, exponent);
    } else if (times.signum() <= 0) {
      return number(BigInteger.ONE);
    }
    long product = base;
    for (int i = 1; i < times.intValue(); i++) {
      product = apply(Op.MUL, product, base);
    }
    return product;
  }

  private long gate(Op op, long a, long b) {
    BigInteger right = literal(b);
    if (right == null && literal(a) != null) {
      return gate(op, b, a);
    }
    long both =
        right != null && BitLaws.isMask(right)
            ? at(
                BitLaws.masked(OpaqueLemmas.LEFT, right),
                List.of(OpaqueLemmas.LEFT),
                new long[] {a})
            : uninterpreted(Op.BIT_AND, a, b);
    return at(OpaqueLemmas.gate(op), OpaqueLemmas.PARAMETERS, new long[] {a, b, both});
  }

  /** Adds the lemma about one bit of a conjunction. */
  void blast(Opaque use, int place) {
    long[] arguments = {use.left(), use.right(), use.result()};
    lemmas.add(at(OpaqueLemmas.bit(place), OpaqueLemmas.PARAMETERS, arguments));
  }

  private long uninterpreted(Op op, long a, long b) {
    BigInteger left = literal(a);
    BigInteger right = literal(b);
    if (left != null && right != null) {
      try {
        return number(Evaluator.binary(op, left, right));
      } catch (Evaluator.NoValue e) {
        throw new GaveUp(Objects.requireNonNull(e.getMessage()));
      }
    }
    long result = function(op, a, b);
    if (opaque.putIfAbsent(result, new Opaque(op, a, b, result)) == null) {
      long previous = function(op, a, apply(Op.SUB, b, number(BigInteger.ONE)));
      long related = op == Op.POW ? previous : function(op, b, a);
      long[] arguments = {a, b, result, related};
      lemmas.add(at(OpaqueLemmas.about(op), OpaqueLemmas.PARAMETERS, arguments));
    }
    return result;
  }

  private long function(Op op, long a, long b) {
    long[] domain = {integers, integers};
    long declaration =
        functions.computeIfAbsent(op, o -> z3.mkFreshFuncDecl("f", 2, domain, integers));
    return z3.mkApp(declaration, 2, new long[] {a, b});
  }

  private long number(BigInteger value) {
    long numeral = z3.mkNumeral(value.toString(), integers);
    numerals.put(numeral, value);
    return numeral;
  }

  /** The value of a term that Z3 folds to a number. */
  private @Nullable BigInteger literal(long term) {
    if (numerals.containsKey(term)) {
      return numerals.get(term);
    }
    String folded = z3.folded(term);
    return folded.isEmpty() ? null : new BigInteger(folded);
  }
}
