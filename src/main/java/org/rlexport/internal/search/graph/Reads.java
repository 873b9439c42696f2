package org.rlexport.internal.search.graph;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rlexport.internal.algebra.NormalForm;
import org.rlexport.internal.algebra.Simplifier;
import org.rlexport.internal.model.Evaluator;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Limits;
import org.rlexport.internal.model.Op;
import org.rlexport.internal.model.Sort;
import org.rlexport.internal.model.Substitution;
import org.rlexport.internal.model.Tables;
import org.rlexport.internal.model.Type;
import org.rlexport.internal.model.Var;
import org.rlexport.internal.z3.GaveUp;

/**
 * Rewrites expressions into arithmetic. A read of a table is pushed through the writes (McCarthy's
 * read over write) down to a variable or a recursive call, and a subclass says what stands for it.
 */
public abstract class Reads {
  /** A type with no more values than this is gone through value by value. */
  private static final int FEW = 12;

  private static final int MAX_INSTANCES = 2_000;
  private static final int MAX_WORK = 1_000_000;
  private static final String TOO_LARGE = "the definitions unfold to a formula that is too large";

  private record Read(Expr table, List<Expr> keys) {}

  private record Signed(Expr formula, boolean positive) {}

  private final Map<Expr, Expr> values = new HashMap<>();
  private final Map<Read, Expr> reads = new HashMap<>();
  private final Map<Signed, Expr> formulas = new HashMap<>();
  private final Map<Expr.Quant, List<Var>> witnesses = new HashMap<>();
  private int unfolding;

  /** Whether there is no table, recursion or quantifier. */
  public static boolean isArithmetic(Collection<Expr> exprs) {
    return Exprs.isScalar(exprs)
        && !Exprs.hasQuantifier(Exprs.all(exprs.stream().filter(Expr::isBool).toList()));
  }

  /** An equal expression in which only variables and recursive calls are read. */
  public static Expr lookedUp(Expr expr) {
    return new Reads() {
      @Override
      protected Expr cell(Var table, List<Expr> keys) {
        return read(table, keys);
      }

      @Override
      protected Expr recursive(Expr.Call call, List<Expr> keys) {
        Expr read = call.sort() == Sort.DATA ? Exprs.app(Op.UNBOX, part(call, keys)) : call;
        return Exprs.freeVariables(read).isEmpty() ? Evaluator.ground(read) : read;
      }

      @Override
      protected List<Expr> instances() {
        return List.of();
      }
    }.value(expr);
  }

  /** The values of a type, if they are few. */
  public static List<Expr> few(Type type) {
    if (type instanceof Type.Finite range
        && range.high().subtract(range.low()).compareTo(BigInteger.valueOf(FEW)) < 0) {
      return Stream.iterate(
              range.low(), n -> n.compareTo(range.high()) <= 0, n -> n.add(BigInteger.ONE))
          .<Expr>map(Expr.Num::new)
          .toList();
    }
    return type.equals(Type.BOOL) ? List.of(Expr.FALSE, Expr.TRUE) : List.of();
  }

  /** The keys of a record, or of a map over Booleans or an enumeration. */
  public static List<Expr> keys(Type type) {
    int count = type instanceof Type.Struct record ? record.types().size() : 0;
    if (type instanceof Type.Mapping map) {
      count = map.key() instanceof Type.Enumeration values ? values.names().size() : 2;
    }
    return IntStream.range(0, count).<Expr>mapToObj(Exprs::num).toList();
  }

  /** Each way to take one member of each list, up to a limit. */
  public static <T> List<List<T>> tuples(List<List<T>> lists) {
    List<List<T>> tuples = List.of(List.of());
    for (List<T> list : lists) {
      tuples =
          tuples.stream()
              .flatMap(head -> list.stream().map(last -> appended(head, last)))
              .limit(MAX_INSTANCES)
              .toList();
    }
    return tuples;
  }

  public static <T> List<T> appended(List<T> list, T last) {
    return Stream.concat(list.stream(), Stream.of(last)).toList();
  }

  /** The type of the part at some keys. */
  public static Type typeAt(Type type, List<Expr> keys) {
    Type part = type;
    for (Expr key : keys) {
      if (part instanceof Type.Struct record) {
        part = record.types().get(new Evaluator(Map.of()).integer(key).intValue());
      } else {
        part = part instanceof Type.Mapping map ? map.value() : Type.INT;
      }
    }
    return part;
  }

  /** The integer or Boolean at some keys of a variable, as a statement would read it. */
  public static Expr read(Var table, List<Expr> keys) {
    List<Expr> named = new ArrayList<>();
    for (Expr key : keys) {
      Type type = typeAt(table.type(), named);
      named.add(
          type instanceof Type.Struct record
              ? record.labels().get(new Evaluator(Map.of()).integer(key).intValue())
              : key);
    }
    return Tables.read(part(table, named), typeAt(table.type(), keys));
  }

  private static Expr part(Expr table, List<Expr> keys) {
    return keys.stream().reduce(table, (whole, key) -> Exprs.app(Op.PART, whole, key));
  }

  /** What stands for the integer or Boolean at some keys of a variable. */
  protected abstract Expr cell(Var table, List<Expr> keys);

  /** What stands for a recursive call, or for the number at some keys of one that is a table. */
  protected abstract Expr recursive(Expr.Call call, List<Expr> keys);

  /** The integers at which universal quantifiers are instantiated. */
  protected abstract List<Expr> instances();

  /** Whether the key that is read is the key that was written. */
  protected Expr meets(Expr read, Expr written) {
    return NormalForm.simplify(Exprs.same(read, written));
  }

  /** A new local in the place of a bound variable. */
  protected Var witness(Var bound) {
    return new Var(bound.name() + " witness", bound.type(), Var.Role.FRESH, witnesses.size());
  }

  /** The call unfolded once. */
  protected final Expr unfolded(Expr.Call call, List<Expr> keys) {
    try {
      if (++unfolding > Limits.NESTING) {
        throw new GaveUp(TOO_LARGE);
      }
      return call.sort() == Sort.DATA ? number(call.unfold(), keys) : value(call.unfold());
    } finally {
      unfolding--;
    }
  }

  /** Forgets the instances that were made, for when there are more. Witnesses stay. */
  protected final void reinstantiate() {
    formulas.clear();
  }

  /**
   * A formula without quantifiers that, for some values of its witnesses, follows from this one.
   */
  public final Expr weakened(Expr formula) {
    return weakened(formula, true);
  }

  private Expr weakened(Expr formula, boolean positive) {
    Signed signed = new Signed(formula, positive);
    Expr result = formulas.get(signed);
    if (result == null) {
      result =
          Exprs.hasQuantifier(formula)
              ? quantified(formula, positive)
              : positive ? value(formula) : Exprs.not(value(formula));
      formulas.put(signed, result);
    }
    return result;
  }

  private Expr quantified(Expr formula, boolean positive) {
    if (formula instanceof Expr.Call call) {
      return weakened(call.unfold(), positive);
    } else if (formula instanceof Expr.Quant quant) {
      return instantiated(quant, positive);
    }
    Expr.App app = (Expr.App) formula;
    Expr first = app.arg(0);
    return switch (app.op()) {
      case NOT -> weakened(first, !positive);
      case AND, OR -> {
        List<Expr> parts = app.args().stream().map(arg -> weakened(arg, positive)).toList();
        yield app.is(Op.AND) == positive ? Exprs.and(parts) : Exprs.or(parts);
      }
      case IMPLIES -> weakened(Exprs.app(Op.OR, Exprs.not(first), app.arg(1)), positive);
      case IFF -> weakened(Exprs.app(Op.ITE, first, app.arg(1), Exprs.not(app.arg(1))), positive);
      case ITE ->
          Exprs.or(
              List.of(
                  Exprs.and(List.of(weakened(first, true), weakened(app.arg(1), positive))),
                  Exprs.and(List.of(weakened(first, false), weakened(app.arg(2), positive)))));
      default -> Expr.TRUE;
    };
  }

  private Expr instantiated(Expr.Quant quant, boolean positive) {
    boolean universal = quant.universal() == positive;
    List<Var> own = witnesses.get(quant);
    if (own == null) {
      own = quant.variables().stream().map(this::witness).toList();
      witnesses.put(quant, own);
    }
    List<List<Expr>> ranges = new ArrayList<>();
    for (int i = 0; i < own.size(); i++) {
      Var bound = quant.variables().get(i);
      List<Expr> few = few(bound.type());
      if (!universal) {
        ranges.add(List.of(own.get(i)));
      } else {
        ranges.add(!few.isEmpty() || bound.sort() == Sort.DATA ? few : instances());
      }
    }
    Expr typed = Location.typing(quant.variables());
    Expr matrix = Exprs.app(quant.universal() ? Op.IMPLIES : Op.AND, typed, quant.body());
    return Exprs.and(
        tuples(ranges).stream()
            .map(at -> weakened(Substitution.of(quant.variables(), at).apply(matrix), positive))
            .toList());
  }

  /** An integer or a Boolean with its reads replaced. */
  public final Expr value(Expr expr) {
    if (expr.children().isEmpty() && !(expr instanceof Expr.Call)) {
      return expr;
    }
    Expr result = values.get(expr);
    if (result == null) {
      result = rewritten(expr);
      values.put(expr, result);
    }
    return result;
  }

  private Expr rewritten(Expr expr) {
    if (values.size() + reads.size() > MAX_WORK) {
      throw new GaveUp(TOO_LARGE);
    } else if (expr instanceof Expr.Call call) {
      return call(call, List.of());
    } else if (expr.is(Op.UNBOX)) {
      return number(expr.children().get(0), List.of());
    } else if (expr.is(Op.SAME)) {
      return expr;
    }
    List<Expr> parts = expr.children().stream().map(this::value).toList();
    boolean isTest =
        expr.is(Op.EQ) && expr.children().get(0).is(Op.UNBOX) && parts.get(1) instanceof Expr.Num;
    return isTest
        ? test(parts.get(0), parts.get(1), new HashMap<>())
        : Exprs.withChildren(expr, parts);
  }

  /** The equation, taken into the branches so that a stored Boolean becomes a formula again. */
  private static Expr test(Expr term, Expr constant, Map<Expr, Expr> done) {
    Expr result = done.get(term);
    if (result == null) {
      if (term instanceof Expr.App app && app.is(Op.ITE)) {
        result =
            choice(app.arg(0), test(app.arg(1), constant, done), test(app.arg(2), constant, done));
      } else {
        result =
            term instanceof Expr.Num
                ? Expr.bool(term.equals(constant))
                : Exprs.same(term, constant);
      }
      done.put(term, result);
    }
    return result;
  }

  /** A simplified {@code if}. */
  public static Expr choice(Expr condition, Expr yes, Expr no) {
    return new Simplifier().apply(Op.ITE, List.of(condition, yes, no));
  }

  private Expr call(Expr.Call call, List<Expr> keys) {
    if (!call.definition().isRecursive()) {
      return unfolded(call, keys);
    }
    List<Expr> arguments =
        call.args().stream().map(a -> a.sort() == Sort.DATA ? a : key(a)).toList();
    return recursive(new Expr.Call(call.definition(), arguments), keys);
  }

  private Expr key(Expr key) {
    return key instanceof Expr.Named named
        ? Exprs.num(named.index())
        : NormalForm.simplify(value(key));
  }

  /** The integer or Boolean of a type at some keys, which are arithmetic, of a table. */
  public final Expr scalar(Expr table, List<Expr> keys, Type type) {
    Expr number = number(table, keys);
    return type.equals(Type.BOOL) ? test(number, Exprs.ONE, new HashMap<>()) : number;
  }

  private Expr number(Expr table, List<Expr> keys) {
    Read read = new Read(table, keys);
    Expr result = reads.get(read);
    if (result == null) {
      if (table instanceof Expr.App app) {
        result = through(app, keys);
      } else {
        result =
            table instanceof Expr.Call call
                ? call(call, keys)
                : Tables.numbered(cell((Var) table, keys));
      }
      reads.put(read, result);
    }
    return result;
  }

  private Expr through(Expr.App table, List<Expr> keys) {
    Expr first = table.arg(0);
    if (table.is(Op.BOX)) {
      return value(first);
    } else if (table.is(Op.PART)) {
      return number(first, Stream.concat(Stream.of(key(table.arg(1))), keys.stream()).toList());
    } else if (table.is(Op.ITE)) {
      return choice(value(first), number(table.arg(1), keys), number(table.arg(2), keys));
    } else if (keys.isEmpty()) {
      return Exprs.ZERO;
    }
    List<Expr> rest = keys.subList(1, keys.size());
    if (table.is(Op.FILLED)) {
      return number(first, rest);
    }
    Expr meets = meets(keys.get(0), key(table.arg(1)));
    if (meets instanceof Expr.Bool known) {
      return known.value() ? number(table.arg(2), rest) : number(first, keys);
    }
    return choice(meets, number(table.arg(2), rest), number(first, keys));
  }
}
