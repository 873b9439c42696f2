package org.rlexport.internal.smtlib;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.rlexport.internal.model.Span;
import org.rlexport.internal.syntax.Bounds;

/** Reads terms and checks their sorts. A {@code let} shares its value and copies nothing. */
final class TermReader {
  private static final Pattern NEGATIVE = Pattern.compile("-[0-9]+");
  private static final Pattern BITS = Pattern.compile("#b[01]+|#x[0-9a-fA-F]+");
  private static final Pattern DECIMAL_BITS = Pattern.compile("bv[0-9]+");

  private final Signature signature;
  private final TermPool pool;
  private final Builtins builtins;
  private final Map<String, Deque<Term>> locals = new HashMap<>();

  TermReader(Signature signature) {
    this.signature = signature;
    this.pool = signature.pool;
    this.builtins = new Builtins(pool);
  }

  /** Brings the variables of {@code (name sort) ...} into scope. */
  List<Term> bind(List<Sexp> pairs) {
    List<Term> variables = new ArrayList<>();
    for (Sexp pair : pairs) {
      Term variable =
          pool.variable(
              pair.shaped(2, 2, "(NAME SORT)").item(0).symbol(),
              signature.sorts.read(pair.item(1)),
              pair.span());
      push(variable.name(), variable);
      variables.add(variable);
    }
    return variables;
  }

  /** The variables but for those of a foreign sort, which nothing can have used. */
  static List<Term> usable(List<Term> variables) {
    return variables.stream().filter(v -> !(v.sort() instanceof SmtSort.Foreign)).toList();
  }

  Term term(Sexp term, SmtSort sort) {
    return Builtins.ofSort(term, term(term), sort);
  }

  Term term(Sexp term) {
    if (term.kind() == Sexp.Kind.NUMERAL) {
      return pool.numeral(term.numeral(), SmtSort.INT, term.span());
    } else if (term.kind() == Sexp.Kind.SYMBOL) {
      return symbol(term);
    } else if (term.items().size() > 1 && term.item(0).items().size() > 2) {
      return qualified(term);
    }
    Signature.Meaning function =
        term.items().isEmpty() || term.item(0).kind() != Sexp.Kind.SYMBOL
            ? null
            : signature.find(term.head());
    if (function != null) {
      return call(term, function, term.tail(), null);
    }
    return switch (term.head()) {
      case "let" -> let(term.shaped(3, 3, "(let ((NAME TERM) ...) TERM)"));
      case "forall", "exists" ->
          quantifier(term.shaped(3, 3, "(" + term.head() + " ((NAME SORT) ...) TERM)"));
      case "!" -> annotated(term.shaped(2, Integer.MAX_VALUE, "(! TERM ATTRIBUTE ...)"));
      case "as" -> annotatedWithSort(term.shaped(3, 3, "(as NAME SORT)"));
      case "match" -> match(term.shaped(3, 3, "(match TERM ((PATTERN TERM) ...))"));
      default -> builtIn(term);
    };
  }

  /** An application whose function is {@code (_ name index ...)} or {@code (as name sort)}. */
  private Term qualified(Sexp call) {
    Sexp function = call.item(0);
    String name = function.item(1).text();
    if (function.head().equals("as") && name.equals("const")) {
      if (!(signature.sorts.supported(function.item(2)) instanceof SmtSort.ArraySort array)) {
        throw function.item(2).error("expected the sort of an array");
      }
      Sexp value = only(call, name);
      return pool.builtin(
          name, array, call.span(), Builtins.value(value, term(value), array.value()));
    } else if (function.head().equals("as")) {
      SmtSort sort = signature.sorts.supported(function.item(2));
      return Builtins.ofSort(
          call, call(call, signature.resolve(function.item(1)), call.tail(), sort), sort);
    } else if (function.head().equals("_") && name.equals("is")) {
      Term.Constructor made = constructor(SortReader.constructorName(function.item(2)));
      Sexp operand = only(call, name);
      Term value = term(operand);
      return test(
          new Term.Constructor(instance(operand, value, made.type()), made.variant()),
          value,
          call.span());
    } else if (function.head().equals("_") && Builtins.hasIndexed(name)) {
      return builtins.applyIndexed(call, term(only(call, name)));
    }
    throw Unsupported.unknown("function", call, List.of());
  }

  private Term annotatedWithSort(Sexp annotation) {
    Sexp name = annotation.item(1);
    SmtSort sort = signature.sorts.supported(annotation.item(2));
    Signature.Meaning constant =
        name.kind() == Sexp.Kind.SYMBOL ? signature.find(name.symbol()) : null;
    return constant != null && constant.body().head() instanceof Term.Constructor
        ? Builtins.ofSort(name, call(name, constant, List.of(), sort), sort)
        : term(name, sort);
  }

  /** The sort of a value, which must be an instance of the declared datatype. */
  private static SmtSort.Datatype instance(Sexp place, Term value, SmtSort.Datatype declared) {
    if (value.sort() instanceof SmtSort.Datatype type && type.name().equals(declared.name())) {
      return type;
    }
    throw place.error(
        "expected a value of sort "
            + SmtPrinter.symbol(declared.name())
            + " but this is "
            + value.sort().phrase());
  }

  /** Applies a constructor, selector or tester of a datatype with parameters. */
  private Term instantiated(
      Sexp call,
      Term.Head head,
      SmtSort.Datatype declared,
      List<Sexp> given,
      @Nullable SmtSort wanted) {
    List<Term> args = given.stream().map(this::term).toList();
    if (head instanceof Term.Constructor made) {
      SmtSort.Datatype type =
          wanted instanceof SmtSort.Datatype own && own.name().equals(declared.name())
              ? own
              : signature.sorts.made(call, made, args.stream().map(Term::sort).toList());
      IntStream.range(0, args.size())
          .forEach(
              i ->
                  Builtins.value(
                      given.get(i),
                      args.get(i),
                      type.variants().get(made.variant()).sorts().get(i)));
      return pool.make(new Term.Constructor(type, made.variant()), args, type, call.span());
    }
    SmtSort.Datatype type = instance(given.get(0), args.get(0), declared);
    return head instanceof Term.Selector field
        ? pool.make(
            new Term.Selector(type, field.variant(), field.field()),
            args,
            type.variants().get(field.variant()).sorts().get(field.field()),
            call.span())
        : test(
            new Term.Constructor(type, ((Term.Tester) head).variant()), args.get(0), call.span());
  }

  private static Sexp only(Sexp call, String name) {
    if (call.items().size() != 2) {
      throw Builtins.arity(call, name, "1", call.items().size() - 1);
    }
    return call.item(1);
  }

  private Term.Constructor constructor(Sexp name) {
    if (!(signature.resolve(name).body().head() instanceof Term.Constructor made)) {
      throw name.error("'" + name.text() + "' is not a constructor");
    }
    return made;
  }

  private Term test(Term.Constructor made, Term value, Span span) {
    return pool.make(
        new Term.Tester(made.type(), made.variant()), List.of(value), SmtSort.BOOL, span);
  }

  private Term symbol(Sexp symbol) {
    String name = symbol.symbol();
    Deque<Term> values = locals.get(name);
    if (values != null && !values.isEmpty()) {
      if (values.getFirst().sort() instanceof SmtSort.Foreign foreign) {
        throw foreign.refusal();
      }
      return values.getFirst();
    }
    Signature.Meaning constant = signature.find(name);
    if (constant != null) {
      return call(symbol, constant, List.of(), null);
    } else if (name.equals("true") || name.equals("false")) {
      return pool.formula(name, symbol.span());
    } else if (NEGATIVE.matcher(name).matches()) {
      return pool.numeral(
          Bounds.literal(name.substring(1), symbol.span()).negate(), SmtSort.INT, symbol.span());
    } else if (BITS.matcher(name).matches()) {
      int each = name.charAt(1) == 'b' ? 1 : 4;
      SmtSort sort = SortReader.bits(symbol, (name.length() - 2L) * each);
      return pool.numeral(new BigInteger(name.substring(2), 1 << each), sort, symbol.span());
    }
    List<String> known = new ArrayList<>(signature.symbols());
    locals.entrySet().stream()
        .filter(e -> !e.getValue().isEmpty())
        .forEach(e -> known.add(e.getKey()));
    known.addAll(List.of("true", "false"));
    throw Unsupported.unknown("name", symbol, known);
  }

  private Term call(
      Sexp call, Signature.Meaning function, List<Sexp> given, @Nullable SmtSort wanted) {
    if (given.size() != function.parameters().size()) {
      throw Builtins.arity(
          call, function.name(), String.valueOf(function.parameters().size()), given.size());
    }
    Term body = function.body();
    SmtSort owner =
        body.head() instanceof Term.Constructor
            ? body.sort()
            : body.args().isEmpty() ? SmtSort.BOOL : body.arg(0).sort();
    if (owner instanceof SmtSort.Datatype declared
        && declared.arguments().contains(new SmtSort.Parameter(0))) {
      return instantiated(call, body.head(), declared, given, wanted);
    }
    List<Term> args = new ArrayList<>();
    for (int i = 0; i < given.size(); i++) {
      args.add(
          Builtins.value(given.get(i), term(given.get(i)), function.parameters().get(i).sort()));
    }
    return signature.apply(function, args, call.span());
  }

  private Term builtIn(Sexp call) {
    if (call.head().equals("_")
        && call.items().size() == 3
        && DECIMAL_BITS.matcher(call.item(1).text()).matches()) {
      SmtSort.BitVec sort = SortReader.bits(call, call.item(2).index());
      return pool.numeral(
          Bounds.literal(call.item(1).text().substring(2), call.span()).mod(sort.modulus()),
          sort,
          call.span());
    } else if (!Builtins.has(call.head())) {
      throw Unsupported.unknown("function", call, signature.symbols());
    }
    List<Term> args = new ArrayList<>();
    for (Sexp arg : call.tail()) {
      args.add(term(arg));
    }
    return builtins.apply(call, args);
  }

  private Term annotated(Sexp annotation) {
    Term term = term(annotation.item(1));
    for (int i = 2; i + 1 < annotation.items().size(); i++) {
      if (annotation.item(i).text().equals(":named")
          && locals.values().stream().allMatch(Deque::isEmpty)) {
        signature.name(annotation.item(i + 1), term);
      }
    }
    return term;
  }

  /** SyGuS 1 writes a sort between each name and its value. */
  private Term let(Sexp let) {
    Map<String, Term> values = new LinkedHashMap<>();
    for (Sexp binding : let.item(1).list("a list of (NAME TERM)")) {
      String name = binding.shaped(2, 3, "(NAME TERM)").item(0).symbol();
      Term value =
          binding.items().size() == 2
              ? term(binding.item(1))
              : term(binding.item(2), signature.sorts.supported(binding.item(1)));
      if (values.put(name, value) != null) {
        throw binding.item(0).error("this 'let' binds '" + name + "' twice");
      }
      pool.label(value, name);
    }
    return within(values, let.item(2));
  }

  private Term within(Map<String, Term> values, Sexp text) {
    values.forEach(this::push);
    Term body = term(text);
    values.keySet().forEach(this::pop);
    return body;
  }

  /** A chain of {@code ite}, with a test for each case. */
  private Term match(Sexp match) {
    Term value = term(match.item(1));
    if (!(value.sort() instanceof SmtSort.Datatype type)) {
      throw match
          .item(1)
          .error("expected a value of a datatype but this is " + value.sort().phrase());
    }
    List<Term> tests = new ArrayList<>();
    List<Term> results = new ArrayList<>();
    for (Sexp option : match.item(2).list("a list of (PATTERN TERM)")) {
      Sexp pattern = option.shaped(2, 2, "(PATTERN TERM)").item(0);
      String name = SortReader.constructorName(pattern).symbol();
      int index = type.variants().stream().map(SmtSort.Variant::name).toList().indexOf(name);
      List<SmtSort> fields = index < 0 ? List.of() : type.variants().get(index).sorts();
      if (Math.max(1, pattern.items().size()) != fields.size() + 1) {
        throw pattern.error(
            "expected a constructor of '" + type.name() + "' with a name for each field");
      }
      Map<String, Term> bound = new LinkedHashMap<>(index < 0 ? Map.of(name, value) : Map.of());
      for (int i = 0; i < fields.size(); i++) {
        bound.put(
            pattern.item(i + 1).symbol(),
            pool.make(
                new Term.Selector(type, index, i), List.of(value), fields.get(i), pattern.span()));
      }
      Term result = within(bound, option.item(1));
      results.add(
          results.isEmpty()
              ? result
              : Builtins.ofSort(option.item(1), result, results.get(0).sort()));
      tests.add(
          index < 0
              ? pool.formula("true", pattern.span())
              : test(new Term.Constructor(type, index), value, pattern.span()));
    }
    if (tests.stream().noneMatch(test -> test.is("true"))
        && Set.copyOf(tests).size() < type.variants().size()) {
      throw match.error("this 'match' lacks a case");
    }
    Term result = results.get(results.size() - 1);
    for (int i = results.size() - 2; i >= 0; i--) {
      result = builtins.conditional(tests.get(i), results.get(i), result, match.span());
    }
    return result;
  }

  private Term quantifier(Sexp quantifier) {
    List<Term> variables = bind(quantifier.item(1).list("a list of (NAME SORT)"));
    Term body = term(quantifier.item(2), SmtSort.BOOL);
    variables.forEach(variable -> pop(variable.name()));
    return pool.quantify(
        quantifier.head().equals("forall"), usable(variables), body, quantifier.span());
  }

  private void push(String name, Term value) {
    locals.computeIfAbsent(name, key -> new ArrayDeque<>(1)).push(value);
  }

  private void pop(String name) {
    Objects.requireNonNull(locals.get(name)).pop();
  }
}
