package org.rlexport.internal.smtlib;

import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Op;
import org.rlexport.internal.model.Span;
import org.rlexport.internal.model.Type;
import org.rlexport.internal.model.Var;

/** Reads the commands of a Horn or SyGuS problem, which share their terms and most commands. */
final class CommandReader {
  private static final List<String> COMMANDS =
      List.of(
          "assert",
          "constraint",
          "inv-constraint",
          "declare-fun",
          "declare-const",
          "declare-var",
          "declare-primed-var",
          "define-fun",
          "synth-inv",
          "synth-fun",
          "set-logic",
          "set-info",
          "set-option",
          "check-sat",
          "check-synth",
          "get-model",
          "exit");

  private final Signature signature;
  private final TermStore terms;
  private final MachineBuilder machine;
  private int assertions;
  private boolean checked;

  CommandReader(Signature signature, MachineBuilder machine) {
    this.signature = signature;
    this.terms = signature.terms;
    this.machine = machine;
  }

  void read(List<Sexp> commands) {
    signature.count(commands);
    commands.stream().takeWhile(command -> !command.head().equals("exit")).forEach(this::command);
  }

  private void command(Sexp command) {
    terms.at(command.shaped(1, Integer.MAX_VALUE, "a command in brackets").span());
    switch (command.head()) {
      case "set-logic",
          "set-info",
          "set-option",
          "set-options",
          "set-feature",
          "get-model",
          "get-info",
          "get-proof",
          "echo" -> {}
      case "check-sat", "check-synth" -> checked = true;
      case "assert", "constraint" ->
          assertion(command.shaped(2, 2, "(" + command.head() + " TERM)"));
      case "inv-constraint" ->
          invariant(command.shaped(5, 5, "(inv-constraint INV PRE TRANS POST)"));
      case "define-fun" -> signature.define(command);
      case "declare-fun" -> {
        command.shaped(4, 4, "(declare-fun NAME (SORT ...) Bool)");
        List<Var> parameters =
            command.item(2).list("a list of sorts").stream()
                .map(sort -> terms.variable("", TermReader.sort(sort)))
                .toList();
        predicate(command.item(1), parameters, command.item(3));
      }
      case "declare-const" ->
          predicate(
              command.shaped(3, 3, "(declare-const NAME Bool)").item(1),
              List.of(),
              command.item(2));
      case "synth-inv" ->
          machine.declare(
              command.shaped(3, 5, "(synth-inv NAME ((NAME SORT) ...))").item(1),
              parameters(command));
      case "synth-fun" ->
          predicate(
              command.shaped(4, 6, "(synth-fun NAME ((NAME SORT) ...) Bool)").item(1),
              parameters(command),
              command.item(3));
      case "declare-var" -> variable(command, "");
      case "declare-primed-var" -> List.of("", "!").forEach(suffix -> variable(command, suffix));
      default -> throw Unsupported.unknown("command", command, COMMANDS);
    }
  }

  private List<Var> parameters(Sexp command) {
    return new TermReader(signature).bind(command.item(2));
  }

  private void predicate(Sexp name, List<Var> parameters, Sexp result) {
    if (TermReader.sort(result) != Type.BOOL) {
      throw name.error(
          "unknown functions and constants are not supported: '"
              + name.symbol()
              + "' is not a predicate");
    }
    machine.declare(name, parameters);
  }

  private void variable(Sexp command, String suffix) {
    Sexp stem = command.shaped(3, 3, "(" + command.head() + " NAME SORT)").item(1);
    Sexp name = new Sexp(Sexp.Kind.SYMBOL, stem.symbol() + suffix, List.of(), stem.span());
    signature.declare(
        name, List.of(), terms.variable(name.text(), TermReader.sort(command.item(2))));
  }

  private void assertion(Sexp command) {
    checkNotIncremental(command);
    Sexp term = command.item(1);
    assertions++;
    boolean named =
        term.head().equals("!") && term.items().size() == 4 && term.item(2).text().equals(":named");
    add(
        named ? term.item(3).symbol() : "clause" + assertions,
        command.span(),
        new TermReader(signature).term(term, Type.BOOL),
        Set.of());
  }

  private void checkNotIncremental(Sexp command) {
    if (checked) {
      throw command.error(
          "incremental scripts are not supported: this comes after the problem has been checked");
    }
  }

  private void invariant(Sexp command) {
    checkNotIncremental(command);
    List<Var> declared = signature.resolve(command.item(1)).parameters();
    List<Var> now = declared.stream().map(v -> terms.variable(v.name(), v.type())).toList();
    List<Var> next = declared.stream().map(v -> terms.variable(v.name() + "!", v.type())).toList();
    Expr holds = instance(command.item(1), now);
    Expr pre = instance(command.item(2), now);
    Expr step = instance(command.item(3), Stream.concat(now.stream(), next.stream()).toList());
    Expr post = instance(command.item(4), now);
    Expr kept =
        terms.app(Op.IMPLIES, terms.app(Op.AND, holds, step), instance(command.item(1), next));
    add(command.item(2), terms.app(Op.IMPLIES, pre, holds), Set.of());
    add(command.item(3), kept, Set.copyOf(next));
    add(command.item(4), terms.app(Op.IMPLIES, holds, post), Set.of());
  }

  private Expr instance(Sexp name, List<Var> arguments) {
    Signature.Meaning function = signature.resolve(name);
    List<Type> sorts = arguments.stream().map(Var::type).toList();
    if (!function.body().isBool()
        || !function.parameters().stream().map(Var::type).toList().equals(sorts)) {
      throw name.error("'" + name.text() + "' must take " + TermReader.show(sorts) + " to Bool");
    }
    return signature.expand(function, arguments);
  }

  private void add(Sexp function, Expr formula, Set<Var> targets) {
    add(function.text(), signature.resolve(function).span(), formula, targets);
  }

  private void add(String name, Span span, Expr formula, Set<Var> targets) {
    machine.add(new ClauseSplitter(signature, name, span).split(formula, targets));
  }
}
