package org.rlexport.internal.smtlib;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Failure;
import org.rlexport.internal.model.Identifiers;
import org.rlexport.internal.model.Node;
import org.rlexport.internal.model.Source;
import org.rlexport.internal.model.Type;
import org.rlexport.internal.model.Var;

/** Reads a solver's answer as an invariant for each predicate's node. */
record ModelReader(Signature signature, MachineBuilder machine, Source source) {
  private static final Set<String> NO_MODEL =
      Set.of("unsat", "unknown", "timeout", "infeasible", "fail");

  Map<Node, Expr> read() {
    List<Sexp> answer = SexpReader.read(source);
    signature.count(answer);
    answer.forEach(this::collect);
    Map<Node, Expr> lines = new LinkedHashMap<>();
    for (MachineBuilder.Location location : machine.locations()) {
      lines.put(location.node(), line(location));
    }
    return lines;
  }

  /** Solvers print their definitions bare, in brackets or in {@code (model ...)}, in any order. */
  private void collect(Sexp sexp) {
    String word = sexp.isList() ? sexp.head() : sexp.text();
    if (NO_MODEL.contains(word)) {
      throw sexp.error("the solver answered '" + word + "', so this file holds no model");
    } else if (sexp.head().equals("define-fun")) {
      signature.postpone(sexp);
    } else if (sexp.isList() && (word.isEmpty() || word.equals("model"))) {
      (word.isEmpty() ? sexp.items() : sexp.tail()).forEach(this::collect);
    } else if (sexp.isList() || !List.of("sat", "success").contains(word)) {
      throw sexp.error("expected (define-fun ...): a model is a list of definitions in SMT-LIB");
    }
  }

  private Expr line(MachineBuilder.Location location) {
    String symbol = location.symbol();
    Signature.Meaning meaning = signature.isInModel(symbol) ? signature.find(symbol) : null;
    if (meaning == null) {
      if (machine.isUsed(location)) {
        throw Failure.invalid(
            location.span(), "the model " + source.name() + " does not define '" + symbol + "'");
      }
      return Expr.FALSE;
    }
    List<Type> sorts = location.arguments().stream().map(Var::type).toList();
    if (!meaning.body().isBool()
        || !meaning.parameters().stream().map(Var::type).toList().equals(sorts)) {
      throw Failure.invalid(
          meaning.span(), "'" + symbol + "' must take " + TermReader.show(sorts) + " to Bool");
    }
    signature.terms.at(meaning.span());
    Expr line =
        signature
            .divisions
            .settling(List.of())
            .apply(signature.expand(meaning, location.arguments()));
    if (!new HashSet<>(location.arguments()).containsAll(Exprs.freeVariables(line))) {
      throw Failure.invalid(meaning.span(), "'" + symbol + "' depends on more than its parameters");
    }
    return signature
        .sharing
        .finish(List.of(line), Map.of(), new Identifiers(signature.names::isTaken))
        .get(0);
  }
}
