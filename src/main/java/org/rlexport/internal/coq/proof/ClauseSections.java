package org.rlexport.internal.coq.proof;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.rlexport.internal.coq.layout.Audited;
import org.rlexport.internal.coq.layout.Section;
import org.rlexport.internal.coq.layout.Unit;
import org.rlexport.internal.coq.statement.ClauseModule;
import org.rlexport.internal.coq.statement.CoqSort;
import org.rlexport.internal.coq.statement.Gallina;
import org.rlexport.internal.coq.statement.Syntax;
import org.rlexport.internal.model.Definition;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Fact;
import org.rlexport.internal.model.HornProof;
import org.rlexport.internal.model.Op;
import org.rlexport.internal.model.Span;
import org.rlexport.internal.model.Var;

/**
 * Proves from the facts that an imported problem's clauses have a model, or that they have none.
 */
final class ClauseSections implements Gallina.Vocabulary {
  private static final Pattern OWN =
      Pattern.compile("(p|open|h|known|atom)\\d+|clause|condition|denied");

  private final Context context;
  private final HornProof proof;
  private final ClauseModule module;
  private final Setting setting;
  private final Unit unit;
  private final Span span;
  private final List<String> open;
  private int hypotheses;

  ClauseSections(Context context, HornProof proof) {
    this.context = context;
    this.proof = proof;
    this.module = context.statement().clauses().orElseThrow();
    this.span = Span.of(context.machine().span().source());
    this.setting = context.open(module, List.of(), span, "the theorem about the clauses");
    this.unit = setting.unit();
    this.open = numbered("open", proof.unspecified().size());
    proof.evidence().facts().forEach(fact -> unit.need(context.unitOf(fact)));
  }

  Audited audited() {
    return new Audited(
        unit,
        module.theorem(),
        unit.name("clauses"),
        HornProof.CLAIM,
        new Section.Blame(span, "the theorem about the clauses"));
  }

  Section section() {
    return setting.main(
        "the clauses",
        proof.evidence() instanceof HornProof.Solution solution
            ? solved(solution)
            : refuted((HornProof.Deduction) proof.evidence()));
  }

  private static List<String> numbered(String stem, int count) {
    return IntStream.range(0, count).mapToObj(i -> stem + i).toList();
  }

  private Gallina printer() {
    return new Gallina(
        this,
        v -> proof.unspecified().contains(v) ? open.get(proof.unspecified().indexOf(v)) : null);
  }

  /** The proof of a fact, doubly negated, at its own parameters. */
  private String at(Fact fact, Gallina coq) {
    return context.unitOf(fact).name("fact")
        + " "
        + Syntax.list(
            fact.parameters().stream()
                .map(v -> CoqSort.of(v).injection + " " + coq.name(v))
                .toList());
  }

  /** A clause of the statement, at some meanings of its predicates. */
  private String clause(int position, Function<Definition, String> meaning) {
    return Stream.of(
            Stream.of("Statement.Horn." + module.clause(position)),
            open.stream(),
            proof.predicatesOf(proof.clauses().get(position)).stream().map(meaning))
        .flatMap(words -> words)
        .collect(Collectors.joining(" "));
  }

  private String solved(HornProof.Solution solution) {
    Map<Definition, String> meanings = new LinkedHashMap<>();
    proof
        .predicates()
        .forEach(
            predicate ->
                meanings.put(
                    predicate, definition(solution.meanings().get(meanings.size()), true)));
    List<Map<String, Object>> clauses = new ArrayList<>();
    for (HornProof.Stated clause : proof.clauses()) {
      Gallina coq = printer();
      clauses.add(
          Map.of(
              "statement",
              clause(clauses.size(), p -> Objects.requireNonNull(meanings.get(p))),
              "binders",
              coq.binders(clause.variables()),
              "premises",
              module.premises(clause).orElse(-1),
              "absurd",
              concludesFalse(clause.matrix()),
              "fact",
              at(solution.facts().get(clauses.size()), coq)));
    }
    return Fragment.CLAUSES.of(
        "solved", unit, module.theorem(), open, List.copyOf(meanings.values()), clauses);
  }

  private static boolean concludesFalse(Expr formula) {
    return formula.is(Op.IMPLIES)
        ? concludesFalse(formula.children().get(1))
        : formula.equals(Expr.FALSE);
  }

  private String refuted(HornProof.Deduction deduction) {
    List<HornProof.Implication> implications = deduction.implications();
    List<Map<String, Object>> steps = new ArrayList<>();
    for (HornProof.Instance instance : deduction.instances()) {
      Gallina coq = printer();
      steps.add(
          Map.of(
              "rule",
              implications.indexOf(instance.implication()),
              "clause",
              instance.implication().clause(),
              "premises",
              instance.premises(),
              "condition",
              coq.argument(instance.fact().statement(), true),
              "fact",
              at(instance.fact(), coq)));
    }
    return Fragment.CLAUSES.of(
        "refuted",
        unit,
        module.theorem(),
        open,
        proof.predicates().size(),
        proof.clauses().size(),
        implications.stream().map(this::rule).toList(),
        steps);
  }

  private Map<String, Object> rule(HornProof.Implication rule) {
    Gallina coq = printer();
    HornProof.Stated clause = proof.clauses().get(rule.clause());
    String binders = coq.binders(rule.variables());
    String predicates =
        proof.predicatesOf(clause).stream()
            .map(p -> " {" + definition(p, true) + " : " + ClauseModule.type(p) + "}")
            .collect(Collectors.joining());
    return Map.of(
        "binders",
        predicates + binders.replace('(', '{').replace(')', '}'),
        "clause",
        clause(rule.clause(), p -> definition(p, true)),
        "condition",
        coq.argument(
            rule.condition()
                .call(
                    Stream.concat(proof.unspecified().stream(), rule.variables().stream())
                        .toList()),
            true),
        "conjuncts",
        rule.conjuncts(),
        "body",
        rule.body().stream().map(atom -> coq.argument(atom.call(), true)).toList(),
        "head",
        rule.head() == null ? "" : coq.argument(rule.head().call(), true),
        "script",
        instantiate(
            "clause", clause.variables(), module.premises(clause).isEmpty(), rule.reason(), coq));
  }

  /** The tactic that proves a formula that has a reason to be true. */
  private String prove(HornProof.Reason reason, Gallina coq) {
    Expr formula = reason.formula();
    if (reason.parts().isEmpty()) {
      return "exact " + (reason.withPredicate() ? "atom" : "known") + reason.index();
    }
    HornProof.Reason first = reason.parts().get(0);
    if (formula instanceof Expr.Quant quant) {
      return "exists "
          + quant.variables().stream().map(coq::name).collect(Collectors.joining(", "))
          + "; "
          + prove(first, coq);
    } else if (formula.is(Op.AND)) {
      return nested(
          reason.parts().stream().map(part -> prove(part, coq)).toList(), "split; [%s | %s]");
    } else if (formula.is(Op.OR)) {
      return "right; ".repeat(reason.index())
          + (reason.index() + 1 < formula.children().size() ? "left; " : "")
          + prove(first, coq);
    }
    return reason.index() == 1 ? "intros _; " + prove(first, coq) : assume("exfalso; ", first, coq);
  }

  /** The tactic that proves False from the proof of a formula that has a reason to be false. */
  private String refute(String evidence, HornProof.Reason reason, Gallina coq) {
    Expr formula = reason.formula();
    if (reason.parts().isEmpty()) {
      return "exact ("
          + (reason.withPredicate() ? "denied" : "known" + reason.index())
          + " "
          + evidence
          + ")";
    }
    HornProof.Reason first = reason.parts().get(0);
    if (formula instanceof Expr.Quant quant) {
      return instantiate(evidence, quant.variables(), Gallina.isClassical(quant), first, coq);
    } else if (formula.is(Op.AND)) {
      String rest = "(proj2 ".repeat(reason.index()) + evidence + ")".repeat(reason.index());
      return refute(
          reason.index() + 1 < formula.children().size() ? "(proj1 " + rest + ")" : rest,
          first,
          coq);
    } else if (formula.is(Op.OR)) {
      return "generalize "
          + evidence
          + "; "
          + nested(
              reason.parts().stream().map(part -> assume("", part, coq)).toList(),
              "refine (or_ind _ _); [%s | %s]");
    } else if (formula.is(Op.IMPLIES)) {
      return "refine (Stability.detach %s _ _); [%s | %s]"
          .formatted(evidence, prove(first, coq), assume("", reason.parts().get(1), coq));
    }
    return "refine (" + evidence + " _); " + prove(first, coq);
  }

  private String instantiate(
      String evidence, List<Var> variables, boolean hedged, HornProof.Reason matrix, Gallina coq) {
    String instance =
        "("
            + evidence
            + variables.stream().map(v -> " " + coq.name(v)).collect(Collectors.joining())
            + ")";
    return hedged
        ? "refine (" + instance + " _); " + assume("", matrix, coq)
        : refute(instance, matrix, coq);
  }

  private String assume(String then, HornProof.Reason reason, Gallina coq) {
    String name = "h" + hypotheses++;
    return "intro " + name + "; " + then + refute(name, reason, coq);
  }

  private static String nested(List<String> tactics, String pair) {
    String[] pieces = pair.split("%s", -1);
    return tactics.subList(0, tactics.size() - 1).stream()
            .map(tactic -> pieces[0] + tactic + pieces[1])
            .collect(Collectors.joining())
        + tactics.get(tactics.size() - 1)
        + pieces[2].repeat(tactics.size() - 1);
  }

  @Override
  public String constant(Expr.Named constant) {
    return context.environment().constant(constant);
  }

  @Override
  public String definition(Definition definition, boolean proposition) {
    int predicate = proof.predicates().indexOf(definition);
    return predicate >= 0
        ? "p" + predicate
        : context.environment().definition(definition, proposition);
  }

  /** A variable hides nothing that a script mentions, and is no word of the language of tactics. */
  @Override
  public boolean isTaken(String name) {
    return !name.matches(".*_\\d+") || OWN.matcher(name).matches();
  }
}
