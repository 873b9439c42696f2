package org.rlexport.internal.smtlib;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.rlexport.internal.model.Definition;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Identifiers;
import org.rlexport.internal.model.Limits;
import org.rlexport.internal.model.Span;
import org.rlexport.internal.model.Var;
import org.rlexport.internal.syntax.Bounds;

/** The functions, predicates and free variables that a problem and its model have named. */
final class Signature {
  /** A helper function of at most this size is written out wherever it is called. */
  private static final int SMALL = 16;

  /** What a symbol stands for: a body over parameters, and where it was declared. */
  record Meaning(String name, List<Var> parameters, Expr body, boolean closed, Span span) {}

  final TermStore terms = new TermStore();
  final EuclideanDivision divisions = new EuclideanDivision(terms);
  final Operators operators = new Operators(terms, divisions);

  /** The names of the machine's variables and of definitions. */
  final Identifiers names = new Identifiers();

  final LetSharing sharing = new LetSharing(terms, names);

  private final Map<String, Meaning> meanings = new HashMap<>();
  private final Map<Meaning, Definition> definitions = new HashMap<>();
  private final Map<String, Integer> mentions = new HashMap<>();
  private final Map<String, Sexp> postponed = new HashMap<>();
  private final Set<String> underway = new HashSet<>();

  /** Counts the symbols of a file, which tells the functions that are called only once. */
  void count(List<Sexp> file) {
    for (Sexp sexp : file) {
      mentions.merge(sexp.text(), 1, Integer::sum);
      count(sexp.items());
    }
  }

  void declare(Sexp name, List<Var> parameters, Expr body) {
    boolean closed = new HashSet<>(parameters).containsAll(Exprs.freeVariables(body));
    Meaning meaning = new Meaning(name.symbol(), parameters, body, closed, name.span());
    Meaning earlier = meanings.putIfAbsent(name.symbol(), meaning);
    if (earlier != null) {
      throw name.error(
          "'" + name.text() + "' is already declared on line " + earlier.span().line());
    }
  }

  /** Reads {@code (define-fun name parameters sort body)}. */
  void define(Sexp command) {
    command.shaped(5, 5, "(define-fun NAME ((NAME SORT) ...) SORT TERM)");
    TermReader reader = new TermReader(this);
    List<Var> parameters = reader.bind(command.item(2));
    declare(
        command.item(1),
        parameters,
        reader.term(command.item(4), TermReader.sort(command.item(3))));
  }

  /** Takes a definition of a model, which replaces any other and is read when it is first used. */
  void postpone(Sexp command) {
    Sexp name = command.shaped(5, 5, "(define-fun NAME ((NAME SORT) ...) SORT TERM)").item(1);
    if (postponed.put(name.symbol(), command) != null) {
      throw name.error("the model defines '" + name.text() + "' twice");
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

  /** A call of a definition, or the body written out if that is small or needed only here. */
  Expr apply(Meaning function, List<Expr> args) {
    boolean once = mentions.getOrDefault(function.name(), 0) <= 2 && terms.hasWorkToSpare();
    if (!function.closed() || once || terms.size(function.body()) <= SMALL) {
      return expand(function, args);
    }
    Definition definition =
        definitions.computeIfAbsent(
            function, f -> sharing.define(f.name(), f.parameters(), f.body()));
    return terms.call(definition, args);
  }

  /** The function's body at the arguments. */
  Expr expand(Meaning function, List<? extends Expr> args) {
    Map<Var, Expr> values = new HashMap<>();
    for (int i = 0; i < args.size(); i++) {
      values.put(function.parameters().get(i), args.get(i));
    }
    return args.isEmpty() ? function.body() : terms.substitution(values).apply(function.body());
  }
}
