package org.rlexport.internal.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.antlr.v4.runtime.ParserRuleContext;
import org.jspecify.annotations.Nullable;
import org.rlexport.internal.model.Definition;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Fact;
import org.rlexport.internal.model.Failure;
import org.rlexport.internal.model.Node;
import org.rlexport.internal.model.Op;
import org.rlexport.internal.model.Sort;
import org.rlexport.internal.model.Span;
import org.rlexport.internal.model.Spelling;
import org.rlexport.internal.model.Using;
import org.rlexport.internal.model.Var;
import org.rlexport.internal.syntax.grammar.RlLexer;
import org.rlexport.internal.syntax.grammar.RlParser.AtomContext;
import org.rlexport.internal.syntax.grammar.RlParser.ExprContext;
import org.rlexport.internal.syntax.grammar.RlParser.NameContext;
import org.rlexport.internal.syntax.grammar.RlParser.ReferenceContext;
import org.rlexport.internal.syntax.grammar.RlParser.UsingContext;

/** Resolves the names in expressions and checks their types. */
final class ExpressionReader {
  private static final Map<String, Op> BUILT_IN =
      Stream.of(Op.values())
          .filter(op -> op.rl().pieces().get(0).matches("[a-z]+\\("))
          .collect(Collectors.toMap(op -> op.rl().sign(), op -> op));

  private final Declarations declared;
  private final Places places;

  ExpressionReader(Declarations declared) {
    this.declared = declared;
    this.places = declared.places;
  }

  static boolean isBuiltIn(String name) {
    return BUILT_IN.containsKey(name);
  }

  Operand term(ExprContext expr, Environment environment) {
    return new OperatorReader(this, declared, expr).read(environment);
  }

  Expr formula(ExprContext expr, Environment environment) {
    return term(expr, environment).formula();
  }

  /** The arguments of a call, one for each of the parameters. */
  List<Expr> arguments(ReferenceContext call, List<Var> parameters, Environment environment) {
    return values(call, parameters.stream().map(Var::sort).toList(), environment);
  }

  private List<Expr> values(ReferenceContext call, List<Sort> sorts, Environment environment) {
    List<ExprContext> given = call.expr();
    if (given.size() != sorts.size()) {
      String wanted = sorts.size() + (sorts.size() == 1 ? " argument" : " arguments");
      throw places.error(
          call, "'" + call.name().getText() + "' takes " + wanted + ", not " + given.size());
    }
    List<Expr> values = new ArrayList<>();
    for (int i = 0; i < given.size(); i++) {
      values.add(term(given.get(i), environment).value(sorts.get(i), "an argument"));
    }
    return values;
  }

  /** The facts of a {@code using} clause, if there is one. */
  List<Using> using(@Nullable UsingContext clause, Environment environment) {
    List<Using> facts = new ArrayList<>();
    for (ReferenceContext call :
        clause == null ? List.<ReferenceContext>of() : clause.reference()) {
      Fact fact = declared.facts.resolve(call.name());
      facts.add(
          new Using(
              fact,
              call.expr().isEmpty() ? List.of() : arguments(call, fact.parameters(), environment)));
    }
    return facts;
  }

  Operand atom(AtomContext atom, Environment environment) {
    Span span = places.of(atom);
    Expr expr =
        switch (atom.getStart().getType()) {
          case RlLexer.NUMBER -> new Expr.Num(Bounds.literal(atom.getText(), span));
          case RlLexer.TRUE -> Expr.TRUE;
          case RlLexer.FALSE -> Expr.FALSE;
          case RlLexer.AT -> at(atom, environment);
          default -> atom.reference() == null ? null : reference(atom.reference(), environment);
        };
    if (expr == null) {
      Operand inner = term(atom.expr(), environment);
      return new Operand(inner.expr(), span, inner.quantified());
    }
    boolean quantified = expr instanceof Expr.Call call && call.definition().isQuantified();
    return new Operand(declared.meter.check(expr, span), span, quantified);
  }

  private Expr at(AtomContext atom, Environment environment) {
    needState(atom, "'at' reads the state", environment);
    Node node = declared.nodes.resolve(atom.name());
    return environment.source() == null
        ? Exprs.at(node)
        : new Expr.Bool(node.equals(environment.source()));
  }

  private Expr reference(ReferenceContext reference, Environment environment) {
    String name = reference.name().getText();
    boolean applied = reference.getChildCount() > 1;
    Var local = environment.find(name);
    Var variable = local == null ? declared.variables.find(name) : local;
    if (variable != null && !applied) {
      if (local == null) {
        needState(reference, "'" + name + "' is a variable of the machine", environment);
      }
      return variable;
    }
    Definition definition = declared.definitions.find(name);
    Op builtIn = BUILT_IN.get(name);
    if (definition != null
        && !(builtIn != null && applied && hasOtherArity(definition, reference))) {
      if (!definition.implicitParameters().isEmpty()) {
        needState(reference, "'" + name + "' reads the state", environment);
      }
      return definition.call(arguments(reference, definition.explicitParameters(), environment));
    } else if (builtIn != null) {
      return new Expr.App(builtIn, values(reference, builtIn.signature().operands(), environment));
    } else if (variable != null) {
      throw places.error(reference, "'" + name + "' is a variable and takes no arguments");
    }
    throw unknown(reference.name(), environment);
  }

  private static boolean hasOtherArity(Definition definition, ReferenceContext call) {
    return definition.explicitParameters().size() != call.expr().size();
  }

  private void needState(ParserRuleContext phrase, String cause, Environment environment) {
    if (environment.stateless() != null) {
      throw places.error(phrase, cause + ", but " + environment.stateless());
    }
  }

  private Failure unknown(NameContext name, Environment environment) {
    String text = name.getText();
    if (declared.nodes.find(text) != null) {
      return places.error(
          name, "'" + text + "' is a node, not a value", "did you mean 'at " + text + "'?");
    }
    List<String> known = environment.names();
    known.addAll(declared.variables.names());
    known.addAll(declared.definitions.names());
    known.addAll(BUILT_IN.keySet());
    known.addAll(List.of("true", "false"));
    return places.error(name, "unknown name '" + text + "'", Spelling.hint(text, known));
  }
}
