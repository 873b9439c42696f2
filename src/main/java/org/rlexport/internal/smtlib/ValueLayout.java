package org.rlexport.internal.smtlib;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.rlexport.internal.model.Definition;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Identifiers;
import org.rlexport.internal.model.Op;
import org.rlexport.internal.model.Sort;
import org.rlexport.internal.model.Tables;
import org.rlexport.internal.model.Type;
import org.rlexport.internal.model.Var;

/**
 * How the values of each sort lie in integers and tables. A bit-vector is its unsigned value, and a
 * constructor without fields its number. Every table stands for exactly one value of a sort.
 */
final class ValueLayout {
  private final TermStore terms;
  private final LetSharing sharing;
  private final Map<SmtSort, Definition> equalities = new HashMap<>();

  ValueLayout(TermStore terms, LetSharing sharing) {
    this.terms = terms;
    this.sharing = sharing;
  }

  Type type(SmtSort sort) {
    if (sort instanceof SmtSort.BitVec bits) {
      return new Type.Word(bits.width());
    } else if (sort instanceof SmtSort.Datatype type && type.isEnumeration()) {
      return constructors(type);
    }
    return sort.equals(SmtSort.INT) ? Type.INT : sort.equals(SmtSort.BOOL) ? Type.BOOL : Type.DATA;
  }

  private static Type.Enumeration constructors(SmtSort.Datatype type) {
    return new Type.Enumeration(
        Identifiers.legal(type.name()),
        type.variants().stream().map(v -> Identifiers.legal(v.name())).toList());
  }

  /**
   * The keys of a datatype's table: the fields of all constructors, and last the constructor if
   * there are several.
   */
  private static List<Expr.Label> keys(SmtSort.Datatype type) {
    List<String> names = new ArrayList<>();
    type.variants().forEach(v -> v.fields().forEach(field -> names.add(Identifiers.legal(field))));
    if (type.variants().size() > 1) {
      names.add(Identifiers.legal(type.name() + "_constructor"));
    }
    return new Type.Struct(
            Identifiers.legal(type.name()), names, Collections.nCopies(names.size(), Type.DATA))
        .labels();
  }

  private static Expr key(SmtSort.Datatype type, int variant, int field) {
    return keys(type)
        .get(
            type.variants().stream().limit(variant).mapToInt(v -> v.fields().size()).sum() + field);
  }

  private static Expr tag(SmtSort.Datatype type) {
    return key(type, type.variants().size(), 0);
  }

  /** An integer as it is, and a Boolean as 0 or 1. */
  Expr numbered(Expr scalar) {
    return scalar.isBool() && !(scalar instanceof Expr.Bool)
        ? terms.app(Op.ITE, scalar, Exprs.ONE, Exprs.ZERO)
        : Tables.numbered(scalar);
  }

  /** A value as a part of a table. */
  Expr stored(Expr value) {
    return value.sort() == Sort.DATA ? value : terms.app(Op.BOX, numbered(value));
  }

  /** A part of a table as a value of a sort. */
  Expr read(Expr part, SmtSort sort) {
    return read(part, type(sort));
  }

  private Expr read(Expr part, Type type) {
    if (type.sort() == Sort.DATA) {
      return part;
    }
    Expr number = terms.app(Op.UNBOX, part);
    if (type instanceof Type.Finite range) {
      return terms.app(Op.MOD, number, new Expr.Num(range.high().add(BigInteger.ONE)));
    }
    return type.equals(Type.BOOL) ? terms.app(Op.EQ, number, Exprs.ONE) : number;
  }

  Expr construct(Term.Constructor made, List<Expr> fields) {
    SmtSort.Datatype type = made.type();
    Expr label = constructors(type).labels().get(made.variant());
    if (type.isEnumeration()) {
      return label;
    }
    Expr table = terms.app(Op.FILLED, stored(Exprs.ZERO));
    for (int i = 0; i < fields.size(); i++) {
      table = terms.app(Op.UPDATE, table, key(type, made.variant(), i), stored(fields.get(i)));
    }
    return type.variants().size() == 1
        ? table
        : terms.app(Op.UPDATE, table, tag(type), stored(label));
  }

  Expr field(Term.Selector selector, Expr value) {
    SmtSort.Datatype type = selector.type();
    return read(
        terms.app(Op.PART, value, key(type, selector.variant(), selector.field())),
        type.variants().get(selector.variant()).sorts().get(selector.field()));
  }

  Expr test(Term.Tester tester, Expr value) {
    SmtSort.Datatype type = tester.type();
    return type.variants().size() == 1
        ? Expr.TRUE
        : terms.app(Op.EQ, variant(type, value), constructors(type).labels().get(tester.variant()));
  }

  private Expr variant(SmtSort.Datatype type, Expr value) {
    return type.isEnumeration()
        ? value
        : read(terms.app(Op.PART, value, tag(type)), constructors(type));
  }

  /** That two values are equal. For tables, each sort has a definition that says it. */
  Expr equal(Expr left, Expr right, SmtSort sort) {
    if (sort.isScalar()) {
      return terms.app(left.isBool() ? Op.IFF : Op.EQ, left, right);
    }
    Definition equality = equalities.get(sort);
    if (equality == null) {
      Var a = terms.variable("a", Type.DATA);
      Var b = terms.variable("b", Type.DATA);
      equality = sharing.define("equal " + sort, List.of(a, b), agree(a, b, sort));
      equalities.put(sort, equality);
    }
    return terms.call(equality, List.of(left, right));
  }

  /** Arrays are equal at every key, and datatypes in their constructor and its fields. */
  private Expr agree(Expr left, Expr right, SmtSort sort) {
    if (sort instanceof SmtSort.ArraySort array) {
      Var key = terms.variable("k", array.key().isScalar() ? type(array.key()) : Type.INT);
      UnaryOperator<Expr> at =
          table -> read(terms.app(Op.PART, table, numbered(key)), array.value());
      return terms.quantify(
          true, List.of(key), equal(at.apply(left), at.apply(right), array.value()));
    }
    SmtSort.Datatype type = (SmtSort.Datatype) sort;
    boolean several = type.variants().size() > 1;
    List<Expr> parts =
        new ArrayList<>(
            several
                ? List.of(terms.app(Op.EQ, variant(type, left), variant(type, right)))
                : List.of());
    for (int v = 0; v < type.variants().size(); v++) {
      List<SmtSort> sorts = type.variants().get(v).sorts();
      for (int i = 0; i < sorts.size(); i++) {
        Term.Selector selector = new Term.Selector(type, v, i);
        Expr same = equal(field(selector, left), field(selector, right), sorts.get(i));
        parts.add(
            several ? terms.app(Op.IMPLIES, test(new Term.Tester(type, v), left), same) : same);
      }
    }
    return terms.app(Op.AND, parts);
  }
}
