package org.rlexport.internal.syntax;

import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.antlr.v4.runtime.ParserRuleContext;
import org.antlr.v4.runtime.Token;
import org.jspecify.annotations.Nullable;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Fact;
import org.rlexport.internal.model.ProcessFamily;
import org.rlexport.internal.model.Span;
import org.rlexport.internal.model.Type;
import org.rlexport.internal.model.Typed;
import org.rlexport.internal.model.Using;
import org.rlexport.internal.model.Var;
import org.rlexport.internal.syntax.grammar.RlLexer;
import org.rlexport.internal.syntax.grammar.RlParser.AtomContext;
import org.rlexport.internal.syntax.grammar.RlParser.ExprContext;
import org.rlexport.internal.syntax.grammar.RlParser.FieldContext;
import org.rlexport.internal.syntax.grammar.RlParser.MeasureContext;
import org.rlexport.internal.syntax.grammar.RlParser.ReferenceContext;
import org.rlexport.internal.syntax.grammar.RlParser.SelectorContext;
import org.rlexport.internal.syntax.grammar.RlParser.UpdateContext;

/** Reads expressions, and what steps and declarations attach to them. It recovers from errors. */
final class ExpressionReader {
  private final Declarations declared;
  private final Places places;
  private final NameResolver names;

  ExpressionReader(Declarations declared) {
    this.declared = declared;
    this.places = declared.places;
    this.names = new NameResolver(declared);
  }

  Operand term(ExprContext expr, Environment environment) {
    return new OperatorReader(this, declared, expr).read(environment);
  }

  Expr formula(ExprContext expr, Environment environment) {
    return conjunct(term(expr, environment), expr.getStart(), expr.getStop());
  }

  /** The formula that stands between two tokens, with a note of that. */
  Expr conjunct(Operand operand, Token first, Token last) {
    Expr formula = formula(operand);
    declared.wording.note(formula, places.source(), first.getStartIndex(), last.getStopIndex());
    return formula;
  }

  Expr formula(Operand operand) {
    return declared.errors.attempt(operand::formula, Expr.TRUE);
  }

  /** The operand that a typing rule makes, if it applies. */
  Operand made(Supplier<Typed> rule, Span span, boolean quantified) {
    return declared.errors.attempt(
        () -> {
          Typed typed = Places.at(span, rule);
          return new Operand(
              new Typed(declared.meter.check(typed.expr(), span), typed.type()), span, quantified);
        },
        Operand.BROKEN);
  }

  List<Operand> terms(List<ExprContext> exprs, Environment environment) {
    return exprs.stream().map(expr -> term(expr, environment)).toList();
  }

  /** The arguments of a call, one for each of the parameters. */
  List<Expr> arguments(ReferenceContext call, List<Var> parameters, Environment environment) {
    return names.values(
        call, terms(call.expr(), environment), parameters.stream().map(Var::type).toList());
  }

  /** The parts of a {@code decreases} clause, if there is one. */
  List<Expr> measure(@Nullable MeasureContext clause, Environment environment) {
    return terms(clause == null ? List.of() : clause.expr(), environment).stream()
        .map(part -> declared.errors.attempt(() -> part.value(Type.INT, "a measure"), Exprs.ZERO))
        .toList();
  }

  /** A fact as a {@code using} clause offers it. */
  Using using(ReferenceContext call, Environment environment) {
    Fact fact = declared.facts.resolve(call.name());
    return new Using(
        fact, call.expr().isEmpty() ? List.of() : arguments(call, fact.parameters(), environment));
  }

  Operand atom(AtomContext atom, Environment environment) {
    ProcessFamily process = names.qualifier(atom, environment);
    Operand operand =
        process == null
            ? primary(atom, environment)
            : made(
                () ->
                    names.qualified(
                        atom, process, terms(atom.reference().expr(), environment), environment),
                places.of(atom),
                false);
    List<SelectorContext> selectors = atom.selector();
    for (SelectorContext selector : selectors.subList(process == null ? 0 : 1, selectors.size())) {
      Typed.Place whole = operand.content().place();
      List<Operand> parts = operands(selector, whole, environment);
      Span span = places.between(atom.getStart(), selector.getStop());
      operand =
          operand.isBroken() ? operand : made(() -> selected(whole, selector, parts), span, false);
    }
    return operand;
  }

  private Operand primary(AtomContext atom, Environment environment) {
    Token last = atom.selector().isEmpty() ? atom.getStop() : atom.getStart();
    Span span =
        atom.getChild(0) instanceof ParserRuleContext phrase
            ? places.of(phrase)
            : places.between(atom.getStart(), last);
    if (atom.expr() != null) {
      Operand inner = term(atom.expr(), environment);
      return new Operand(inner.content(), span, inner.quantified());
    } else if (atom.construction() != null) {
      List<Operand> values =
          terms(atom.construction().field().stream().map(FieldContext::expr).toList(), environment);
      return made(() -> names.construction(atom.construction(), values), span, false);
    } else if (atom.reference() != null && atom.AT() == null) {
      List<Operand> arguments = terms(atom.reference().expr(), environment);
      Operand result =
          made(() -> names.reference(atom.reference(), arguments, environment), span, false);
      return new Operand(
          result.content(),
          span,
          arguments.stream().anyMatch(Operand::quantified)
              || (result.content().expr() instanceof Expr.Call call
                  && call.definition().isQuantified()));
    }
    Supplier<Expr> constant =
        () ->
            switch (atom.getStart().getType()) {
              case RlLexer.NUMBER -> new Expr.Num(Bounds.literal(atom.getStart().getText(), span));
              case RlLexer.AT -> names.at(atom, environment);
              default -> Expr.bool(atom.getStart().getType() == RlLexer.TRUE);
            };
    return made(() -> Typed.of(constant.get()), span, false);
  }

  /** The keys and values in brackets. In a record, the keys are fields and are not read here. */
  private List<Operand> operands(
      SelectorContext selector, Typed.Place whole, Environment environment) {
    List<ExprContext> parts = selector.expr();
    boolean fields = parts.size() > 1 && !(whole.type() instanceof Type.Mapping);
    return IntStream.range(0, parts.size())
        .mapToObj(i -> fields && i % 2 == 0 ? Operand.BROKEN : term(parts.get(i), environment))
        .toList();
  }

  private Typed selected(Typed.Place whole, SelectorContext selector, List<Operand> parts) {
    if (parts.size() < 2) {
      return below(whole, selector, parts).value();
    }
    Typed table = whole.whole();
    for (int i = 0; i < parts.size(); i += 2) {
      Typed.Place all = table.place();
      ExprContext field = selector.expr(i);
      Typed.Place place =
          table.type() instanceof Type.Struct ? names.field(all, field) : at(all, parts.get(i));
      table = parts.get(i + 1).value("a map or a record").map(place::with);
    }
    return table;
  }

  /** The place that the left side of an assignment names. */
  Typed.Place target(UpdateContext update, Environment environment) {
    Typed.Place place = names.assigned(update.name(), environment);
    if (place.type().equals(Type.DATA)) {
      throw new Errors.Consequence();
    }
    for (SelectorContext selector : update.selector()) {
      Typed.Place whole = place;
      if (selector.expr().size() > 1) {
        throw places.error(selector, "only a variable or a part of one can be assigned");
      }
      place =
          places.at(
              update.name(), () -> below(whole, selector, operands(selector, whole, environment)));
    }
    return place;
  }

  private Typed.Place below(Typed.Place whole, SelectorContext selector, List<Operand> parts) {
    return parts.isEmpty() ? names.field(whole, selector.name()) : at(whole, parts.get(0));
  }

  /** An error is the key's only if the whole is a map. */
  private static Typed.Place at(Typed.Place whole, Operand key) {
    return whole.type() instanceof Type.Mapping
        ? key.value("a key").map(whole::at)
        : whole.at(key.content());
  }
}
