package org.rlexport.internal.coq.statement;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Collectors;
import org.rlexport.internal.model.Definition;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.HornProof;
import org.rlexport.internal.model.Identifiers;
import org.rlexport.internal.model.NameSupply;
import org.rlexport.internal.model.Op;

/** The part of a statement that has an imported problem's clauses, and the names in it. */
public final class ClauseModule implements Gallina.Vocabulary {
  private static final Set<String> OWN = Set.of("is_model", "Horn");

  private final HornProof proof;
  private final Statement statement;
  private final String theorem;
  private final NameSupply names;
  private final Map<Definition, String> predicates = new HashMap<>();
  private final List<String> clauses = new ArrayList<>();

  /** The module may hide all the statement's names but those that it uses. */
  ClauseModule(
      HornProof proof,
      Statement statement,
      Gallina.Vocabulary visible,
      Set<String> labels,
      String theorem) {
    this.proof = proof;
    this.statement = statement;
    this.theorem = theorem;
    this.names =
        new NameSupply(
            Syntax::identifier,
            name -> OWN.contains(name) || labels.contains(name) || visible.isTaken(name));
    proof
        .predicates()
        .forEach(
            predicate ->
                predicates.put(predicate, names.fresh(Identifiers.legal(predicate.name()))));
    proof.clauses().forEach(clause -> clauses.add(names.fresh(clause.name())));
  }

  /** The name of the claim that the clauses have a model, or that they have none. */
  public String theorem() {
    return theorem;
  }

  /** The name of a clause inside the module. */
  public String clause(int position) {
    return clauses.get(position);
  }

  /**
   * The number of implications before a conclusion that needs no double negation, which is a
   * predicate, a negation or {@code False}. A clause with any other conclusion is doubly negated.
   */
  public OptionalInt premises(HornProof.Stated clause) {
    int count = 0;
    Expr rest = clause.matrix();
    for (; rest.is(Op.IMPLIES); rest = rest.children().get(1)) {
      count++;
    }
    boolean stable =
        rest.is(Op.NOT)
            || rest.equals(Expr.FALSE)
            || (rest instanceof Expr.Call call && predicates.containsKey(call.definition()));
    return stable ? OptionalInt.of(count) : OptionalInt.empty();
  }

  /** The type of a predicate. */
  public static String type(Definition predicate) {
    return predicate.parameters().stream()
            .map(v -> CoqSort.of(v).type + " -> ")
            .collect(Collectors.joining())
        + "Prop";
  }

  @Override
  public String constant(Expr.Named constant) {
    return statement.constant(constant);
  }

  @Override
  public String definition(Definition definition, boolean proposition) {
    String predicate = predicates.get(definition);
    return predicate == null ? statement.definition(definition, proposition) : predicate;
  }

  @Override
  public boolean isTaken(String name) {
    return names.isTaken(name);
  }

  Map<String, Object> view() {
    List<String> open = proof.unspecified().stream().map(v -> names.of(v, v.name())).toList();
    List<Map<String, Object>> views = new ArrayList<>();
    for (HornProof.Stated clause : proof.clauses()) {
      Gallina coq =
          new Gallina(this, v -> proof.unspecified().contains(v) ? names.of(v, v.name()) : null);
      views.add(
          Map.of(
              "name",
              clause(views.size()),
              "line",
              clause.span().line(),
              "predicates",
              typed(proof.predicatesOf(clause)),
              "binders",
              coq.binders(clause.variables()),
              "formula",
              premises(clause).isPresent()
                  ? coq.proposition(clause.matrix())
                  : "~ ~ " + coq.argument(clause.matrix(), true)));
    }
    return Map.of(
        "theorem",
        theorem,
        "solved",
        proof.evidence() instanceof HornProof.Solution,
        "open",
        open,
        "predicates",
        typed(proof.predicates()),
        "clauses",
        views);
  }

  private Map<String, String> typed(List<Definition> some) {
    Map<String, String> types = new LinkedHashMap<>();
    some.forEach(predicate -> types.put(definition(predicate, true), type(predicate)));
    return types;
  }
}
