package org.rlexport.internal.model;

import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Literals. That of a map or record is {@code BOX} of a number, {@code FILLED} of a literal, or
 * {@code UPDATE} of a literal at a number with a literal.
 */
public final class Values {
  private Values() {}

  static Expr zero(Type type) {
    if (type instanceof Type.Finite range) {
      return new Expr.Num(BigInteger.ZERO.max(range.low()).min(range.high()));
    } else if (type.sort() == Sort.DATA) {
      return build(type, Values::zero);
    }
    return type.sort() == Sort.BOOL ? Expr.FALSE : Exprs.ZERO;
  }

  /** A literal of a type whose scalars are drawn one by one, and whose maps are constant. */
  public static Expr build(Type type, Function<Type, Expr> scalars) {
    if (type instanceof Type.Mapping map) {
      return Exprs.app(Op.FILLED, Tables.stored(build(map.value(), scalars)));
    } else if (type instanceof Type.Struct record) {
      Expr table = Tables.BLANK;
      for (int i = 0; i < record.types().size(); i++) {
        table =
            Exprs.app(
                Op.UPDATE,
                table,
                Exprs.num(i),
                Tables.stored(build(record.types().get(i), scalars)));
      }
      return table;
    }
    return type.equals(Type.DATA) ? Exprs.app(Op.BOX, Exprs.ZERO) : scalars.apply(type);
  }

  /** The part of a literal at a key. */
  public static Expr part(Expr literal, BigInteger key) {
    Expr rest = literal;
    while (rest instanceof Expr.App app && app.is(Op.UPDATE)) {
      if (((Expr.Num) app.arg(1)).value().equals(key)) {
        return app.arg(2);
      }
      rest = app.arg(0);
    }
    return rest.is(Op.FILLED) ? rest.children().get(0) : rest;
  }

  /** Whether two literals are one number, or tables that agree at every key. */
  static boolean same(Expr a, Expr b) {
    if (a.equals(b) || a.is(Op.BOX) || b.is(Op.BOX)) {
      return a.equals(b);
    }
    SortedSet<BigInteger> keys = new TreeSet<>(Set.of(BigInteger.ZERO));
    for (Expr table : List.of(a, b)) {
      for (Expr rest = table; rest.is(Op.UPDATE); rest = rest.children().get(0)) {
        keys.add(((Expr.Num) rest.children().get(1)).value());
      }
    }
    keys.add(keys.last().add(BigInteger.ONE));
    return keys.stream().allMatch(key -> same(part(a, key), part(b, key)));
  }

  /** The number in a literal; 0 for a table. */
  static Expr number(Expr literal) {
    return literal.is(Op.BOX) ? literal.children().get(0) : Exprs.ZERO;
  }

  /**
   * The shortest literal that reads like this one at a type, with its keys in order. Two values of
   * a type are equal exactly if these are.
   */
  public static Expr normal(Expr literal, Type type) {
    if (literal.sort() != Sort.DATA || type.equals(Type.DATA)) {
      return literal;
    } else if (type instanceof Type.Mapping map) {
      return normalMap(literal, map);
    } else if (type instanceof Type.Struct record) {
      Expr table = Tables.BLANK;
      for (int i = 0; i < record.types().size(); i++) {
        table =
            Exprs.app(
                Op.UPDATE,
                table,
                Exprs.num(i),
                normal(part(literal, BigInteger.valueOf(i)), record.types().get(i)));
      }
      return table;
    }
    return Tables.stored(Evaluator.ground(Tables.read(literal, type)));
  }

  private static Expr normalMap(Expr literal, Type.Mapping map) {
    SortedMap<BigInteger, Expr> entries = new TreeMap<>();
    Expr rest = literal;
    while (rest instanceof Expr.App app && app.is(Op.UPDATE)) {
      entries.putIfAbsent(((Expr.Num) app.arg(1)).value(), app.arg(2));
      rest = app.arg(0);
    }
    List<Expr> keys = Tables.keys(map.key());
    if (!keys.isEmpty()) {
      entries.clear();
      keys.forEach(key -> entries.put(Tables.constant(key), part(literal, Tables.constant(key))));
    }
    Expr usual = normal(part(keys.isEmpty() ? rest : literal, BigInteger.ZERO), map.value());
    Expr table = Exprs.app(Op.FILLED, usual);
    for (Map.Entry<BigInteger, Expr> entry : entries.entrySet()) {
      Expr value = normal(entry.getValue(), map.value());
      table =
          value.equals(usual)
              ? table
              : Exprs.app(Op.UPDATE, table, new Expr.Num(entry.getKey()), value);
    }
    return table;
  }

  /** Whether a literal is within the limit of a type. */
  public static boolean fits(Expr literal, Type type) {
    if (type instanceof Type.Mapping map) {
      Expr rest = normal(literal, type);
      while (rest instanceof Expr.App app && app.is(Op.UPDATE) && fits(app.arg(2), map.value())) {
        rest = app.arg(0);
      }
      return rest.is(Op.FILLED) && fits(rest.children().get(0), map.value());
    } else if (type instanceof Type.Struct record) {
      return IntStream.range(0, record.types().size())
          .allMatch(i -> fits(part(literal, BigInteger.valueOf(i)), record.types().get(i)));
    }
    Expr scalar = literal.sort() == Sort.DATA ? number(literal) : literal;
    return Tables.limit(scalar, type, 0).map(Evaluator::ground).orElse(Expr.TRUE).equals(Expr.TRUE);
  }

  /** The literal as a user would write it. */
  public static String show(Expr literal, Type type) {
    return Notation.forMessages().print(normal(literal, type), type);
  }
}
