package org.rlexport.internal.model;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** How values of each type are laid out in the untyped sort of tables. */
public final class Tables {
  /** The table on which a record's fields are written. */
  static final Expr BLANK = Exprs.app(Op.FILLED, Exprs.app(Op.BOX, Exprs.ZERO));

  private Tables() {}

  /** A value as a part of a table. */
  public static Expr stored(Expr value) {
    return value.sort() == Sort.DATA ? value : Exprs.app(Op.BOX, numbered(value));
  }

  /** An integer as it is, and a Boolean as 0 or 1. */
  public static Expr numbered(Expr scalar) {
    if (scalar instanceof Expr.Bool bool) {
      return bool.value() ? Exprs.ONE : Exprs.ZERO;
    }
    return scalar.isBool() ? Exprs.app(Op.ITE, scalar, Exprs.ONE, Exprs.ZERO) : scalar;
  }

  /** A part of a table as a value of a type. */
  public static Expr read(Expr part, Type type) {
    return switch (type.sort()) {
      case DATA -> part;
      case INT -> Exprs.app(Op.UNBOX, part);
      case BOOL -> Exprs.app(Op.EQ, Exprs.app(Op.UNBOX, part), Exprs.ONE);
    };
  }

  /** The part at a key, looked up through the writes where the keys evidently agree or differ. */
  static Expr part(Expr table, Expr key) {
    Expr rest = table;
    while (rest instanceof Expr.App write && write.is(Op.UPDATE)) {
      boolean constants = isConstant(key) && isConstant(write.arg(1));
      if (constants ? constant(key).equals(constant(write.arg(1))) : key.equals(write.arg(1))) {
        return write.arg(2);
      } else if (!constants) {
        break;
      }
      rest = write.arg(0);
    }
    return rest.is(Op.FILLED) ? rest.children().get(0) : Exprs.app(Op.PART, rest, key);
  }

  /** The table with a new part at the end of a path of keys. */
  static Expr written(Expr table, List<Expr> path, Expr part) {
    if (path.isEmpty()) {
      return part;
    }
    Expr key = path.get(0);
    Expr inner = written(part(table, key), path.subList(1, path.size()), part);
    boolean again = table.is(Op.UPDATE) && table.children().get(1).equals(key);
    return Exprs.app(Op.UPDATE, again ? table.children().get(0) : table, key, inner);
  }

  static boolean isConstant(Expr key) {
    return key instanceof Expr.Num || key instanceof Expr.Named;
  }

  static BigInteger constant(Expr key) {
    return ((Expr.Num) Evaluator.ground(key)).value();
  }

  /** All the keys of a Boolean or an enumeration; none for another type. */
  static List<Expr> keys(Type key) {
    if (key instanceof Type.Enumeration enumeration) {
      return List.copyOf(enumeration.labels());
    }
    return key.equals(Type.BOOL) ? List.of(Exprs.ZERO, Exprs.ONE) : List.of();
  }

  /** The formula that a value is within the limit of a type, below {@code depth} quantifiers. */
  static Optional<Expr> limit(Expr value, Type type, int depth) {
    if (type instanceof Type.Finite range) {
      return Optional.of(
          Exprs.app(
              Op.AND,
              Exprs.app(Op.LE, new Expr.Num(range.low()), value),
              Exprs.app(Op.LE, value, new Expr.Num(range.high()))));
    } else if (type instanceof Type.Mapping map) {
      Var key = new Var("k", Type.INT, Var.Role.BOUND, depth);
      return limit(read(Exprs.app(Op.PART, value, key), map.value()), map.value(), depth + 1)
          .map(each -> forAll(key, each));
    } else if (type instanceof Type.Struct record) {
      List<Expr> fields = new ArrayList<>();
      for (Expr.Label field : record.labels()) {
        Type own = record.types().get(field.index());
        limit(read(Exprs.app(Op.PART, value, field), own), own, depth).ifPresent(fields::add);
      }
      return fields.isEmpty() ? Optional.empty() : Optional.of(Exprs.all(fields));
    }
    return type.equals(Type.NAT)
        ? Optional.of(Exprs.app(Op.LE, Exprs.ZERO, value))
        : Optional.empty();
  }

  /** The formula that two values of a type are equal: maps at every key, records in every field. */
  public static Expr equal(Expr left, Expr right, Type type) {
    List<Expr> keys = type instanceof Type.Struct record ? List.copyOf(record.labels()) : List.of();
    if (type instanceof Type.Mapping map) {
      keys = keys(map.key());
      if (keys.isEmpty()) {
        Set<Var> taken = Exprs.freeVariables(List.of(left, right));
        Var key = new Var("k", Type.INT, Var.Role.BOUND);
        while (taken.contains(key)) {
          key = key.as(Var.Role.BOUND, key.serial() + 1);
        }
        return forAll(key, equalAt(left, right, key, map.value()));
      }
    }
    List<Expr> parts = new ArrayList<>();
    for (int i = 0; i < keys.size(); i++) {
      parts.add(
          equalAt(left, right, keys.get(i), type.parts().get(type instanceof Type.Struct ? i : 1)));
    }
    return keys.isEmpty() ? Exprs.same(left, right) : Exprs.all(parts);
  }

  private static Expr equalAt(Expr left, Expr right, Expr key, Type type) {
    return equal(
        read(Exprs.app(Op.PART, left, key), type),
        read(Exprs.app(Op.PART, right, key), type),
        type);
  }

  private static Expr forAll(Var key, Expr body) {
    return body instanceof Expr.Quant inner
        ? new Expr.Quant(
            true, Stream.concat(Stream.of(key), inner.variables().stream()).toList(), inner.body())
        : new Expr.Quant(true, List.of(key), body);
  }
}
