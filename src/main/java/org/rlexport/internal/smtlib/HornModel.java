package org.rlexport.internal.smtlib;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.rlexport.internal.model.Source;
import org.rlexport.internal.model.Span;

/** A definition, over its own parameters, for each predicate that a clause mentions. */
public final class HornModel {
  private final Signature signature;
  private final Source source;
  private final Map<Term.Relation, Term.Macro> meanings;

  HornModel(Signature signature, Source source, Map<Term.Relation, Term.Macro> meanings) {
    this.signature = signature;
    this.source = source;
    this.meanings = meanings;
  }

  Signature signature() {
    return signature;
  }

  Source source() {
    return source;
  }

  Map<Term.Relation, Term.Macro> meanings() {
    return meanings;
  }

  /**
   * The definitions in SMT-LIB, after the functions that they call and that are not among the given
   * ones.
   */
  String text(Set<Term.Macro> defined) {
    StringBuilder text = new StringBuilder();
    SmtPrinter.functions(meanings.values().stream().map(Term.Macro::body).toList()).stream()
        .filter(f -> !defined.contains(f))
        .forEach(f -> text.append(SmtPrinter.definition(f)));
    meanings
        .values()
        .forEach(
            meaning ->
                text.append(SmtPrinter.definition(SmtPrinter.symbol(meaning.name()), meaning)));
    return text.toString();
  }

  /** The predicates whose definitions have {@code exists}, or a key that is a table. */
  public List<Term.Relation> withExistentials() {
    return meanings.entrySet().stream()
        .filter(
            meaning ->
                Term.subterms(List.of(meaning.getValue().body())).stream()
                    .anyMatch(
                        part ->
                            part.hasTableKey()
                                || (part.head() instanceof Term.Binder binder
                                    && !binder.universal())))
        .map(Map.Entry::getKey)
        .toList();
  }

  /** The definitions of the other predicates. */
  public HornModel without(List<Term.Relation> relations) {
    Map<Term.Relation, Term.Macro> rest = new LinkedHashMap<>(meanings);
    relations.forEach(rest::remove);
    return new HornModel(signature, source, rest);
  }

  /**
   * The model in which each of some predicates says that one of its rules gives it, unless that is
   * circular. The witnesses that a rule needs are then its own variables.
   */
  public Optional<HornModel> byRules(List<Term.Relation> relations, List<HornCase> cases) {
    Map<Term.Relation, Term.Macro> made = new LinkedHashMap<>(without(relations).meanings);
    for (int known = -1; known < made.size(); ) {
      known = made.size();
      for (Term.Relation relation : relations) {
        List<HornCase> rules =
            cases.stream()
                .filter(rule -> rule.head() != null && rule.head().head().equals(relation))
                .toList();
        if (!made.containsKey(relation)
            && rules.stream()
                .flatMap(rule -> rule.body().stream())
                .allMatch(atom -> made.containsKey((Term.Relation) atom.head()))) {
          Term[] options =
              Stream.concat(
                      Stream.of(signature.pool.formula("false", relation.span())),
                      rules.stream().map(rule -> gives(rule, made)))
                  .toArray(Term[]::new);
          made.put(
              relation,
              new Term.Macro(
                  relation.name(),
                  relation.parameters(),
                  signature.pool.formula("or", relation.span(), options),
                  relation.span()));
        }
      }
    }
    made.replaceAll(
        (relation, meaning) ->
            new Term.Macro(
                meaning.name(),
                meaning.parameters(),
                signature.pool.make(meaning, meaning.parameters(), SmtSort.BOOL, meaning.span()),
                meaning.span()));
    return made.size() < meanings.size()
        ? Optional.empty()
        : Optional.of(new HornModel(signature, source, made));
  }

  private Term gives(HornCase rule, Map<Term.Relation, Term.Macro> known) {
    TermPool pool = signature.pool;
    Term head = Objects.requireNonNull(rule.head());
    Term.Relation relation = (Term.Relation) head.head();
    Span span = relation.span();
    List<Term> parts = new ArrayList<>(List.of(pool.formula("true", span)));
    parts.addAll(rule.constraints());
    rule.body()
        .forEach(
            atom ->
                parts.add(
                    pool.make(
                        Objects.requireNonNull(known.get((Term.Relation) atom.head())),
                        atom.args(),
                        SmtSort.BOOL,
                        span)));
    List<Term> hidden = new ArrayList<>(rule.variables());
    List<Term> parameters = new ArrayList<>();
    for (Term arg : head.args()) {
      Term parameter = hidden.remove(arg) ? arg : pool.variable("", arg.sort(), span);
      parameters.add(parameter);
      parts.addAll(
          parameter.equals(arg) ? List.of() : List.of(pool.formula("=", span, parameter, arg)));
    }
    Term body =
        pool.quantify(false, hidden, pool.formula("and", span, parts.toArray(Term[]::new)), span);
    return pool.make(
        new Term.Macro("by_clause" + (rule.clause() + 1), parameters, body, span),
        relation.parameters(),
        SmtSort.BOOL,
        span);
  }

  /** The rule with what this says of each atom of its body as a further constraint. */
  public HornCase assumedIn(HornCase rule) {
    List<Term> constraints = new ArrayList<>(rule.constraints());
    for (Term atom : rule.body()) {
      Term.Macro meaning = Objects.requireNonNull(meanings.get((Term.Relation) atom.head()));
      constraints.add(signature.pool.substitute(meaning.body(), meaning.parameters(), atom.args()));
    }
    return new HornCase(
        rule.clause(), rule.choices(), rule.variables(), constraints, rule.body(), rule.head());
  }

  /** The model that says of each predicate what both do. */
  public HornModel and(HornModel other) {
    Map<Term.Relation, Term.Macro> both = new LinkedHashMap<>(meanings);
    other.meanings.forEach(
        (relation, more) ->
            both.merge(
                relation,
                more,
                (a, b) ->
                    new Term.Macro(
                        a.name(),
                        a.parameters(),
                        signature.pool.formula("and", a.span(), a.body(), b.body()),
                        a.span())));
    return new HornModel(signature, source, both);
  }

  /** The definitions in SMT-LIB, one a line. */
  public String text() {
    return text(Set.of());
  }
}
