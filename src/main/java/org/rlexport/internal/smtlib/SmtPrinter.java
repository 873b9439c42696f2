package org.rlexport.internal.smtlib;

import java.math.BigInteger;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Prints terms and declarations in SMT-LIB. What is shared gets a {@code let}. */
public final class SmtPrinter {
  private static final Pattern SIMPLE = Pattern.compile("[A-Za-z][A-Za-z0-9_!.]*");
  private static final Set<String> RESERVED =
      Set.of(
          "as", "let", "forall", "exists", "match", "par", "assert", "exit", "push", "pop", "reset",
          "echo");

  private final StringBuilder out = new StringBuilder();
  private final Set<Term> named = new HashSet<>();

  private SmtPrinter() {}

  public static String symbol(String name) {
    return SIMPLE.matcher(name).matches() && !RESERVED.contains(name) ? name : "|" + name + "|";
  }

  public static String print(Term term) {
    SmtPrinter printer = new SmtPrinter();
    printer.scope(term);
    return printer.out.toString();
  }

  /** Such as {@code ((x!1 Int) (y!2 Bool))}. */
  public static String binders(List<Term> variables) {
    return list(variables.stream().map(v -> "(" + print(v) + " " + v.sort() + ")"));
  }

  public static String list(Stream<String> items) {
    return items.collect(Collectors.joining(" ", "(", ")"));
  }

  static String declaration(SmtSort.Datatype type) {
    Stream<String> variants =
        type.variants().stream()
            .map(
                v ->
                    list(
                        Stream.concat(
                            Stream.of(symbol(v.name())),
                            IntStream.range(0, v.fields().size())
                                .mapToObj(
                                    i ->
                                        "("
                                            + symbol(v.fields().get(i))
                                            + " "
                                            + v.sorts().get(i)
                                            + ")"))));
    String body =
        type.arguments().isEmpty()
            ? list(variants)
            : "(par "
                + list(type.arguments().stream().map(String::valueOf))
                + " "
                + list(variants)
                + ")";
    return "(declare-datatypes ((%s %d)) (%s))\n"
        .formatted(symbol(type.name()), type.arguments().size(), body);
  }

  /** The functions that the terms call, each after those that it calls. */
  static Set<Term.Macro> functions(List<Term> roots) {
    Set<Term.Macro> functions = new LinkedHashSet<>();
    for (Term part : Term.subterms(roots)) {
      if (part.head() instanceof Term.Macro macro) {
        functions.add(macro);
      }
    }
    return functions;
  }

  static String definition(Term.Macro function) {
    return definition(name(function), function);
  }

  static String definition(String name, Term.Macro function) {
    return "(define-fun "
        + name
        + " "
        + binders(function.parameters())
        + " "
        + function.body().sort()
        + " "
        + print(function.body())
        + ")\n";
  }

  /** A model may have a function of its own with the name of one of the problem's. */
  private static String name(Term.Macro function) {
    return symbol(function.name() + "!f" + function.body().serial());
  }

  private void scope(Term root) {
    Map<Term, Integer> uses = new LinkedHashMap<>();
    count(root, uses);
    List<Term> shared =
        uses.keySet().stream().filter(term -> uses.getOrDefault(term, 0) > 1).toList();
    for (Term term : shared) {
      out.append("(let ((t!t").append(term.serial()).append(' ');
      write(term);
      out.append(")) ");
      named.add(term);
    }
    write(root);
    out.append(")".repeat(shared.size()));
    shared.forEach(named::remove);
  }

  private void count(Term term, Map<Term, Integer> uses) {
    if (!term.args().isEmpty() && !named.contains(term)) {
      if (!uses.containsKey(term) && !(term.head() instanceof Term.Binder)) {
        term.args().forEach(arg -> count(arg, uses));
      }
      uses.merge(term, 1, Integer::sum);
    }
  }

  private void write(Term term) {
    if (named.contains(term)) {
      out.append("t!t").append(term.serial());
    } else if (term.args().isEmpty()) {
      out.append(head(term));
    } else if (term.head() instanceof Term.Binder binder) {
      out.append(binder.universal() ? "(forall " : "(exists ")
          .append(binders(binder.variables()))
          .append(' ');
      scope(term.arg(0));
      out.append(')');
    } else {
      out.append('(').append(head(term));
      for (Term arg : term.args()) {
        out.append(' ');
        write(arg);
      }
      out.append(')');
    }
  }

  private static String head(Term term) {
    Term.Head head = term.head();
    if (head instanceof Term.Variable variable) {
      return symbol((variable.name().isEmpty() ? "x" : variable.name()) + "!" + variable.serial());
    } else if (head instanceof Term.Numeral numeral) {
      return term.sort() instanceof SmtSort.BitVec bits
          ? bits(numeral.value(), bits.width())
          : integer(numeral.value());
    } else if (head instanceof Term.Relation relation) {
      return symbol(relation.name());
    } else if (head instanceof Term.Macro macro) {
      return name(macro);
    } else if (head instanceof Term.Constructor made) {
      String name = symbol(made.type().variants().get(made.variant()).name());
      return made.type().arguments().isEmpty() ? name : "(as " + name + " " + made.type() + ")";
    } else if (head instanceof Term.Selector selector) {
      return symbol(
          selector.type().variants().get(selector.variant()).fields().get(selector.field()));
    } else if (head instanceof Term.Tester tester) {
      String name = tester.type().variants().get(tester.variant()).name();
      // Z3 cannot tell the instances of a datatype apart in the standard form.
      return tester.type().arguments().isEmpty()
          ? "(_ is " + symbol(name) + ")"
          : symbol("is-" + name);
    }
    Term.Builtin builtin = (Term.Builtin) head;
    if (term.is("const")) {
      return "(as const " + term.sort() + ")";
    }
    return builtin.indices().isEmpty()
        ? builtin.name()
        : list(
            Stream.concat(
                Stream.of("_", builtin.name()), builtin.indices().stream().map(String::valueOf)));
  }

  public static String integer(BigInteger value) {
    return value.signum() < 0 ? "(- " + value.negate() + ")" : value.toString();
  }

  private static String bits(BigInteger value, int width) {
    boolean hex = width % 4 == 0;
    return (hex ? "#x" : "#b") + value.setBit(width).toString(hex ? 16 : 2).substring(1);
  }
}
