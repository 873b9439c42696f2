package org.rlexport.internal.isabelle;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.rlexport.internal.model.Definition;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Machine;
import org.rlexport.internal.model.Var;
import org.rlexport.internal.plan.Literal;

/** Numbers the distinct terms of a proof file from 1, each after its operands. */
final class TermTable {
  private final Names names;
  private final StoreLayout layout;
  private final Set<Definition> known;
  private final Map<Expr, Integer> numbers = new HashMap<>();
  private final IdentityHashMap<Expr, Integer> byIdentity = new IdentityHashMap<>();
  private final List<String> entries = new ArrayList<>();
  private final List<String> definitions = new ArrayList<>();

  /** Definitions beyond the stated ones serve the proof alone, and the proof file makes them. */
  TermTable(Machine machine, Names names, StoreLayout layout, Set<Definition> stated) {
    this.names = names;
    this.layout = layout;
    this.known = new HashSet<>(stated);
    machine.variables().forEach(this::number);
  }

  int number(Expr expr) {
    Integer number = numbers.get(expr);
    if (number == null) {
      String entry = entry(expr);
      entries.add(entry);
      number = entries.size();
      numbers.put(expr, number);
    }
    return number;
  }

  List<Integer> numbers(List<? extends Expr> exprs) {
    List<Integer> all = new ArrayList<>(exprs.size());
    for (Expr expr : exprs) {
      all.add(number(expr));
    }
    return all;
  }

  /** The number of the literal's formula, negative if the literal is. */
  int number(Literal literal) {
    // Clauses repeat large formulas, and comparing those with an equal copy takes their size.
    int formula = byIdentity.computeIfAbsent(literal.formula(), this::number);
    return literal.positive() ? formula : -formula;
  }

  private String entry(Expr expr) {
    if (expr instanceof Expr.App app) {
      List<Integer> operands = numbers(app.args());
      return switch (app.op()) {
        case GT -> Data.list("lt", operands.get(1), operands.get(0));
        case GE -> Data.list("le", operands.get(1), operands.get(0));
        default -> Data.list(app.op().name().toLowerCase(Locale.ROOT), operands);
      };
    } else if (expr instanceof Expr.Call call) {
      define(call.definition());
      return Data.list("call", names.of(call.definition()), numbers(call.args()));
    } else if (expr instanceof Expr.Quant quant) {
      return Data.list(quantifier(quant), numbers(quant.variables()), number(quant.matrix()));
    } else if (expr instanceof Var variable && layout.isVariable(variable)) {
      return Data.list(HolPrinter.type(variable), layout.number(variable));
    } else if (expr instanceof Var) {
      return expr.equals(Var.NODE) ? "node" : HolPrinter.type(expr);
    } else if (expr instanceof Expr.Named node) {
      return String.valueOf(node.index());
    }
    return expr.isBool() ? Data.list(expr) : expr.toString();
  }

  static String quantifier(Expr.Quant quant) {
    return quant.universal() ? "forall" : "exists";
  }

  private void define(Definition definition) {
    if (known.add(definition)) {
      List<Var> parameters = new ArrayList<>();
      definition
          .parameters()
          .forEach(p -> parameters.add(new Var("", p.type(), Var.Role.FRESH, parameters.size())));
      int body = number(new Expr.Call(definition, List.copyOf(parameters)).unfold());
      Stream<String> types =
          Stream.concat(parameters.stream(), Stream.of(definition.body())).map(HolPrinter::type);
      definitions.add(
          Data.list(names.of(definition), Data.list(types), Data.list(numbers(parameters)), body));
    }
  }

  /** The proof's own definitions, then the terms. */
  String render() {
    return Data.lines(definitions) + "\n" + Data.lines(entries);
  }
}
