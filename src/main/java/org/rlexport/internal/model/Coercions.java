package org.rlexport.internal.model;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * Recovers types from sorts, so that an expression can be shown as a user would write it. The model
 * holds an enumeration's value or a Boolean in a table as an integer, and a search may compute with
 * that. For printing, {@link #TRUE} and {@link #FALSE} are such Booleans.
 */
public final class Coercions {
  static final Expr.Label TRUE = new Expr.Label("true", 1, Type.BOOL);
  static final Expr.Label FALSE = new Expr.Label("false", 0, Type.BOOL);

  private Coercions() {}

  /** The type that an expression has by its variables, calls and names. */
  public static Type typeOf(Expr expr) {
    if (expr instanceof Expr.Call call) {
      return call.definition().type();
    } else if (!(expr instanceof Expr.App) || expr.isBool()) {
      return Typed.of(expr).type();
    }
    Expr.App app = (Expr.App) expr;
    if (app.is(Op.ITE)) {
      Type yes = typeOf(app.arg(1));
      return yes.isInteger() || (app.sort() == Sort.INT && !yes.equals(typeOf(app.arg(2))))
          ? Type.INT
          : yes;
    } else if (app.is(Op.PART)) {
      return partOf(tableOf(app), app.arg(1));
    } else if (app.is(Op.UPDATE)) {
      return tableOf(app);
    } else if (app.is(Op.FILLED)) {
      return new Type.Mapping(Type.DATA, typeOf(app.arg(0)));
    }
    Type inner = app.is(Op.BOX) || app.is(Op.UNBOX) ? typeOf(app.arg(0)) : Type.INT;
    return inner.sort() == Sort.DATA ? Type.INT : inner;
  }

  /** The type of the table that is read or written. */
  static Type tableOf(Expr.App access) {
    return access.arg(1) instanceof Expr.Label label && label.owner() instanceof Type.Struct record
        ? record
        : typeOf(access.arg(0));
  }

  static Type partOf(Type table, Expr key) {
    if (table instanceof Type.Struct record) {
      return key(table, key) instanceof Expr.Label field && field.owner().equals(record)
          ? record.types().get(field.index())
          : Type.DATA;
    }
    return table instanceof Type.Mapping map ? map.value() : Type.DATA;
  }

  /** A key as a table of this type takes it. */
  static Expr key(Type table, Expr key) {
    if (table instanceof Type.Struct record) {
      return named(key, record.labels()).orElse(key);
    }
    return table instanceof Type.Mapping map ? to(key, map.key()) : key;
  }

  /** An equal expression that prints as a value of the type, if it is one. */
  public static Expr to(Expr expr, Type type) {
    if (expr.isBool() || type.equals(Type.DATA)) {
      return expr;
    } else if (expr.sort() == Sort.DATA) {
      return table(expr, type);
    }
    Type own = typeOf(expr);
    if (own.isLike(type)) {
      return expr;
    } else if (expr instanceof Expr.App app && app.is(Op.ITE)) {
      return Exprs.app(Op.ITE, app.arg(0), to(app.arg(1), type), to(app.arg(2), type));
    } else if (type.isInteger()) {
      return cases(expr, labels(own), label -> Exprs.num(label.index()));
    }
    return named(expr, labels(type)).orElseGet(() -> cases(expr, labels(type), label -> label));
  }

  static List<Expr.Label> labels(Type type) {
    if (type instanceof Type.Enumeration enumeration) {
      return enumeration.labels();
    }
    return type.equals(Type.BOOL) ? List.of(FALSE, TRUE) : List.of();
  }

  static Optional<Expr> named(Expr constant, List<Expr.Label> labels) {
    return labels.stream()
        .filter(
            label ->
                Tables.isConstant(constant)
                    && Tables.constant(constant).equals(Tables.constant(label)))
        .findFirst()
        .map(label -> label);
  }

  private static Expr cases(Expr expr, List<Expr.Label> labels, Function<Expr.Label, Expr> result) {
    if (labels.isEmpty() || expr instanceof Expr.Label) {
      return expr instanceof Expr.Label label ? Exprs.num(label.index()) : expr;
    }
    Expr chain = result.apply(labels.get(0));
    for (Expr.Label label : labels.subList(1, labels.size())) {
      chain =
          Exprs.app(
              Op.ITE, Exprs.app(Op.EQ, expr, Exprs.num(label.index())), result.apply(label), chain);
    }
    return chain;
  }

  private static Expr table(Expr expr, Type type) {
    if (!(expr instanceof Expr.App app) || app.is(Op.PART)) {
      return expr;
    } else if (app.is(Op.ITE)) {
      return Exprs.app(Op.ITE, app.arg(0), to(app.arg(1), type), to(app.arg(2), type));
    } else if (type instanceof Type.Struct record) {
      Expr whole = Tables.BLANK;
      for (Expr.Label field : record.labels()) {
        whole = Exprs.app(Op.UPDATE, whole, field, Tables.part(app, field));
      }
      return root(app).is(Op.FILLED) ? whole : app;
    } else if (type instanceof Type.Mapping map && app.is(Op.UPDATE)) {
      return Exprs.app(
          Op.UPDATE, to(app.arg(0), map), key(map, app.arg(1)), to(app.arg(2), map.value()));
    } else if (type instanceof Type.Mapping map) {
      return Exprs.app(Op.FILLED, to(app.is(Op.BOX) ? app : app.arg(0), map.value()));
    }
    return app.is(Op.BOX) ? Exprs.app(Op.BOX, to(app.arg(0), type)) : app;
  }

  /** What a chain of writes starts from. */
  static Expr root(Expr table) {
    Expr rest = table;
    while (rest.is(Op.UPDATE)) {
      rest = rest.children().get(0);
    }
    return rest;
  }
}
