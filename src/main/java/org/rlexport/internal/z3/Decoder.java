package org.rlexport.internal.z3;

import com.microsoft.z3.enumerations.Z3_decl_kind;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.rlexport.internal.model.Definition;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Op;
import org.rlexport.internal.model.Substitution;
import org.rlexport.internal.model.Type;
import org.rlexport.internal.model.Var;

/** Translates Z3's terms back. A large subterm that Z3 shares becomes a definition. */
final class Decoder {
  private static final int MAX_REPEATED_SIZE = 40;

  private record Sized(Expr expr, int size) {}

  private final Api z3;
  private final Encoder encoder;
  private final List<Var> bound;
  private final Map<Long, Integer> uses = new HashMap<>();
  private final Map<Long, Shape> shapes = new HashMap<>();
  private final Map<Long, Sized> done = new HashMap<>();

  private Decoder(Api context, Encoder encoder, List<Var> bound) {
    this.z3 = context;
    this.encoder = encoder;
    this.bound = bound;
  }

  /** The expression of a term in which de Bruijn index i stands for the i-th variable. */
  static Expr decode(Session session, long term, List<Var> bound) {
    return new Decoder(session.z3, session.encoder, bound).root(term);
  }

  private Expr root(long term) {
    count(term);
    return decode(term).expr();
  }

  private void count(long term) {
    if (uses.merge(term, 1, Integer::sum) == 1) {
      shape(term).arguments().forEach(this::count);
    }
  }

  private Shape shape(long term) {
    return shapes.computeIfAbsent(term, key -> Shape.of(z3, key));
  }

  private Sized decode(long term) {
    Sized known = done.get(term);
    if (known == null) {
      known = translate(term);
      if (known.size() > MAX_REPEATED_SIZE && uses.getOrDefault(term, 0) > 1) {
        known = named(known.expr());
      }
      done.put(term, known);
    }
    return known;
  }

  private static Sized named(Expr body) {
    List<Var> explicit =
        Exprs.freeVariables(body).stream().filter(v -> v.role() != Var.Role.STATE).toList();
    List<Var> parameters = new ArrayList<>();
    for (Var variable : explicit) {
      Type type = variable.isBool() ? Type.BOOL : Type.INT;
      parameters.add(new Var(variable.name(), type, Var.Role.PARAMETER, parameters.size()));
    }
    Expr closed = Substitution.of(explicit, parameters).apply(body);
    return new Sized(new Definition("shared", parameters, closed).call(explicit), 1);
  }

  private Sized translate(long term) {
    Var variable = encoder.variable(term);
    if (variable != null) {
      return new Sized(variable, 1);
    }
    return switch (shape(term).kind()) {
      case Z3_NUMERAL_AST -> new Sized(new Expr.Num(new BigInteger(z3.getNumeralString(term))), 1);
      case Z3_VAR_AST -> new Sized(bound.get(z3.getIndexValue(term)), 1);
      case Z3_QUANTIFIER_AST -> new Sized(quantifier(term), MAX_REPEATED_SIZE + 1);
      default -> application(term);
    };
  }

  private Expr quantifier(long term) {
    List<Var> inner = new ArrayList<>(bound);
    int count = z3.getQuantifierNumBound(term);
    for (int i = 0; i < count; i++) {
      boolean bool = z3.getQuantifierBoundSort(term, i) == encoder.booleans();
      inner.add(0, new Var("k", bool ? Type.BOOL : Type.INT, Var.Role.BOUND, -1 - inner.size()));
    }
    Expr body = new Decoder(z3, encoder, inner).root(z3.getQuantifierBody(term));
    return new Expr.Quant(z3.isQuantifierForall(term), inner.subList(0, count), body);
  }

  private Sized application(long term) {
    List<Expr> args = new ArrayList<>();
    int size = 1;
    for (long argument : shape(term).arguments()) {
      Sized arg = decode(argument);
      args.add(arg.expr());
      size += arg.size();
    }

    return new Sized(apply(Z3_decl_kind.fromInt(shape(term).function()), args), size);
  }

  private static Expr apply(Z3_decl_kind kind, List<Expr> args) {
    return switch (kind) {
      case Z3_OP_TRUE -> Expr.TRUE;
      case Z3_OP_FALSE -> Expr.FALSE;
      case Z3_OP_AND -> Exprs.and(args);
      case Z3_OP_OR -> Exprs.or(args);
      case Z3_OP_NOT -> Exprs.not(args.get(0));
      case Z3_OP_IMPLIES -> new Expr.App(Op.IMPLIES, args);
      case Z3_OP_EQ, Z3_OP_IFF -> Exprs.same(args.get(0), args.get(1));
      case Z3_OP_XOR -> Exprs.not(new Expr.App(Op.IFF, args));
      case Z3_OP_ITE -> new Expr.App(Op.ITE, args);
      case Z3_OP_LE -> new Expr.App(Op.LE, args);
      case Z3_OP_LT -> new Expr.App(Op.LT, args);
      case Z3_OP_GE -> new Expr.App(Op.GE, args);
      case Z3_OP_GT -> new Expr.App(Op.GT, args);
      case Z3_OP_UMINUS -> new Expr.App(Op.NEG, args);
      case Z3_OP_ADD -> fold(Op.ADD, args);
      case Z3_OP_SUB -> fold(Op.SUB, args);
      case Z3_OP_MUL -> fold(Op.MUL, args);
      case Z3_OP_MOD -> Exprs.app(Op.MOD, args.get(0), size(args.get(1)));
      case Z3_OP_IDIV -> quotient(args.get(0), args.get(1));
      default -> throw new GaveUp("the solver's answer uses an operation that the language lacks");
    };
  }

  private static Expr quotient(Expr dividend, Expr divisor) {
    Expr bySize = Exprs.app(Op.DIV, dividend, size(divisor));
    Expr negated = Exprs.app(Op.NEG, bySize);
    if (divisor instanceof Expr.Num num) {
      return num.value().signum() < 0 ? negated : bySize;
    }
    return Exprs.app(Op.ITE, Exprs.app(Op.LT, divisor, Exprs.ZERO), negated, bySize);
  }

  private static Expr size(Expr term) {
    return term instanceof Expr.Num num ? new Expr.Num(num.value().abs()) : Exprs.app(Op.ABS, term);
  }

  private static Expr fold(Op op, List<Expr> args) {
    return args.stream().reduce((a, b) -> Exprs.app(op, a, b)).orElseThrow();
  }
}
