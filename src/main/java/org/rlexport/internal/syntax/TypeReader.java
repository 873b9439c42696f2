package org.rlexport.internal.syntax;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.antlr.v4.runtime.ParserRuleContext;
import org.rlexport.internal.model.Definition;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Failure;
import org.rlexport.internal.model.Limits;
import org.rlexport.internal.model.Span;
import org.rlexport.internal.model.Spelling;
import org.rlexport.internal.model.Type;
import org.rlexport.internal.model.Typed;
import org.rlexport.internal.model.Var;
import org.rlexport.internal.syntax.grammar.RlParser.BoundContext;
import org.rlexport.internal.syntax.grammar.RlParser.ExprContext;
import org.rlexport.internal.syntax.grammar.RlParser.NameContext;
import org.rlexport.internal.syntax.grammar.RlParser.TypeContext;
import org.rlexport.internal.syntax.grammar.RlParser.TypeDeclarationContext;

/** Reads types and their declarations. */
record TypeReader(Declarations declared) {
  private static final List<Type> BASIC = List.of(Type.INT, Type.NAT, Type.BOOL);

  void declaration(TypeDeclarationContext line) {
    if (line.exception == null) {
      declared.errors.declaring(
          List.of(line.name()), () -> declared.types.declare(line.name(), declared(line)));
    }
  }

  private Type declared(TypeDeclarationContext line) {
    String name = line.name().getText();
    if (line.type() != null) {
      return type(line.type());
    } else if (line.groups() != null) {
      Table<Var> fields = new Table<>("field", declared.places, declared.errors);
      declared.declare(line.groups(), Var.Role.BOUND, fields);
      List<Type> types = fields.all().stream().map(Var::type).toList();
      if (types.contains(Type.DATA)) {
        throw new Errors.Consequence();
      }
      return limited(new Type.Struct(name, List.copyOf(fields.names()), types), line.name());
    }
    List<NameContext> names = line.names().name();
    Type.Enumeration type =
        new Type.Enumeration(name, names.stream().map(NameContext::getText).toList());
    for (Expr.Label label : type.labels()) {
      declared.requireUnambiguous(names.get(label.index()), declared.labels);
      declared.labels.declare(names.get(label.index()), label);
    }
    return type;
  }

  Type type(TypeContext type) {
    List<BoundContext> bounds = type.bound();
    if (type.expr() != null) {
      return word(operand(type.expr()));
    } else if (bounds.isEmpty()) {
      Type key = type(type.type(0));
      Type value = type(type.type(1));
      return limited(declared.places.at(type.type(0), () -> Type.map(key, value)), type);
    } else if (bounds.size() == 1) {
      return named(bounds.get(0));
    }
    Type.Range range = new Type.Range(bound(bounds.get(0)), bound(bounds.get(1)));
    if (range.low().compareTo(range.high()) > 0) {
      throw declared.places.error(type, "the range " + range + " is empty");
    }
    return range;
  }

  private Type limited(Type type, ParserRuleContext place) {
    if (!type.isSmall()) {
      throw Failure.pastLimit(
          declared.places.of(place),
          "this type has more than the limit of " + Limits.TYPE_PARTS + " parts");
    }
    return type;
  }

  private Type named(BoundContext bound) {
    if (bound.name() == null || bound.MINUS() != null) {
      throw declared.places.error(bound, "expected a type but found '" + bound.getText() + "'");
    }
    String name = bound.name().getText();
    Map<String, Type> known = new HashMap<>();
    BASIC.forEach(type -> known.put(type.toString(), type));
    Type type = declared.types.find(name) == null ? known.get(name) : declared.types.find(name);
    if (type == null) {
      List<String> names =
          Stream.concat(known.keySet().stream(), declared.types.names().stream()).toList();
      throw declared.errors.unknown(
          name,
          () ->
              declared.places.error(
                  bound, "unknown type '" + name + "'", Spelling.hint(name, names)));
    }
    return type;
  }

  /** The word of a constant width. */
  Type.Word word(Operand width) {
    BigInteger bits = constant(width, "a width");
    if (bits.signum() <= 0 || bits.compareTo(BigInteger.valueOf(Limits.WORD_BITS)) > 0) {
      throw Failure.invalid(
          width.span(), "a width is from 1 to " + Limits.WORD_BITS + ", not " + bits);
    }
    return new Type.Word(bits.intValue());
  }

  private BigInteger bound(BoundContext bound) {
    Span span = declared.places.of(bound);
    BigInteger value;
    if (bound.NUMBER() != null) {
      value = Bounds.literal(bound.NUMBER().getText(), span);
    } else if (bound.expr() != null) {
      value = constant(operand(bound.expr()), "a bound");
    } else {
      Definition constant = declared.definitions.resolve(bound.name());
      value =
          constant(
              new Operand(Typed.of(constant.call(constant.explicitParameters())), span, false),
              "a bound");
    }
    return bound.MINUS() == null ? value : value.negate();
  }

  private Operand operand(ExprContext expr) {
    return new ExpressionReader(declared).term(expr, Environment.STATE);
  }

  private BigInteger constant(Operand operand, String role) {
    if (declared.meter.constant(operand.integer(), operand.span()) instanceof Expr.Num num) {
      return num.value();
    }
    throw Failure.invalid(operand.span(), role + " must be a constant");
  }
}
