package org.rlexport.internal.smt.theory.maps;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.rlexport.internal.model.Evaluator;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Op;
import org.rlexport.internal.model.Tables;
import org.rlexport.internal.model.Type;
import org.rlexport.internal.model.Values;
import org.rlexport.internal.model.Var;
import org.rlexport.internal.smt.quantifier.Interpretation;

/** Writes the data of a valuation as literals, with the keys that were read and no others. */
final class Literals {
  private static final BigInteger MANY = BigInteger.valueOf(5);

  private final Interpretation model;
  private final Map<Expr, Expr> numbers;
  private final Map<Expr, NavigableSet<BigInteger>> keys = new HashMap<>();

  /** The numbers are those of reads at literal keys, of variables or of calls. */
  Literals(Interpretation model, Map<Expr, Expr> numbers) {
    this.model = model;
    this.numbers = numbers;
    for (Expr part : Exprs.subexpressions(numbers.keySet())) {
      if (part instanceof Expr.App read
          && read.is(Op.PART)
          && read.arg(1) instanceof Expr.Num key) {
        keys.computeIfAbsent(read.arg(0), table -> new TreeSet<>()).add(key.value());
      }
    }
  }

  Expr of(Var variable) {
    try {
      return literal(model.value(variable));
    } catch (Evaluator.NoValue unknown) {
      return variable.zero();
    }
  }

  private Expr literal(Expr value) {
    Type type = typeOf(value);
    return type == null
        ? Evaluator.ground(
            Exprs.withChildren(value, value.children().stream().map(this::literal).toList()))
        : free(value, type);
  }

  /** The type of a variable or of a part of one; null for any other term. */
  private static @Nullable Type typeOf(Expr value) {
    if (value instanceof Expr.App part && part.is(Op.PART) && part.arg(1) instanceof Expr.Num key) {
      Type whole = typeOf(part.arg(0));
      return whole == null ? null : partOf(whole, key.value().intValue());
    }
    return value instanceof Var variable ? variable.type() : null;
  }

  private static Type partOf(Type whole, int field) {
    if (whole instanceof Type.Struct record && 0 <= field && field < record.types().size()) {
      return record.types().get(field);
    }
    return whole instanceof Type.Mapping map ? map.value() : Type.DATA;
  }

  /** Data that nothing defines, which has what was read of it and is otherwise plain. */
  private Expr free(Expr data, Type type) {
    Expr number = numbers.get(Exprs.app(Op.UNBOX, data));
    NavigableSet<BigInteger> read = keys.getOrDefault(data, new TreeSet<>());
    if (read.isEmpty()) {
      return Tables.stored(number == null ? type.zero() : number);
    }
    Expr table =
        type instanceof Type.Mapping || type instanceof Type.Struct
            ? type.zero()
            : Exprs.app(Op.FILLED, Type.DATA.zero());
    if (read.contains(Interpretation.ELSEWHERE.value())) {
      table = Exprs.app(Op.FILLED, part(data, Interpretation.ELSEWHERE));
    } else if (type instanceof Type.Mapping) {
      table = prevailing(data, read).<Expr>map(part -> Exprs.app(Op.FILLED, part)).orElse(table);
    }
    for (BigInteger key : read) {
      Expr part = part(data, new Expr.Num(key));
      if (!part.equals(Values.part(table, key))) {
        table = Exprs.app(Op.UPDATE, table, new Expr.Num(key), part);
      }
    }
    return table;
  }

  /**
   * The part that would take the most keys, if many, when each lasted until the next key that was
   * read. A quantifier over a long range is likelier to hold of that than of zeros.
   */
  private Optional<Expr> prevailing(Expr data, NavigableSet<BigInteger> read) {
    Map<Expr, BigInteger> widths = new LinkedHashMap<>();
    for (BigInteger key : read) {
      BigInteger next = read.higher(key);
      widths.merge(
          part(data, new Expr.Num(key)),
          next == null ? BigInteger.ONE : next.subtract(key),
          BigInteger::add);
    }
    return widths.entrySet().stream()
        .max(Map.Entry.comparingByValue())
        .filter(widest -> widest.getValue().compareTo(MANY) >= 0)
        .map(Map.Entry::getKey);
  }

  private Expr part(Expr data, Expr key) {
    return literal(model.value(Exprs.app(Op.PART, data, key)));
  }
}
