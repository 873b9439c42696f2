package org.rlexport.internal.smtlib;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.rlexport.internal.model.Failure;
import org.rlexport.internal.model.Limits;

/** Reads sorts, and the commands that name them. */
final class SortReader {
  private record Alias(List<String> parameters, Sexp body) {}

  private record Declared(List<Sexp> parameters, List<Sexp> constructors) {}

  private final Map<String, SmtSort> named =
      new LinkedHashMap<>(Map.of("Int", SmtSort.INT, "Bool", SmtSort.BOOL));
  private final Map<String, Alias> aliases = new HashMap<>();
  private final Map<String, Declared> pending = new HashMap<>();
  private final Set<String> underway = new HashSet<>();
  private final List<SmtSort.Datatype> datatypes = new ArrayList<>();
  private final Set<SmtSort.Datatype> instances = new LinkedHashSet<>();
  private int steps;

  /** The datatypes, each after those in its fields. */
  List<SmtSort.Datatype> datatypes() {
    return datatypes;
  }

  /** The sort, which may be {@link SmtSort.Foreign}. */
  SmtSort read(Sexp sort) {
    steps = 0;
    return read(sort, Map.of());
  }

  /** The sort of a term. */
  SmtSort supported(Sexp sort) {
    SmtSort read = read(sort);
    if (read instanceof SmtSort.Foreign foreign) {
      throw foreign.refusal();
    }
    return read;
  }

  /** The first of the sorts that is foreign. */
  static Optional<SmtSort.Foreign> foreign(List<SmtSort> sorts) {
    return sorts.stream()
        .filter(SmtSort.Foreign.class::isInstance)
        .map(SmtSort.Foreign.class::cast)
        .findFirst();
  }

  private SmtSort read(Sexp sort, Map<String, SmtSort> parameters) {
    String name = sort.isList() ? sort.head() : sort.text();
    List<Sexp> given = sort.items().isEmpty() ? List.of() : sort.tail();
    SmtSort known =
        parameters.containsKey(name) || !pending.containsKey(name)
            ? parameters.getOrDefault(name, named.get(name))
            : datatype(sort, name);
    Alias alias = aliases.get(name);
    if (++steps > Limits.TYPE_PARTS * Limits.TYPE_PARTS) {
      throw tooLarge(sort);
    } else if (known instanceof SmtSort.Datatype type
        && !type.arguments().isEmpty()
        && type.name().equals(name)
        && !parameters.containsKey(name)) {
      List<SmtSort> arguments = given.stream().map(each -> read(each, parameters)).toList();
      // Z3's older form leaves the parameters out inside the declarations that have them.
      if (given.size() != type.arguments().size()
          && !(given.isEmpty()
              && parameters.size() == type.arguments().size()
              && !underway.isEmpty())) {
        throw Builtins.arity(sort, name, String.valueOf(type.arguments().size()), given.size());
      }
      return given.isEmpty() ? type : instance(sort, type, arguments);
    } else if (known != null && (given.isEmpty() || known instanceof SmtSort.Foreign)) {
      return known;
    } else if (alias != null) {
      if (given.size() != alias.parameters().size()) {
        throw Builtins.arity(sort, name, String.valueOf(alias.parameters().size()), given.size());
      }
      Map<String, SmtSort> inner = new HashMap<>();
      for (int i = 0; i < given.size(); i++) {
        inner.put(alias.parameters().get(i), read(given.get(i), parameters));
      }
      return read(alias.body(), inner);
    } else if (name.equals("Array")) {
      sort.shaped(3, 3, "(Array SORT SORT)");
      return array(sort, read(sort.item(1), parameters), read(sort.item(2), parameters));
    } else if (name.equals("BitVec")
        || (name.equals("_") && !given.isEmpty() && given.get(0).text().equals("BitVec"))) {
      int length = name.equals("_") ? 3 : 2;
      return bits(sort, sort.shaped(length, length, "(_ BitVec WIDTH)").item(length - 1).index());
    }
    Failure refusal = Unsupported.unknown("sort", sort, named.keySet());
    if (!Unsupported.isOfTheory(sort)) {
      throw refusal;
    }
    return new SmtSort.Foreign(refusal);
  }

  /** The sort with these arguments in the place of its parameters. */
  private SmtSort instance(Sexp place, SmtSort sort, List<SmtSort> arguments) {
    UnaryOperator<List<SmtSort>> each =
        sorts -> sorts.stream().map(part -> instance(place, part, arguments)).toList();
    if (sort instanceof SmtSort.ArraySort) {
      List<SmtSort> parts = each.apply(sort.parts());
      return array(place, parts.get(0), parts.get(1));
    } else if (sort instanceof SmtSort.Datatype type && !type.arguments().isEmpty()) {
      SmtSort.Datatype made =
          new SmtSort.Datatype(
              type.name(),
              each.apply(type.arguments()),
              type.variants().stream()
                  .map(v -> new SmtSort.Variant(v.name(), v.fields(), each.apply(v.sorts())))
                  .toList());
      Optional<SmtSort.Foreign> foreign = foreign(made.arguments()).or(() -> foreign(made.parts()));
      if (foreign.isPresent()) {
        return foreign.get();
      } else if (underway.isEmpty()
          || arguments.stream().noneMatch(SmtSort.Parameter.class::isInstance)) {
        instances.add(made);
      }
      return small(place, made);
    }
    return sort instanceof SmtSort.Parameter parameter ? arguments.get(parameter.position()) : sort;
  }

  /**
   * The one instance that a constructor makes of such fields, by their sorts or among those
   * mentioned so far.
   */
  SmtSort.Datatype made(Sexp place, Term.Constructor constructor, List<SmtSort> fields) {
    SmtSort.Datatype declared = constructor.type();
    Map<Integer, SmtSort> found = new TreeMap<>();
    match(declared.variants().get(constructor.variant()).sorts(), fields, found);
    List<SmtSort> fitting =
        found.size() == declared.arguments().size()
            ? List.of(instance(place, declared, List.copyOf(found.values())))
            : instances.stream()
                .filter(
                    type ->
                        type.name().equals(declared.name())
                            && type.variants().get(constructor.variant()).sorts().equals(fields))
                .<SmtSort>map(type -> type)
                .toList();
    if (fitting.size() == 1 && fitting.get(0) instanceof SmtSort.Datatype type) {
      return type;
    }
    String name = SmtPrinter.symbol(declared.variants().get(constructor.variant()).name());
    throw foreign(fitting)
        .map(SmtSort.Foreign::refusal)
        .orElseGet(
            () ->
                place.error(
                    "the sort of this value is not clear",
                    "write (as " + name + " SORT) for " + name));
  }

  private static void match(
      List<SmtSort> patterns, List<SmtSort> sorts, Map<Integer, SmtSort> found) {
    for (int i = 0; i < Math.min(patterns.size(), sorts.size()); i++) {
      if (patterns.get(i) instanceof SmtSort.Parameter parameter) {
        found.putIfAbsent(parameter.position(), sorts.get(i));
      } else if (patterns.get(i) instanceof SmtSort.Datatype pattern
          && sorts.get(i) instanceof SmtSort.Datatype type) {
        match(pattern.arguments(), type.arguments(), found);
      } else {
        match(patterns.get(i).parts(), sorts.get(i).parts(), found);
      }
    }
  }

  static SmtSort.BitVec bits(Sexp place, long width) {
    if (width < 1 || width > Limits.WORD_BITS) {
      throw place.error("a bit-vector has from 1 to " + Limits.WORD_BITS + " bits, not " + width);
    }
    return new SmtSort.BitVec((int) width);
  }

  private static SmtSort array(Sexp place, SmtSort key, SmtSort value) {
    Optional<SmtSort.Foreign> foreign = foreign(List.of(key, value));
    if (foreign.isPresent()) {
      return foreign.get();
    } else if (!key.isScalar() && !key.isInfinite()) {
      return new SmtSort.Foreign(place.error(Unsupported.TABLES_AS_KEYS));
    }
    return small(place, new SmtSort.ArraySort(key, value));
  }

  private static SmtSort small(Sexp place, SmtSort sort) {
    if (sort.size() > Limits.TYPE_PARTS) {
      throw tooLarge(place);
    }
    return sort;
  }

  private static Failure tooLarge(Sexp place) {
    return place.error("this sort has more than the limit of " + Limits.TYPE_PARTS + " parts");
  }

  private String fresh(Sexp name) {
    String symbol = name.symbol();
    if (named.containsKey(symbol) || aliases.containsKey(symbol) || pending.containsKey(symbol)) {
      throw name.error("the sort '" + symbol + "' is already declared");
    }
    return symbol;
  }

  void define(Sexp command) {
    command.shaped(4, 4, "(define-sort NAME (NAME ...) SORT)");
    List<String> parameters =
        command.item(2).list("a list of names").stream().map(Sexp::symbol).toList();
    Map<String, SmtSort> trial = new HashMap<>();
    parameters.forEach(parameter -> trial.put(parameter, SmtSort.INT));
    steps = 0;
    SmtSort sort = read(command.item(3), trial);
    if (parameters.isEmpty()) {
      named.put(fresh(command.item(1)), sort);
    } else {
      aliases.put(fresh(command.item(1)), new Alias(parameters, command.item(3)));
    }
  }

  void declare(Sexp command) {
    Sexp name = command.shaped(2, 3, "(declare-sort NAME ARITY)").item(1);
    named.put(
        fresh(name),
        new SmtSort.Foreign(
            name.error("uninterpreted sorts are not supported ('" + name.text() + "')")));
  }

  /**
   * Reads the datatypes of SMT-LIB 2.6 or of Z3's older form, and returns each with its
   * constructors as written.
   */
  Map<List<Sexp>, SmtSort> declareDatatypes(Sexp command) {
    Map<Sexp, List<Sexp>> declared = new LinkedHashMap<>();
    String shape = "(declare-datatypes ((NAME 0) ...) ((CONSTRUCTOR ...) ...))";
    List<Sexp> shared = List.of();
    if (command.head().equals("declare-datatype")) {
      command.shaped(3, 3, "(declare-datatype NAME (CONSTRUCTOR ...))");
      declared.put(command.item(1), command.item(2).list("a list of constructors"));
    } else {
      List<Sexp> names = command.shaped(3, 3, shape).item(1).list(shape);
      List<Sexp> bodies = command.item(2).list(shape);
      boolean old = names.stream().noneMatch(Sexp::isList);
      shared = old ? names : List.of();
      command.item(2).shaped(old ? 0 : names.size(), old ? bodies.size() : names.size(), shape);
      for (int i = 0; i < bodies.size(); i++) {
        Sexp body = bodies.get(i).shaped(old ? 2 : 1, Integer.MAX_VALUE, "a list of constructors");
        declared.put(
            (old ? body : names.get(i).shaped(2, 2, "(NAME 0)")).item(0),
            old ? body.tail() : body.items());
      }
    }
    for (Map.Entry<Sexp, List<Sexp>> type : declared.entrySet()) {
      Sexp name = type.getKey();
      boolean par = type.getValue().size() == 3 && type.getValue().get(0).text().equals("par");
      List<Sexp> parameters = par ? type.getValue().get(1).list("a list of names") : shared;
      type.setValue(par ? type.getValue().get(2).items() : type.getValue());
      if (type.getValue().isEmpty()) {
        throw name.error("the datatype '" + name.text() + "' has no constructor");
      }
      pending.put(fresh(name), new Declared(parameters, type.getValue()));
    }
    Map<List<Sexp>, SmtSort> result = new LinkedHashMap<>();
    declared.forEach(
        (name, constructors) -> {
          steps = 0;
          result.put(
              constructors,
              pending.containsKey(name.text())
                  ? datatype(name, name.text())
                  : Objects.requireNonNull(named.get(name.text())));
        });
    return result;
  }

  private SmtSort datatype(Sexp mention, String name) {
    if (!underway.add(name)) {
      return new SmtSort.Foreign(
          mention.error("recursive datatypes are not supported ('" + name + "')"));
    }
    List<SmtSort.Variant> variants = new ArrayList<>();
    Declared declared = Objects.requireNonNull(pending.get(name));
    Map<String, SmtSort> parameters = new LinkedHashMap<>();
    declared
        .parameters()
        .forEach(
            each ->
                parameters.putIfAbsent(each.symbol(), new SmtSort.Parameter(parameters.size())));
    for (Sexp constructor : declared.constructors()) {
      List<Sexp> fields = fields(constructor);
      variants.add(
          new SmtSort.Variant(
              constructorName(constructor).symbol(),
              fields.stream().map(field -> field.item(0).symbol()).toList(),
              fields.stream().map(field -> read(field.item(1), parameters)).toList()));
    }
    SmtSort.Datatype type = new SmtSort.Datatype(name, List.copyOf(parameters.values()), variants);
    Optional<SmtSort.Foreign> foreign = foreign(type.parts());
    SmtSort sort = foreign.isPresent() ? foreign.get() : small(mention, type);
    if (foreign.isEmpty()) {
      datatypes.add(type);
    }
    pending.remove(name);
    underway.remove(name);
    named.put(name, sort);
    return sort;
  }

  static Sexp constructorName(Sexp constructor) {
    return constructor.isList()
        ? constructor.shaped(1, Integer.MAX_VALUE, "(NAME (NAME SORT) ...)").item(0)
        : constructor;
  }

  static List<Sexp> fields(Sexp constructor) {
    return constructor.items().stream()
        .skip(1)
        .map(field -> field.shaped(2, 2, "(NAME SORT)"))
        .toList();
  }
}
