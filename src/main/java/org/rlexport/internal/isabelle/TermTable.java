package org.rlexport.internal.isabelle;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.rlexport.internal.model.Definition;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Machine;
import org.rlexport.internal.model.Op;
import org.rlexport.internal.model.Sort;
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
  private final NavigableSet<String> theories = new TreeSet<>();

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

  /** The library's theories of the operators among the terms. */
  NavigableSet<String> theories() {
    return theories;
  }

  private String entry(Expr expr) {
    if (expr.sort() == Sort.DATA) {
      Op.PART.symbol().map(HolLibrary::theory).ifPresent(theories::add);
    }
    if (expr instanceof Expr.App app) {
      return operation(app.op(), numbers(app.args()));
    } else if (expr instanceof Expr.Call call) {
      define(call.definition());
      return Sexps.list("call", names.of(call.definition()), numbers(call.args()));
    } else if (expr instanceof Expr.Quant quant) {
      return Sexps.list(quantifier(quant), numbers(quant.variables()), number(quant.matrix()));
    } else if (expr instanceof Var variable && layout.isVariable(variable)) {
      return Sexps.list("variable", HolPrinter.type(variable.sort()), layout.number(variable));
    } else if (expr instanceof Var) {
      return expr.equals(Var.NODE) ? "node" : HolPrinter.type(expr.sort());
    } else if (expr instanceof Expr.Named named) {
      return String.valueOf(named.index());
    }
    return expr.isBool() ? Sexps.list(expr) : expr.toString();
  }

  private String operation(Op op, List<Integer> operands) {
    Optional<Op.Symbol> symbol = op.symbol();
    if (symbol.isPresent()) {
      theories.add(HolLibrary.theory(symbol.get()));
      return Sexps.list("apply", symbol.get().isabelle(), operands);
    }
    return switch (op) {
      case GT -> Sexps.list("lt", operands.get(1), operands.get(0));
      case GE -> Sexps.list("le", operands.get(1), operands.get(0));
      default -> Sexps.list(op.name().toLowerCase(Locale.ROOT), operands);
    };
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
          Stream.concat(parameters.stream(), Stream.of(definition.body()))
              .map(part -> HolPrinter.type(part.sort()));
      definitions.add(
          Sexps.list(
              names.of(definition), Sexps.list(types), Sexps.list(numbers(parameters)), body));
    }
  }

  /** The proof's own definitions, then the terms. */
  String render() {
    return Sexps.lines(definitions) + "\n" + Sexps.lines(entries);
  }
}
