package org.rlexport.internal.model;

import java.util.List;
import java.util.stream.Stream;

/**
 * An expression with its type as the user sees it. These are the typing rules of both front ends,
 * and the definitions of all that they reduce to other operators. Each throws {@link TypeError}.
 */
public record Typed(Expr expr, Type type) {
  /**
   * A variable, a name of an enumeration, a call, or whatever yields a plain integer or Boolean.
   */
  public static Typed of(Expr expr) {
    if (expr instanceof Expr.Call call) {
      Type type = call.definition().type();
      return new Typed(type.sort() == call.sort() ? call : Exprs.app(Op.EQ, call, Exprs.ONE), type);
    } else if (expr instanceof Expr.Label label) {
      return new Typed(label, label.owner());
    }
    return new Typed(expr, expr instanceof Var variable ? variable.type() : Type.of(expr.sort()));
  }

  /** The expression, which must be like the given type. */
  public Expr as(Type wanted) {
    if (expr.is(Op.FILLED) && type.isOpen() && wanted instanceof Type.Mapping map) {
      Type value = type.parts().get(1);
      Expr part = expr.children().get(0);
      if (depth(wanted) > depth(type)) {
        return Exprs.app(Op.FILLED, as(map.value()));
      } else if (!value.equals(Type.BOOL)
          && (value.sort() == Sort.DATA || value.isLike(map.value()))) {
        Typed each = new Typed(part.is(Op.BOX) ? part.children().get(0) : part, value);
        return Exprs.app(Op.FILLED, Tables.stored(each.assignedTo(map.value())));
      }
    }
    if (!type.isLike(wanted)) {
      throw new TypeError("expected " + wanted.phrase() + " but this is " + type.phrase());
    }
    return expr;
  }

  /** The same, wrapped if the type is a word that may not hold it. */
  public Expr assignedTo(Type wanted) {
    Expr value = as(wanted);
    if (!(wanted instanceof Type.Word word)) {
      return value;
    } else if (value instanceof Expr.Num num) {
      return new Expr.Num(num.value().mod(word.modulus()));
    }
    Expr modulus = new Expr.Num(word.modulus());
    boolean fits =
        (value.is(Op.MOD) && value.children().get(1).equals(modulus))
            || (value instanceof Var variable
                && variable.role() != Var.Role.PARAMETER
                && variable.type().equals(word));
    return fits ? value : Exprs.app(Op.MOD, value, modulus);
  }

  private static int depth(Type type) {
    return type instanceof Type.Mapping map ? 1 + depth(map.value()) : 0;
  }

  /** The type of both this and another. */
  private Type shared(Typed other) {
    if (type.isInteger()) {
      return Type.INT;
    }
    return type.isOpen() && other.type instanceof Type.Mapping ? other.type : type;
  }

  public Expr equalTo(Typed other) {
    Type both = shared(other);
    return Tables.equal(as(both), other.as(both), both);
  }

  public Expr differentFrom(Typed other) {
    Expr equal = equalTo(other);
    return type.sort() == Sort.INT
        ? new Expr.App(Op.NE, equal.children())
        : Exprs.app(Op.NOT, equal);
  }

  /** {@code if condition then this else other}. */
  public Typed orElse(Expr condition, Typed other) {
    Type both = shared(other);
    return new Typed(Exprs.app(Op.ITE, condition, as(both), other.as(both)), both);
  }

  /** The map that is this everywhere. */
  public Typed filled() {
    return new Typed(Exprs.app(Op.FILLED, Tables.stored(expr)), new Type.Mapping(Type.DATA, type));
  }

  /** The record with these values of its fields, in order. */
  public static Typed record(Type.Struct type, List<Typed> values) {
    Expr table = Tables.BLANK;
    for (Expr.Label field : type.labels()) {
      Expr value = values.get(field.index()).assignedTo(type.types().get(field.index()));
      table = Exprs.app(Op.UPDATE, table, field, Tables.stored(value));
    }
    return new Typed(table, type);
  }

  /** A part of a map or record, which can be read or replaced. */
  public record Place(Typed whole, List<Expr> path, Type type) {
    public Typed value() {
      Expr part = whole.expr;
      for (Expr key : path) {
        part = Exprs.app(Op.PART, part, key);
      }
      return path.isEmpty() ? whole : new Typed(Tables.read(part, type), type);
    }

    /** The whole with another value here. */
    public Typed with(Typed value) {
      Expr fitted = value.assignedTo(type);
      return new Typed(
          path.isEmpty() ? fitted : Tables.written(whole.expr, path, Tables.stored(fitted)),
          whole.type);
    }

    public Place at(Typed key) {
      if (!(type instanceof Type.Mapping map)) {
        throw new TypeError("expected a map but this is " + type.phrase());
      } else if (map.key().equals(Type.DATA) && path.isEmpty()) {
        Type settled = Type.map(key.type, map.value());
        return new Typed(whole.as(settled), settled).place().at(key);
      } else if (key.type instanceof Type.Struct record) {
        Place place = this;
        for (String field : record.names()) {
          place = place.at(key.place().field(field).value());
        }
        return place;
      }
      Type wanted =
          map.key().equals(Type.DATA) && key.type.sort() != Sort.DATA ? key.type : map.key();
      return below(Tables.numbered(key.as(wanted)), map.value());
    }

    public Place field(String name) {
      if (!(type instanceof Type.Struct record)) {
        throw new TypeError("expected a record but this is " + type.phrase());
      }
      int index = record.names().indexOf(name);
      if (index < 0) {
        throw new TypeError(
            "record '"
                + record
                + "' has no field '"
                + name
                + "', only "
                + String.join(", ", record.names()));
      }
      return below(record.labels().get(index), record.types().get(index));
    }

    private Place below(Expr key, Type part) {
      return new Place(whole, Stream.concat(path.stream(), Stream.of(key)).toList(), part);
    }
  }

  /** The whole of this value as a place. */
  public Place place() {
    return new Place(this, List.of(), type);
  }

  /** {@code a * 2 ^ n} or {@code a / 2 ^ n}, with a literal power computed. */
  public static Expr shift(Op op, Expr a, Expr n) {
    Expr power = Exprs.app(Op.POW, Exprs.num(2), n);
    return Exprs.app(op, a, n instanceof Expr.Num ? Evaluator.ground(power) : power);
  }

  /** The low bits of an integer, read in two's complement. */
  public static Expr signed(Expr a, Type.Word word) {
    Expr half = new Expr.Num(word.modulus().shiftRight(1));
    return Exprs.app(
        Op.SUB, Exprs.app(Op.MOD, Exprs.app(Op.ADD, a, half), new Expr.Num(word.modulus())), half);
  }
}
