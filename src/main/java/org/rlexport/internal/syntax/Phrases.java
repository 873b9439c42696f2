package org.rlexport.internal.syntax;

import java.util.List;
import java.util.StringJoiner;
import java.util.function.UnaryOperator;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Measures;
import org.rlexport.internal.model.Notation;
import org.rlexport.internal.model.Origin;
import org.rlexport.internal.model.Type;
import org.rlexport.internal.model.Using;
import org.rlexport.internal.model.Var;

/** Prints the expressions, binders and references of one declaration. */
record Phrases(Naming naming, Notation notation, UnaryOperator<Expr> lowering) {
  /** For a declaration that holds exactly these expressions. */
  static Phrases of(Naming naming, List<Expr> expressions, UnaryOperator<Expr> lowering) {
    return new Phrases(
        naming, naming.within(expressions.stream().map(lowering).toList(), null), lowering);
  }

  String print(Expr expr) {
    return notation.print(lowering.apply(expr));
  }

  String print(Expr expr, Type type) {
    return notation.print(lowering.apply(expr), type);
  }

  String measure(List<Expr> parts) {
    return Measures.clause(parts, this::print);
  }

  String groups(List<Var> variables) {
    return notation.groups(variables);
  }

  String parameters(List<Var> variables) {
    return variables.isEmpty() ? "" : "(" + groups(variables) + ")";
  }

  String arguments(List<Expr> values, List<Var> parameters) {
    StringJoiner text = new StringJoiner(", ", "(", ")").setEmptyValue("");
    for (int i = 0; i < values.size(); i++) {
      text.add(print(values.get(i), parameters.get(i).type()));
    }
    return text.toString();
  }

  /** The clause with a space before it, or nothing. */
  String using(List<Using> facts, List<Origin.Known> theorems) {
    StringJoiner text = new StringJoiner(", ", " using ", "").setEmptyValue("");
    facts.forEach(
        use ->
            text.add(
                naming.of(use.fact(), use.fact().name())
                    + arguments(use.arguments(), use.fact().parameters())));
    theorems.forEach(
        known ->
            text.add(
                naming.of(known.claim(), known.claim().name())
                    + arguments(known.arguments(), known.claim().parameters())));
    return text.toString();
  }
}
