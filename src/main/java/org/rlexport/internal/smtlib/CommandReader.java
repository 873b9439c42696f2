package org.rlexport.internal.smtlib;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rlexport.internal.model.Span;

/**
 * Reads the commands of a problem in SMT-LIB, in Z3's dialect of rules or in SyGuS, which share
 * their terms.
 */
final class CommandReader {
  private static final List<String> COMMANDS =
      List.of(
          "assert",
          "constraint",
          "inv-constraint",
          "chc-constraint",
          "declare-fun",
          "declare-const",
          "declare-var",
          "declare-rel",
          "declare-primed-var",
          "declare-datatypes",
          "define-fun",
          "define-const",
          "define-sort",
          "synth-inv",
          "synth-fun",
          "set-logic",
          "set-info",
          "set-option",
          "check-sat",
          "check-synth",
          "get-model");

  private final Signature signature;
  private final TermPool pool;
  private final List<Term.Relation> relations = new ArrayList<>();
  private final List<Asserted> clauses = new ArrayList<>();
  private final List<Term> assumptions = new ArrayList<>();
  private int assertions;
  private boolean checked;

  CommandReader(Signature signature, List<Sexp> commands) {
    this.signature = signature;
    this.pool = signature.pool;
    signature.count(commands);
    commands.stream().takeWhile(command -> !command.head().equals("exit")).forEach(this::command);
  }

  List<Term.Relation> relations() {
    return List.copyOf(relations);
  }

  /** The clauses, each under all of SyGuS's assumptions and over all its free variables. */
  List<Asserted> clauses() {
    return clauses.stream().map(this::closed).toList();
  }

  private Asserted closed(Asserted clause) {
    Set<Term> variables = new LinkedHashSet<>(clause.variables());
    Term formula = clause.formula();
    while (formula.head() instanceof Term.Binder binder && binder.universal()) {
      variables.addAll(binder.variables());
      formula = formula.arg(0);
    }
    for (int i = assumptions.size() - 1; i >= 0; i--) {
      formula = pool.formula("=>", clause.span(), assumptions.get(i), formula);
    }
    variables.addAll(TermPool.freeVariables(formula));
    return new Asserted(
        clause.name(), List.copyOf(variables), formula, clause.primed(), clause.span());
  }

  private void command(Sexp command) {
    command.shaped(1, Integer.MAX_VALUE, "a command in brackets");
    switch (command.head()) {
      case "set-logic",
          "set-info",
          "set-option",
          "set-options",
          "set-feature",
          "get-model",
          "get-info",
          "get-proof",
          "get-value",
          "get-assignment",
          "get-assertions",
          "get-option",
          "get-unsat-core",
          "get-unsat-assumptions",
          "echo",
          "eval",
          "display",
          "simplify",
          "help" -> {}
      case "check-sat", "check-sat-using", "check-synth" -> checked = true;
      case "assert", "constraint" ->
          assertion(command.shaped(2, 2, "(" + command.head() + " TERM)"));
      case "rule" -> assertion(command.shaped(2, 4, "(rule TERM NAME)"));
      case "query" -> query(command.shaped(2, Integer.MAX_VALUE, "(query NAME)"));
      case "assume" ->
          assumptions.add(formula(unchecked(command).shaped(2, 2, "(assume TERM)").item(1)));
      case "chc-constraint" ->
          implication(command.shaped(4, 4, "(chc-constraint ((NAME SORT) ...) BODY HEAD)"));
      case "inv-constraint" ->
          invariant(unchecked(command).shaped(5, 5, "(inv-constraint INV PRE TRANS POST)"));
      case "define-fun" -> signature.define(command);
      case "define-const" ->
          signature.define(
              command.shaped(4, 4, "(define-const NAME SORT TERM)").item(1),
              List.of(),
              command.item(2),
              command.item(3));
      case "define-sort" -> signature.sorts.define(command);
      case "declare-sort" -> signature.sorts.declare(command);
      case "declare-datatype", "declare-datatypes" -> signature.declareDatatypes(command);
      case "declare-fun" ->
          function(
              command.shaped(4, 4, "(declare-fun NAME (SORT ...) Bool)").item(1),
              unnamed(command.item(2)),
              command.item(3));
      case "declare-rel" ->
          predicate(
              command.shaped(3, Integer.MAX_VALUE, "(declare-rel NAME (SORT ...))").item(1),
              unnamed(command.item(2)));
      case "declare-const" ->
          function(
              command.shaped(3, 3, "(declare-const NAME Bool)").item(1),
              List.of(),
              command.item(2));
      case "synth-inv" ->
          predicate(
              command.shaped(3, 5, "(synth-inv NAME ((NAME SORT) ...))").item(1),
              parameters(command));
      case "synth-fun" ->
          function(
              command.shaped(4, 6, "(synth-fun NAME ((NAME SORT) ...) Bool)").item(1),
              parameters(command),
              command.item(3));
      case "declare-var" -> variable(command, "");
      case "declare-primed-var" -> List.of("", "!").forEach(suffix -> variable(command, suffix));
      default -> throw Unsupported.unknown("command", command, COMMANDS);
    }
  }

  private List<Term> parameters(Sexp command) {
    return new TermReader(signature).bind(command.item(2).list("a list of (NAME SORT)"));
  }

  private List<Term> unnamed(Sexp sorts) {
    return sorts.list("a list of sorts").stream()
        .map(sort -> pool.variable("", signature.sorts.read(sort), sort.span()))
        .toList();
  }

  private void function(Sexp name, List<Term> parameters, Sexp result) {
    SmtSort sort = signature.sorts.read(result);
    if (sort.equals(SmtSort.BOOL)) {
      predicate(name, parameters);
    } else if (signature.admits(name, List.of(sort))) {
      throw name.error(
          "unknown functions and constants are not supported: '"
              + name.symbol()
              + "' is not a predicate");
    }
  }

  private void predicate(Sexp name, List<Term> parameters) {
    if (signature.admits(name, parameters.stream().map(Term::sort).toList())) {
      Term.Relation relation = new Term.Relation(name.symbol(), parameters, name.span());
      signature.declare(
          name, parameters, pool.make(relation, parameters, SmtSort.BOOL, name.span()));
      relations.add(relation);
    }
  }

  private void variable(Sexp command, String suffix) {
    Sexp stem = command.shaped(3, 3, "(" + command.head() + " NAME SORT)").item(1);
    Sexp name = new Sexp(Sexp.Kind.SYMBOL, stem.symbol() + suffix, List.of(), stem.span());
    SmtSort sort = signature.sorts.read(command.item(2));
    if (signature.admits(name, List.of(sort))) {
      signature.declare(name, List.of(), pool.variable(name.text(), sort, name.span()));
    }
  }

  private Term formula(Sexp text) {
    return new TermReader(signature).term(text, SmtSort.BOOL);
  }

  private void assertion(Sexp command) {
    Sexp term = unchecked(command).item(1);
    boolean named =
        term.head().equals("!") && term.items().size() == 4 && term.item(2).text().equals(":named");
    Sexp name = command.items().size() > 2 ? command.item(2) : named ? term.item(3) : null;
    add(command, name, List.of(), formula(term));
  }

  /** The clause that nothing satisfies a relation, or a formula. */
  private void query(Sexp command) {
    Sexp goal = unchecked(command).item(1);
    Signature.Meaning relation = goal.isList() ? null : signature.resolve(goal);
    List<Term> arguments =
        relation == null
            ? List.of()
            : relation.parameters().stream()
                .map(v -> pool.variable("x", v.sort(), goal.span()))
                .toList();
    Term reached =
        relation == null ? formula(goal) : signature.expand(relation, arguments, goal.span());
    add(
        command,
        null,
        arguments,
        pool.formula("=>", command.span(), reached, pool.formula("false", command.span())));
    checked = true;
  }

  private void implication(Sexp command) {
    TermReader reader = new TermReader(signature);
    List<Term> variables = reader.bind(unchecked(command).item(1).list("a list of (NAME SORT)"));
    add(
        command,
        null,
        TermReader.usable(variables),
        pool.formula(
            "=>",
            command.span(),
            reader.term(command.item(2), SmtSort.BOOL),
            reader.term(command.item(3), SmtSort.BOOL)));
  }

  private void add(Sexp command, @Nullable Sexp name, List<Term> variables, Term formula) {
    assertions++;
    clauses.add(
        new Asserted(
            name == null ? "clause" + assertions : name.symbol(),
            variables,
            formula,
            List.of(),
            command.span()));
  }

  private Sexp unchecked(Sexp command) {
    if (checked) {
      throw command.error(
          "incremental scripts are not supported: this comes after the problem has been checked");
    }
    return command;
  }

  private void invariant(Sexp command) {
    Span span = command.span();
    List<Term> declared = signature.resolve(command.item(1)).parameters();
    List<Term> now = declared.stream().map(v -> pool.variable(v.name(), v.sort(), span)).toList();
    List<Term> next =
        declared.stream().map(v -> pool.variable(v.name() + "!", v.sort(), span)).toList();
    Term holds = instance(command.item(1), now);
    Term pre = instance(command.item(2), now);
    Term step = instance(command.item(3), Stream.concat(now.stream(), next.stream()).toList());
    Term post = instance(command.item(4), now);
    part(command.item(2), pool.formula("=>", span, pre, holds), List.of());
    part(
        command.item(3),
        pool.formula(
            "=>", span, pool.formula("and", span, holds, step), instance(command.item(1), next)),
        next);
    part(command.item(4), pool.formula("=>", span, holds, post), List.of());
  }

  private Term instance(Sexp name, List<Term> arguments) {
    return signature.expand(signature.resolve(name), arguments, name.span());
  }

  private void part(Sexp function, Term formula, List<Term> primed) {
    clauses.add(
        new Asserted(
            function.text(), List.of(), formula, primed, signature.resolve(function).span()));
  }
}
