package org.rlexport.internal.smtlib;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.rlexport.internal.model.Source;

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

  /** The predicates whose definitions have {@code exists}. */
  public List<Term.Relation> withExistentials() {
    return meanings.entrySet().stream()
        .filter(
            meaning ->
                Term.subterms(List.of(meaning.getValue().body())).stream()
                    .anyMatch(
                        part -> part.head() instanceof Term.Binder binder && !binder.universal()))
        .map(Map.Entry::getKey)
        .toList();
  }

  /** The definitions of the other predicates. */
  public HornModel without(List<Term.Relation> relations) {
    Map<Term.Relation, Term.Macro> rest = new LinkedHashMap<>(meanings);
    relations.forEach(rest::remove);
    return new HornModel(signature, source, rest);
  }

  /** The definitions in SMT-LIB, one a line. */
  public String text() {
    return text(Set.of());
  }
}
