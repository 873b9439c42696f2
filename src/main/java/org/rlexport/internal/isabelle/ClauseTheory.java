package org.rlexport.internal.isabelle;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rlexport.internal.model.Definition;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.HornProof;
import org.rlexport.internal.model.Var;

/**
 * An imported problem's clauses in the statement theory, and the data from which the library proves
 * the claim about them.
 */
final class ClauseTheory {
  private final HornProof proof;
  private final Names names;
  private final List<String> clauses = new ArrayList<>();
  private final String theorem;

  ClauseTheory(HornProof proof, Names names) {
    this.proof = proof;
    this.names = names;
    proof.clauses().forEach(clause -> clauses.add(names.fresh(clause.name())));
    this.theorem =
        names.fresh(proof.evidence() instanceof HornProof.Solution ? "has_model" : "has_no_model");
    names.bind(proof.predicates(), clauses);
  }

  /** The name of the claim that the clauses have a model, or that they have none. */
  String theorem() {
    return theorem;
  }

  private static String type(Definition predicate) {
    return HolPrinter.chain(
        Stream.concat(
                predicate.parameters().stream().map(v -> HolPrinter.type(v.sort())),
                Stream.of("bool"))
            .toList(),
        " => ");
  }

  /** The variables of a clause's definition. */
  private List<String> parameters(int position, Function<Var, String> local) {
    return Stream.concat(
            proof.unspecified().stream().map(local),
            proof.predicatesOf(proof.clauses().get(position)).stream().map(names::of))
        .toList();
  }

  private String applied(int position, Function<Var, String> local) {
    return clauses.get(position)
        + parameters(position, local).stream()
            .map(name -> " " + name)
            .collect(Collectors.joining());
  }

  Map<String, Object> view() {
    List<Map<String, Object>> views = new ArrayList<>();
    for (HornProof.Stated clause : proof.clauses()) {
      Function<Var, String> local = names.parameters();
      HolPrinter formulas = new HolPrinter(names, local);
      int position = views.size();
      List<String> types =
          Stream.of(
                  proof.unspecified().stream().map(v -> "data"),
                  proof.predicatesOf(clause).stream().map(p -> "(" + type(p) + ")"),
                  Stream.of("bool"))
              .flatMap(some -> some)
              .toList();
      views.add(
          Map.of(
              "name",
              clauses.get(position),
              "line",
              clause.span().line(),
              "type",
              StatementTheory.wrap(HolPrinter.chain(types, " => ")),
              "fixes",
              parameters(position, local),
              "equation",
              StatementTheory.wrap(
                  applied(position, local)
                      + " = ("
                      + formulas.quantifier(true, clause.variables())
                      + formulas.print(clause.matrix())
                      + ")")));
    }
    Function<Var, String> local = names.parameters();
    boolean solved = proof.evidence() instanceof HornProof.Solution;
    String exists =
        proof.predicates().stream()
            .map(p -> "EX (" + names.of(p) + "::" + type(p) + "). ")
            .collect(Collectors.joining());
    String all =
        HolPrinter.chain(
            IntStream.range(0, clauses.size()).mapToObj(i -> applied(i, local)).toList(), " & ");
    String claim =
        new HolPrinter(names, local).quantifier(true, proof.unspecified())
            + (solved ? "" : "~ ")
            + "("
            + exists
            + all
            + ")";
    return Map.of(
        "clauses",
        views,
        "theorem",
        theorem,
        "solved",
        solved,
        "open",
        !proof.unspecified().isEmpty(),
        "claim",
        StatementTheory.wrap(theorem + " = (" + claim + ")"));
  }

  /** The entry of the proof file, as replay/horn.ML reads it. */
  String entry(TermTable terms) {
    String evidence =
        proof.evidence() instanceof HornProof.Solution solution
            ? Sexps.list(
                "model",
                Sexps.list(
                    solution.meanings().stream()
                        .map(
                            d ->
                                terms.number(
                                    d.call(d.parameters().stream().map(Var::zero).toList())))),
                Sexps.lines(
                    solution.facts().stream()
                        .map(
                            fact ->
                                Sexps.list(
                                    names.of(fact), Sexps.list(terms.numbers(fact.parameters()))))))
            : Sexps.list(
                "derivation",
                proof.predicates().size(),
                Sexps.lines(
                    ((HornProof.Deduction) proof.evidence())
                        .instances().stream().map(instance -> step(instance, terms))));
    return Sexps.list(
        theorem, Sexps.list(terms.numbers(proof.unspecified())), Sexps.list(clauses), evidence);
  }

  private String step(HornProof.Instance instance, TermTable terms) {
    HornProof.Implication rule = instance.implication();
    Map<Var, Integer> values = new HashMap<>();
    rule.variables()
        .forEach(v -> values.put(v, terms.number(instance.values().get(values.size()))));
    Function<List<Var>, String> at = some -> Sexps.list(some.stream().map(values::get));
    Function<HornProof.Atom, String> atom =
        one ->
            Sexps.list(
                proof.predicates().indexOf(one.call().definition()),
                Sexps.list(
                    IntStream.range(0, one.equations().size())
                        .mapToObj(
                            i ->
                                one.equations().get(i) < 0
                                    ? values.get(one.call().args().get(i))
                                    : Sexps.list(one.equations().get(i)))));
    return Sexps.list(
        rule.clause(),
        at.apply(proof.clauses().get(rule.clause()).variables()),
        names.of(instance.fact()),
        names.of(rule.condition()),
        rule.conjuncts(),
        Sexps.list(rule.body().stream().map(atom)),
        Sexps.list(instance.premises()),
        Sexps.list(Stream.ofNullable(rule.head()).map(atom)),
        reason(rule.reason(), at));
  }

  private static String reason(HornProof.Reason reason, Function<List<Var>, String> at) {
    List<String> parts = reason.parts().stream().map(part -> reason(part, at)).toList();
    if (parts.isEmpty()) {
      return Sexps.list(reason.withPredicate() ? "atom" : "known", Math.max(0, reason.index()));
    } else if (reason.formula() instanceof Expr.Quant quant) {
      return Sexps.list("at", at.apply(quant.variables()), parts.get(0));
    }
    Expr.App app = (Expr.App) reason.formula();
    String connective = app.op().name().toLowerCase(Locale.ROOT);
    return reason.index() < 0
        ? Sexps.list(connective, Sexps.list(parts))
        : Sexps.list(connective, app.args().size(), reason.index(), parts.get(0));
  }
}
