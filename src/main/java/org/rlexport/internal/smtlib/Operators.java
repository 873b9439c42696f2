package org.rlexport.internal.smtlib;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Failure;
import org.rlexport.internal.model.Op;
import org.rlexport.internal.model.Sort;

/** The functions of SMT-LIB's theories of Booleans and integers. */
record Operators(TermStore terms, EuclideanDivision divisions) {
  static final List<String> NAMES =
      List.of(
          "and",
          "or",
          "not",
          "=>",
          "implies",
          "xor",
          "=",
          "iff",
          "distinct",
          "ite",
          "<",
          "<=",
          ">",
          ">=",
          "+",
          "-",
          "*",
          "div",
          "mod",
          "abs");

  /** Applies the function that heads the list, which is one of {@link #NAMES}. */
  Expr apply(Sexp call, List<Expr> args) {
    return switch (call.head()) {
      case "and", "or" -> terms.app(named(call), checked(call, args, true, 0));
      case "=>", "implies" -> implication(checked(call, args, true, 1));
      case "xor" -> fold(checked(call, args, true, 1), (a, b) -> terms.app(Op.NOT, same(a, b)));
      case "=", "iff" -> chain(alike(call, args), this::same);
      case "distinct" -> distinct(alike(call, args));
      case "ite" -> conditional(call, exactly(call, args, 3));
      case "<", "<=", ">", ">=" -> comparison(named(call), call, args);
      case "+" -> terms.app(Op.ADD, checked(call, args, false, 1));
      case "-" -> terms.app(args.size() == 1 ? Op.NEG : Op.SUB, checked(call, args, false, 1));
      case "*" -> fold(checked(call, args, false, 1), (a, b) -> terms.app(Op.MUL, a, b));
      case "div" -> division(Op.DIV, call, args);
      case "mod" -> division(Op.MOD, call, exactly(call, args, 2));
      default -> plain(named(call), call, args);
    };
  }

  private static Op named(Sexp call) {
    return Stream.of(Op.values())
        .filter(op -> op.smtlib().equals(call.head()))
        .findFirst()
        .orElseThrow();
  }

  private Expr plain(Op op, Sexp call, List<Expr> args) {
    List<Sort> sorts = op.signature().operands();
    return terms.app(
        op, checked(call, exactly(call, args, sorts.size()), sorts.get(0) == Sort.BOOL, 1));
  }

  static Expr ofSort(Sexp term, Expr expr, boolean bool) {
    if (expr.isBool() != bool) {
      throw term.error(
          bool ? "expected a Bool but this is an Int" : "expected an Int but this is a Bool");
    }
    return expr;
  }

  static Failure arity(Sexp call, String name, String wanted, int given) {
    return call.error(
        "'"
            + name
            + "' takes "
            + wanted
            + (wanted.matches("(.* )?1") ? " argument" : " arguments")
            + ", not "
            + given);
  }

  Expr same(Expr left, Expr right) {
    return terms.app(left.isBool() ? Op.IFF : Op.EQ, left, right);
  }

  private static List<Expr> exactly(Sexp call, List<Expr> args, int count) {
    if (args.size() != count) {
      throw arity(call, call.head(), String.valueOf(count), args.size());
    }
    return args;
  }

  private static List<Expr> checked(Sexp call, List<Expr> args, boolean bool, int least) {
    if (args.size() < least) {
      throw arity(call, call.head(), "at least " + least, args.size());
    }
    for (int i = 0; i < args.size(); i++) {
      ofSort(call.item(i + 1), args.get(i), bool);
    }
    return args;
  }

  private static List<Expr> alike(Sexp call, List<Expr> args) {
    return checked(call, args, !args.isEmpty() && args.get(0).isBool(), 2);
  }

  private Expr implication(List<Expr> args) {
    List<Expr> cases = new ArrayList<>();
    args.subList(0, args.size() - 1).forEach(premise -> cases.add(terms.app(Op.NOT, premise)));
    cases.add(args.get(args.size() - 1));
    return terms.app(Op.OR, cases);
  }

  private Expr distinct(List<Expr> args) {
    List<Expr> pairs = new ArrayList<>();
    for (int i = 0; i < args.size(); i++) {
      for (Expr later : args.subList(i + 1, args.size())) {
        pairs.add(terms.app(Op.NOT, same(args.get(i), later)));
      }
    }
    return terms.app(Op.AND, pairs);
  }

  private Expr conditional(Sexp call, List<Expr> args) {
    ofSort(call.item(1), args.get(0), true);
    ofSort(call.item(3), args.get(2), args.get(1).isBool());
    if (!args.get(1).isBool() && terms.isQuantified(args.get(0))) {
      throw call.item(1)
          .error("a quantifier in the condition of an integer 'ite' is not supported");
    }
    return terms.app(Op.ITE, args);
  }

  private Expr comparison(Op op, Sexp call, List<Expr> args) {
    return chain(checked(call, args, false, 2), (a, b) -> terms.app(op, a, b));
  }

  private Expr division(Op op, Sexp call, List<Expr> args) {
    return fold(checked(call, args, false, 2), (a, b) -> divisions.divide(op, a, b, call.span()));
  }

  private Expr chain(List<Expr> args, BinaryOperator<Expr> link) {
    return terms.app(
        Op.AND,
        IntStream.range(1, args.size())
            .mapToObj(i -> link.apply(args.get(i - 1), args.get(i)))
            .toList());
  }

  private static Expr fold(List<Expr> args, BinaryOperator<Expr> step) {
    return args.stream().reduce(step).orElseThrow();
  }
}
