package org.rlexport.internal.smtlib;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.rlexport.internal.model.Definition;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Identifiers;
import org.rlexport.internal.model.Substitution;
import org.rlexport.internal.model.Var;

/**
 * Makes expressions fit to be printed as trees: gives their variables legal names, and turns each
 * large term that occurs twice into a definition whose parameters are all that it reads.
 */
final class LetSharing {
  /** A term of at most this size is simply repeated. */
  private static final int SMALL = 16;

  private final TermStore terms;
  private final Identifiers names;
  private final Map<Expr, Definition> definitions = new HashMap<>();

  LetSharing(TermStore terms, Identifiers names) {
    this.terms = terms;
    this.names = names;
  }

  /** The legal name nearest to a symbol. SyGuS's {@code x!} becomes {@code x'}. */
  static String spelling(String symbol) {
    return symbol.endsWith("!") ? symbol.substring(0, symbol.length() - 1) + "'" : symbol;
  }

  Definition define(String name, List<Var> parameters, Expr body) {
    String own = names.fresh(name);
    Map<Var, Var> renamed = new LinkedHashMap<>();
    Identifiers local = new Identifiers(names::isTaken);
    for (Var parameter : parameters) {
      renamed.put(
          parameter,
          new Var(local.fresh(spelling(parameter.name())), parameter.type(), Var.Role.PARAMETER));
    }
    List<Var> explicit = List.copyOf(renamed.values());
    return new Definition(own, explicit, finish(List.of(body), renamed, local).get(0));
  }

  /** The roots with free variables renamed as given, and bound ones named from the supply. */
  List<Expr> finish(List<Expr> roots, Map<Var, Var> free, Identifiers local) {
    Map<Var, Var> renamed = new HashMap<>(free);
    for (Expr part : Exprs.subexpressions(roots)) {
      if (part instanceof Expr.Quant quant) {
        quant
            .variables()
            .forEach(
                v ->
                    renamed.computeIfAbsent(
                        v,
                        key -> new Var(local.fresh(spelling(v.name())), v.type(), Var.Role.BOUND)));
      }
    }
    return share(roots.stream().map(terms.substitution(renamed)).toList());
  }

  private List<Expr> share(List<Expr> roots) {
    Set<Expr> parts = Exprs.subexpressions(roots);
    Map<Expr, Integer> uses = new HashMap<>();
    roots.forEach(root -> uses.merge(root, 1, Integer::sum));
    parts.forEach(part -> part.children().forEach(child -> uses.merge(child, 1, Integer::sum)));
    Map<Expr, Expr> shared = new HashMap<>();
    for (Expr part : parts) {
      List<Expr> children =
          part.children().stream().map(child -> shared.getOrDefault(child, child)).toList();
      Expr rebuilt = children.isEmpty() ? part : terms.intern(Exprs.withChildren(part, children));
      boolean repeated =
          uses.getOrDefault(part, 0) > 1
              && terms.size(rebuilt) > SMALL
              && !terms.hasPredicate(rebuilt);
      shared.put(part, repeated ? named(rebuilt, terms.label(part)) : rebuilt);
    }
    return roots.stream().map(root -> shared.getOrDefault(root, root)).toList();
  }

  /** A call that stands for the term, unless the call would be nearly as long. */
  private Expr named(Expr term, String label) {
    List<Var> read = List.copyOf(Exprs.freeVariables(term));
    terms.spend(terms.size(term));
    if (terms.size(term) <= 2 * read.size() + 2) {
      return term;
    }
    List<Var> parameters = read.stream().map(v -> v.as(Var.Role.PARAMETER, 0)).toList();
    Definition definition =
        definitions.computeIfAbsent(
            Substitution.of(read, parameters).apply(term),
            body -> new Definition(names.fresh(label), parameters, body));
    return terms.intern(definition.call(read));
  }
}
