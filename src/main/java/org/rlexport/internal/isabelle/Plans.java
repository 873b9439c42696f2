package org.rlexport.internal.isabelle;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.rlexport.internal.certificate.Certificate;
import org.rlexport.internal.model.Definition;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Sort;
import org.rlexport.internal.model.Type;
import org.rlexport.internal.model.Using;
import org.rlexport.internal.model.Var;
import org.rlexport.internal.obligation.Obligation;
import org.rlexport.internal.obligation.Sequent;
import org.rlexport.internal.plan.Clause;
import org.rlexport.internal.plan.Lemma;
import org.rlexport.internal.plan.Plan;

/** Writes the proof of each obligation, and numbers them so that a refusal can be traced back. */
final class Plans {
  private final Certificate certificate;
  private final Names names;
  private final StoreLayout layout;
  private final TermTable terms;
  private final List<Obligation> written = new ArrayList<>();

  Plans(Certificate certificate, Names names, StoreLayout layout, TermTable terms) {
    this.layout = layout;
    this.certificate = certificate;
    this.names = names;
    this.terms = terms;
  }

  /** The obligations so far, by number. */
  List<Obligation> written() {
    return written;
  }

  String of(Obligation obligation) {
    String proof =
        certificate
            .plan(obligation)
            .map(plan -> plan(obligation, plan))
            .orElseGet(() -> automatic(obligation));
    written.add(obligation);
    return Sexps.list(
        written.size() - 1,
        obligation.origin().span().line(),
        terms.number(obligation.sequent().goal()),
        proof);
  }

  private String plan(Obligation obligation, Plan plan) {
    List<String> skolems = new ArrayList<>();
    List<String> lemmas = new ArrayList<>();
    for (Lemma lemma : plan.lemmas()) {
      lemmas.add(
          lemma instanceof Lemma.Skolemise ? Sexps.list("skolem", skolems.size()) : source(lemma));
      if (lemma instanceof Lemma.Skolemise skolem) {
        skolems.add(
            Sexps.list(
                TermTable.quantifier(skolem.quant()),
                terms.number(skolem.quant()),
                terms.numbers(skolem.fresh())));
      }
    }
    List<String> clauses = new ArrayList<>();
    for (Clause clause : plan.clauses()) {
      List<Integer> literals = clause.literals().stream().map(terms::number).toList();
      if (clause.reason() instanceof Clause.Assumed assumed) {
        clauses.add(Sexps.list("a", literals, source(obligation, lemmas, assumed.index())));
      } else if (clause.reason() instanceof Clause.Farkas farkas) {
        clauses.add(Sexps.list("f", Sexps.list(literals), Sexps.list(farkas.coefficients())));
      } else if (clause.reason() instanceof Clause.Rup rup) {
        clauses.add(Sexps.list("p", Sexps.list(literals), Sexps.list(rup.premises())));
      } else {
        clauses.add(Sexps.list(clause.reason() instanceof Clause.Trichotomy ? "t" : "c", literals));
      }
    }
    return Sexps.list("plan", Sexps.list(skolems), clauses);
  }

  /** Where a given formula comes from: a type, or the formulas that the library passes on. */
  private String given(Obligation obligation, int index) {
    List<Var> typed = obligation.typed();
    if (index >= typed.size()) {
      return String.valueOf(index - typed.size());
    }
    Var variable = typed.get(index);
    return layout.isVariable(variable) ? Sexps.list("limit", layout.number(variable)) : "parameter";
  }

  private String source(Obligation obligation, List<String> lemmas, int index) {
    int given = obligation.sequent().given().size();
    if (index < given) {
      return given(obligation, index);
    }
    return index == given ? "goal" : lemmas.get(index - given - 1);
  }

  private String source(Lemma lemma) {
    if (lemma instanceof Lemma.Library library) {
      return Sexps.list("library", library.fact().name());
    } else if (lemma instanceof Lemma.User user) {
      return Sexps.list("fact", names.of(user.fact()), terms.numbers(user.arguments()));
    } else if (lemma instanceof Lemma.Unfold unfold) {
      return Sexps.list("unfold", names.of(unfold.call().definition()));
    } else if (lemma instanceof Lemma.Congruence congruence) {
      return Sexps.list(
          "congruence", terms.number(congruence.context()), terms.numbers(congruence.holes()));
    } else if (lemma instanceof Lemma.Evaluate evaluate) {
      return Sexps.list("evaluate", terms.number(evaluate.term()));
    }
    Lemma.Instantiate instance = (Lemma.Instantiate) lemma;
    return Sexps.list(
        instance.quant().universal() ? "instance" : "witness", terms.numbers(instance.values()));
  }

  /** The definitions to unfold and the formulas to assume, for Isabelle's own automation. */
  private String automatic(Obligation obligation) {
    Sequent sequent = obligation.sequent();
    int bounds = obligation.typed().size();
    List<Expr> formulas =
        new ArrayList<>(sequent.formulas().subList(bounds, sequent.given().size() + 1));
    List<String> premises = new ArrayList<>();
    for (Using using : sequent.using()) {
      Expr formula =
          using.isComplete() ? using.fact().instance(using.arguments()) : using.fact().matrix();
      formulas.add(formula);
      premises.add(
          Sexps.list(
              terms.number(formula), source(new Lemma.User(using.fact(), using.arguments()))));
    }
    Set<Var> mentioned = Exprs.freeVariables(formulas);
    for (int i = 0; i < sequent.given().size(); i++) {
      Expr given = sequent.given().get(i);
      if (i >= bounds || mentioned.containsAll(Exprs.freeVariables(given))) {
        premises.add(Sexps.list(terms.number(given), given(obligation, i)));
      }
    }
    Set<Definition> definitions = Exprs.definitions(formulas);
    definitions.forEach(definition -> formulas.add(definition.body()));
    boolean searched = Exprs.subexpressions(formulas).stream().allMatch(Plans::isArithmetic);
    return Sexps.list(
        searched ? "auto" : "simp",
        Sexps.list(definitions.stream().filter(d -> !d.isRecursive()).map(names::of)),
        premises);
  }

  /** Whether Isabelle's searches know what this is. With anything else they do not give up soon. */
  private static boolean isArithmetic(Expr part) {
    return part.sort() != Sort.DATA
        && !(part instanceof Var variable && variable.type() instanceof Type.Word)
        && !(part instanceof Expr.App app && app.op().symbol().isPresent())
        && !(part instanceof Expr.Call call && call.definition().isRecursive());
  }
}
