package org.rlexport.internal.isabelle;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.rlexport.internal.certificate.Certificate;
import org.rlexport.internal.model.Edge;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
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
  private final TermTable terms;
  private final List<Obligation> written = new ArrayList<>();

  Plans(Certificate certificate, Names names, TermTable terms) {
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
    return Data.list(
        written.size() - 1,
        obligation.origin().span().line(),
        terms.number(obligation.sequent().goal()),
        proof);
  }

  /** How many given formulas are bounds of the state or of parameters. Those come first. */
  private static int bounds(Obligation obligation) {
    Edge edge = obligation.edge();
    int taken = edge == null ? 0 : Exprs.bounds(edge.choices()).size() + 1;
    int others =
        switch (obligation.purpose()) {
          case FACT, RUN, MEASURE -> 0;
          case COVER, PROGRESS -> 1;
          case LIMIT -> taken;
          case SUCCESSOR, COMPONENT -> 1 + taken;
          case LINK -> 3;
        };
    return obligation.sequent().given().size() - others;
  }

  private String plan(Obligation obligation, Plan plan) {
    int bounds = bounds(obligation);
    List<String> choices = new ArrayList<>();
    List<String> lemmas = new ArrayList<>();
    for (Lemma lemma : plan.lemmas()) {
      lemmas.add(
          lemma instanceof Lemma.Skolemise ? Data.list("chosen", choices.size()) : source(lemma));
      if (lemma instanceof Lemma.Skolemise choose) {
        choices.add(
            Data.list(
                TermTable.quantifier(choose.quant()),
                terms.number(choose.quant()),
                terms.numbers(choose.fresh())));
      }
    }
    List<String> clauses = new ArrayList<>();
    for (Clause clause : plan.clauses()) {
      List<Integer> literals = clause.literals().stream().map(terms::number).toList();
      if (clause.reason() instanceof Clause.Assumed assumed) {
        clauses.add(
            Data.list(
                "a", literals, source(obligation.sequent(), bounds, lemmas, assumed.index())));
      } else if (clause.reason() instanceof Clause.Farkas farkas) {
        clauses.add(Data.list("f", Data.list(literals), Data.list(farkas.coefficients())));
      } else if (clause.reason() instanceof Clause.Rup propagation) {
        clauses.add(Data.list("p", Data.list(literals), Data.list(propagation.premises())));
      } else {
        clauses.add(Data.list(clause.reason() instanceof Clause.Trichotomy ? "t" : "c", literals));
      }
    }
    return Data.list("plan", Data.list(choices), clauses);
  }

  private static String source(Sequent sequent, int bounds, List<String> lemmas, int index) {
    int given = sequent.given().size();
    if (index < given) {
      return index < bounds ? "bound" : String.valueOf(index - bounds);
    }
    return index == given ? "goal" : lemmas.get(index - given - 1);
  }

  private String source(Lemma lemma) {
    if (lemma instanceof Lemma.Library library) {
      return Data.list("library", library.fact().name());
    } else if (lemma instanceof Lemma.User user) {
      return Data.list("fact", names.of(user.fact()), terms.numbers(user.arguments()));
    } else if (lemma instanceof Lemma.Unfold unfold) {
      return Data.list("unfold", names.of(unfold.call().definition()));
    } else if (lemma instanceof Lemma.Evaluate evaluate) {
      return Data.list("evaluate", terms.number(evaluate.term()));
    }
    Lemma.Instantiate instance = (Lemma.Instantiate) lemma;
    return Data.list(
        instance.quant().universal() ? "instance" : "witness", terms.numbers(instance.values()));
  }

  /** The definitions to unfold and the formulas to assume, for Isabelle's own automation. */
  private String automatic(Obligation obligation) {
    Sequent sequent = obligation.sequent();
    int bounds = bounds(obligation);
    List<Expr> formulas =
        new ArrayList<>(sequent.formulas().subList(bounds, sequent.given().size() + 1));
    List<String> premises = new ArrayList<>();
    for (Using using : sequent.using()) {
      Expr formula =
          using.isComplete() ? using.fact().instance(using.arguments()) : using.fact().matrix();
      formulas.add(formula);
      premises.add(
          Data.list(
              terms.number(formula), source(new Lemma.User(using.fact(), using.arguments()))));
    }
    Set<Var> mentioned = Exprs.freeVariables(formulas);
    for (int i = 0; i < sequent.given().size(); i++) {
      Expr given = sequent.given().get(i);
      if (i >= bounds || mentioned.containsAll(Exprs.freeVariables(given))) {
        premises.add(Data.list(terms.number(given), i < bounds ? "bound" : i - bounds));
      }
    }
    return Data.list(
        "auto", Data.list(Exprs.definitions(formulas).stream().map(names::of)), premises);
  }
}
