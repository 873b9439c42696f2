package org.rlexport.internal.smtlib;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rlexport.internal.model.Failure;
import org.rlexport.internal.model.Limits;
import org.rlexport.internal.model.Span;
import org.rlexport.internal.syntax.Bounds;

/** The sorts, functions, predicates and free variables that a problem and its model have named. */
final class Signature {
  /** What a symbol stands for: a body over parameters, and where it was declared. */
  record Meaning(String name, List<Term> parameters, Term body, Span span) {}

  final TermPool pool;
  final SortReader sorts;

  private final Map<String, Meaning> meanings = new HashMap<>();
  private final Map<String, Failure> refused = new HashMap<>();
  private final Map<String, Integer> mentions = new HashMap<>();
  private final Map<String, Sexp> postponed = new HashMap<>();
  private final Set<String> underway = new HashSet<>();

  Signature() {
    pool = new TermPool();
    sorts = new SortReader();
  }

  /** A signature that starts with all the names of another, and adds none to it. */
  Signature(Signature outer) {
    pool = outer.pool;
    sorts = outer.sorts;
    meanings.putAll(outer.meanings);
    refused.putAll(outer.refused);
    mentions.putAll(outer.mentions);
  }

  /** Counts the symbols of a file, which tells the functions that are called only once. */
  void count(List<Sexp> file) {
    for (Sexp sexp : file) {
      mentions.merge(sexp.text(), 1, Integer::sum);
      count(sexp.items());
    }
  }

  boolean isCalledOnce(Term.Macro function) {
    return mentions.getOrDefault(function.name(), 0) <= 2;
  }

  void declare(Sexp name, List<Term> parameters, Term body) {
    Meaning earlier =
        meanings.putIfAbsent(
            name.symbol(), new Meaning(name.symbol(), parameters, body, name.span()));
    if (earlier != null) {
      throw name.error(
          "'" + name.text() + "' is already declared on line " + earlier.span().line());
    }
  }

  /** Gives a term the name that its {@code :named} asks for, if that is free. */
  void name(Sexp name, Term term) {
    meanings.putIfAbsent(name.symbol(), new Meaning(name.symbol(), List.of(), term, name.span()));
  }

  /** Whether all the sorts are supported. If not, the name is an error wherever it is used. */
  boolean admits(Sexp name, List<SmtSort> its) {
    Optional<SmtSort.Foreign> foreign = SortReader.foreign(its);
    foreign.ifPresent(sort -> refused.put(name.symbol(), sort.refusal()));
    return foreign.isEmpty();
  }

  /** Reads {@code (define-fun name parameters sort body)}. */
  void define(Sexp command) {
    command.shaped(5, 5, "(define-fun NAME ((NAME SORT) ...) SORT TERM)");
    define(
        command.item(1),
        command.item(2).list("a list of (NAME SORT)"),
        command.item(3),
        command.item(4));
  }

  void define(Sexp name, List<Sexp> pairs, Sexp result, Sexp text) {
    TermReader reader = new TermReader(this);
    List<Term> parameters = reader.bind(pairs);
    SmtSort sort = sorts.read(result);
    if (admits(
        name, Stream.concat(parameters.stream().map(Term::sort), Stream.of(sort)).toList())) {
      Term body = reader.term(text, sort);
      boolean closed =
          !body.hasPredicate()
              && !body.isKeyed()
              && new HashSet<>(parameters).containsAll(TermPool.freeVariables(body));
      declare(
          name,
          parameters,
          closed
              ? pool.make(
                  new Term.Macro(name.symbol(), parameters, body, name.span()),
                  parameters,
                  sort,
                  name.span())
              : body);
    }
  }

  /** Declares the constructors, selectors and testers of datatypes. */
  void declareDatatypes(Sexp command) {
    sorts
        .declareDatatypes(command)
        .forEach(
            (constructors, sort) -> {
              for (int i = 0; i < constructors.size(); i++) {
                variant(constructors.get(i), sort, i);
              }
            });
  }

  private void variant(Sexp constructor, SmtSort sort, int index) {
    Sexp name = SortReader.constructorName(constructor);
    List<Sexp> fields = SortReader.fields(constructor);
    if (!(sort instanceof SmtSort.Datatype type)) {
      Stream.concat(Stream.of(name), fields.stream().map(field -> field.item(0)))
          .forEach(each -> admits(each, List.of(sort)));
      return;
    }
    Span span = name.span();
    List<SmtSort> own = type.variants().get(index).sorts();
    List<Term> parts = own.stream().map(each -> pool.variable("", each, span)).toList();
    List<Term> whole = List.of(pool.variable("", type, span));
    declare(name, parts, pool.make(new Term.Constructor(type, index), parts, type, span));
    String tester = "is-" + name.text();
    meanings.putIfAbsent(
        tester,
        new Meaning(
            tester,
            whole,
            pool.make(new Term.Tester(type, index), whole, SmtSort.BOOL, span),
            span));
    for (int i = 0; i < fields.size(); i++) {
      declare(
          fields.get(i).item(0),
          whole,
          pool.make(new Term.Selector(type, index, i), whole, own.get(i), span));
    }
  }

  /** Takes a definition of a model, which replaces any other and is read when it is first used. */
  void postpone(Sexp command) {
    Sexp name = command.shaped(5, 5, "(define-fun NAME ((NAME SORT) ...) SORT TERM)").item(1);
    Sexp earlier = postponed.put(name.symbol(), command);
    if (earlier != null && !earlier.isLike(command)) {
      throw name.error("the model defines '" + name.text() + "' twice, in different ways");
    }
    meanings.remove(name.text());
  }

  boolean isInModel(String name) {
    return postponed.containsKey(name);
  }

  @Nullable Meaning find(String name) {
    Sexp command = postponed.get(name);
    if (command != null && !meanings.containsKey(name)) {
      if (!underway.add(name)) {
        throw command.item(1).error("recursive functions are not supported ('" + name + "')");
      } else if (underway.size() > Limits.NESTING) {
        throw Bounds.tooDeep(command.span());
      }
      define(command);
      underway.remove(name);
    }
    Failure refusal = refused.get(name);
    if (refusal != null && !meanings.containsKey(name)) {
      throw refusal;
    }
    return meanings.get(name);
  }

  Meaning resolve(Sexp name) {
    Meaning meaning = find(name.symbol());
    if (meaning == null) {
      throw Unsupported.unknown("function", name, symbols());
    }
    return meaning;
  }

  Set<String> symbols() {
    return meanings.keySet();
  }

  /** The function at the arguments, as it stands at a place. */
  Term apply(Meaning function, List<Term> args, Span span) {
    Term body = function.body();
    return !args.isEmpty() && body.args().equals(function.parameters())
        ? pool.make(body.head(), args, body.sort(), span)
        : pool.substitute(body, function.parameters(), args);
  }

  /** The body of a function that must take these arguments to Bool, written out at them. */
  Term expand(Meaning function, List<Term> args, Span blamed) {
    List<SmtSort> wanted = args.stream().map(Term::sort).toList();
    Term body = function.body();
    if (!body.sort().equals(SmtSort.BOOL)
        || !function.parameters().stream().map(Term::sort).toList().equals(wanted)) {
      throw Failure.invalid(
          blamed,
          "'"
              + function.name()
              + "' must take "
              + wanted.stream().map(String::valueOf).collect(Collectors.joining(" ", "(", ")"))
              + " to Bool");
    }
    boolean own =
        body.head() instanceof Term.Macro macro
            && macro.parameters().equals(function.parameters())
            && macro.name().equals(function.name());
    return pool.substitute(
        own ? ((Term.Macro) body.head()).body() : body, function.parameters(), args);
  }
}
