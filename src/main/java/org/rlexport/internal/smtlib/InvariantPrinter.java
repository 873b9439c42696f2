package org.rlexport.internal.smtlib;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.rlexport.internal.model.Definition;
import org.rlexport.internal.model.Evaluator;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.NameSupply;
import org.rlexport.internal.model.Op;
import org.rlexport.internal.model.Var;

/** Prints the invariant of a problem's machine as a model in SMT-LIB. */
public final class InvariantPrinter {
  private static final int LARGEST_EXPONENT = 64;

  private final Map<Object, String> names = new HashMap<>();
  private final NameSupply supply;

  private InvariantPrinter(Set<String> predicates) {
    supply = new NameSupply(name -> name + "!", predicates::contains);
  }

  /** The definitions, one a line, unless the invariant has a function that SMT-LIB lacks. */
  public static Optional<String> print(Map<Term.Relation, ProblemMachine.Meaning> meanings) {
    List<Expr> roots = meanings.values().stream().map(ProblemMachine.Meaning::formula).toList();
    Set<Definition> definitions = Exprs.definitions(roots);
    if (!Exprs.subexpressions(
            Stream.concat(roots.stream(), definitions.stream().map(Definition::body)).toList())
        .stream()
        .allMatch(InvariantPrinter::isPrintable)) {
      return Optional.empty();
    }
    InvariantPrinter printer =
        new InvariantPrinter(
            meanings.keySet().stream().map(Term.Relation::name).collect(Collectors.toSet()));
    StringBuilder text = new StringBuilder();
    definitions.forEach(
        d ->
            text.append(
                definition(
                    printer.name(d, d.name()),
                    printer.binders(d.parameters()),
                    sort(d.body()),
                    printer.term(d.body()))));
    meanings.forEach((relation, meaning) -> text.append(printer.predicate(relation, meaning)));
    return Optional.of(text.toString());
  }

  private static boolean isPrintable(Expr part) {
    if (part.is(Op.POW)) {
      return part.children().get(1) instanceof Expr.Num n
          && n.value().abs().compareTo(BigInteger.valueOf(LARGEST_EXPONENT)) <= 0;
    }
    return !(part instanceof Expr.App app && (app.is(Op.GCD) || app.op().symbol().isPresent()));
  }

  private String predicate(Term.Relation relation, ProblemMachine.Meaning meaning) {
    List<String> binders = new ArrayList<>();
    String body = term(meaning.formula());
    for (int i = 0; i < meaning.parameters().size(); i++) {
      String name = term(meaning.parameters().get(i));
      SmtSort sort = relation.parameters().get(i).sort();
      binders.add(list(name, sort.toString()));
      body =
          sort instanceof SmtSort.BitVec
              ? list("let", list(list(name, list("bv2nat", name))), body)
              : body;
    }
    return definition(
        SmtPrinter.symbol(relation.name()), SmtPrinter.list(binders.stream()), "Bool", body);
  }

  private static String definition(String name, String binders, String sort, String body) {
    return list("define-fun", name, binders, sort, body) + "\n";
  }

  private static String list(String... items) {
    return SmtPrinter.list(Stream.of(items));
  }

  private static String sort(Expr expr) {
    return expr.isBool() ? "Bool" : "Int";
  }

  private String name(Object thing, String wish) {
    return names.computeIfAbsent(thing, key -> SmtPrinter.symbol(supply.fresh(wish)));
  }

  private String binders(List<Var> variables) {
    return SmtPrinter.list(variables.stream().map(v -> list(term(v), sort(v))));
  }

  private String term(Expr expr) {
    if (expr instanceof Var variable) {
      return name(variable, variable.name());
    } else if (expr instanceof Expr.Quant quant) {
      return list(
          quant.universal() ? "forall" : "exists",
          binders(quant.variables()),
          term(quant.matrix()));
    }
    List<String> args = expr.children().stream().map(this::term).toList();
    if (expr instanceof Expr.Call call) {
      return applied(name(call.definition(), call.definition().name()), args);
    } else if (expr instanceof Expr.App app) {
      return app.op().smtlib().isEmpty() ? spelledOut(app, args) : applied(app.op().smtlib(), args);
    }
    return expr.isBool()
        ? expr.toString()
        : SmtPrinter.integer(new Evaluator(Map.of()).integer(expr));
  }

  private static String applied(String function, List<String> args) {
    return args.isEmpty()
        ? function
        : SmtPrinter.list(Stream.concat(Stream.of(function), args.stream()));
  }

  private static String spelledOut(Expr.App app, List<String> args) {
    BigInteger right = app.arg(1) instanceof Expr.Num n ? n.value() : BigInteger.ZERO;
    UnaryOperator<String> over =
        body -> "(let ((a %s) (b %s)) %s)".formatted(args.get(0), args.get(1), body);
    return switch (app.op()) {
      case EQ, IFF -> applied("=", args);
      case NE -> applied("distinct", args);
      case IMPLIES -> applied("=>", args);
      case MIN -> over.apply("(ite (< a b) a b)");
      case MAX -> over.apply("(ite (< a b) b a)");
      case DIV ->
          right.signum() > 0
              ? applied("div", args)
              : over.apply("(ite (> b 0) (div a b) (ite (< b 0) (div (- a) (- b)) 0))");
      case MOD ->
          right.signum() > 0
              ? applied("mod", args)
              : over.apply("(ite (> b 0) (mod a b) (ite (< b 0) (- (mod (- a) (- b))) a))");
      case POW ->
          right.signum() > 0 ? over.apply("(* 1" + " a".repeat(right.intValue()) + ")") : "1";
      default -> throw new IllegalStateException(app.op() + " has no spelling in SMT-LIB");
    };
  }
}
