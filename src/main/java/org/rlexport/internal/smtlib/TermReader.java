package org.rlexport.internal.smtlib;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Op;
import org.rlexport.internal.model.Type;
import org.rlexport.internal.model.Var;
import org.rlexport.internal.syntax.Bounds;

/** Reads terms and checks their sorts. A {@code let} shares its value and copies nothing. */
final class TermReader {
  private static final Pattern NEGATIVE = Pattern.compile("-[0-9]+");

  private final Signature signature;
  private final TermStore terms;
  private final Map<String, Deque<Expr>> locals = new HashMap<>();

  TermReader(Signature signature) {
    this.signature = signature;
    this.terms = signature.terms;
  }

  static Type sort(Sexp sort) {
    return switch (sort.text()) {
      case "Int" -> Type.INT;
      case "Bool" -> Type.BOOL;
      default -> throw Unsupported.unknown("sort", sort, List.of("Int", "Bool"));
    };
  }

  static String show(List<Type> sorts) {
    return sorts.stream()
        .map(sort -> sort == Type.BOOL ? "Bool" : "Int")
        .collect(Collectors.joining(" ", "(", ")"));
  }

  /** Brings the variables of {@code ((name sort) ...)} into scope. */
  List<Var> bind(Sexp list) {
    List<Var> variables = new ArrayList<>();
    for (Sexp pair : list.list("a list of (NAME SORT)")) {
      Var variable =
          terms.variable(pair.shaped(2, 2, "(NAME SORT)").item(0).symbol(), sort(pair.item(1)));
      push(variable.name(), variable);
      variables.add(variable);
    }
    return variables;
  }

  Expr term(Sexp term, Type type) {
    return Operators.ofSort(term, term(term), type == Type.BOOL);
  }

  private Expr term(Sexp term) {
    if (term.kind() == Sexp.Kind.NUMERAL) {
      return new Expr.Num(Bounds.literal(term.text(), term.span()));
    } else if (term.kind() == Sexp.Kind.SYMBOL) {
      return symbol(term);
    } else if (term.items().size() == 2 && isDivisible(term.item(0))) {
      Expr rest =
          signature.divisions.divide(
              Op.MOD,
              term(term.item(1), Type.INT),
              term(term.item(0).item(2), Type.INT),
              term.span());
      return terms.app(Op.EQ, rest, Exprs.ZERO);
    }
    Signature.Meaning function =
        term.items().isEmpty() || term.item(0).kind() != Sexp.Kind.SYMBOL
            ? null
            : signature.find(term.head());
    if (function != null) {
      return call(term, function, term.tail());
    }
    return switch (term.head()) {
      case "let" -> let(term.shaped(3, 3, "(let ((NAME TERM) ...) TERM)"));
      case "forall", "exists" ->
          quantifier(term.shaped(3, 3, "(" + term.head() + " ((NAME SORT) ...) TERM)"));
      case "!" -> term(term.shaped(2, Integer.MAX_VALUE, "(! TERM ATTRIBUTE ...)").item(1));
      default -> builtIn(term);
    };
  }

  private static boolean isDivisible(Sexp head) {
    return head.head().equals("_")
        && head.items().size() == 3
        && head.item(1).text().equals("divisible");
  }

  private Expr symbol(Sexp symbol) {
    String name = symbol.symbol();
    Deque<Expr> values = locals.get(name);
    if (values != null && !values.isEmpty()) {
      return values.getFirst();
    }
    Signature.Meaning constant = signature.find(name);
    if (constant != null) {
      return call(symbol, constant, List.of());
    } else if (name.equals("true") || name.equals("false")) {
      return new Expr.Bool(name.equals("true"));
    } else if (NEGATIVE.matcher(name).matches()) {
      return new Expr.Num(Bounds.literal(name.substring(1), symbol.span()).negate());
    }
    List<String> known = new ArrayList<>(signature.symbols());
    locals.entrySet().stream()
        .filter(e -> !e.getValue().isEmpty())
        .forEach(e -> known.add(e.getKey()));
    known.addAll(List.of("true", "false"));
    throw Unsupported.unknown("name", symbol, known);
  }

  private Expr call(Sexp call, Signature.Meaning function, List<Sexp> given) {
    if (given.size() != function.parameters().size()) {
      throw Operators.arity(
          call, function.name(), String.valueOf(function.parameters().size()), given.size());
    }
    List<Expr> args = new ArrayList<>();
    for (int i = 0; i < given.size(); i++) {
      Expr arg = term(given.get(i), function.parameters().get(i).type());
      if (terms.isQuantified(arg) || terms.hasPredicate(arg)) {
        throw given.get(i).error("a quantifier or a predicate inside an argument is not supported");
      }
      args.add(arg);
    }
    terms.at(call.span());
    return signature.apply(function, args);
  }

  private Expr builtIn(Sexp call) {
    if (!Operators.NAMES.contains(call.head())) {
      List<String> known = new ArrayList<>(signature.symbols());
      known.addAll(Operators.NAMES);
      throw Unsupported.unknown("function", call, known);
    }
    List<Expr> args = new ArrayList<>();
    for (Sexp arg : call.tail()) {
      args.add(term(arg));
    }
    terms.at(call.span());
    return signature.operators.apply(call, args);
  }

  /** SyGuS 1 writes a sort between each name and its value. */
  private Expr let(Sexp let) {
    Map<String, Expr> values = new LinkedHashMap<>();
    for (Sexp binding : let.item(1).list("a list of (NAME TERM)")) {
      String name = binding.shaped(2, 3, "(NAME TERM)").item(0).symbol();
      Expr value =
          binding.items().size() == 2
              ? term(binding.item(1))
              : term(binding.item(2), sort(binding.item(1)));
      if (values.put(name, value) != null) {
        throw binding.item(0).error("this 'let' binds '" + name + "' twice");
      }
      terms.label(value, name);
    }
    values.forEach(this::push);
    Expr body = term(let.item(2));
    values.keySet().forEach(this::pop);
    return body;
  }

  private Expr quantifier(Sexp quantifier) {
    List<Var> variables = bind(quantifier.item(1));
    Expr body = term(quantifier.item(2), Type.BOOL);
    variables.forEach(variable -> pop(variable.name()));
    return terms.quantify(quantifier.head().equals("forall"), variables, body);
  }

  private void push(String name, Expr value) {
    locals.computeIfAbsent(name, key -> new ArrayDeque<>(1)).push(value);
  }

  private void pop(String name) {
    Objects.requireNonNull(locals.get(name)).pop();
  }
}
