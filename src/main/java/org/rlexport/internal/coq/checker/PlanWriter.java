package org.rlexport.internal.coq.checker;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.obligation.Obligation;
import org.rlexport.internal.obligation.Sequent;
import org.rlexport.internal.plan.Clause;
import org.rlexport.internal.plan.Lemma;
import org.rlexport.internal.plan.Literal;
import org.rlexport.internal.plan.Plan;

/**
 * Writes one plan for the checker of Plans.v. The checker makes the assumptions' and the
 * connectives' clauses by itself, so those take no bytes.
 */
public final class PlanWriter {
  private static final int FARKAS = 0;
  private static final int FACT = 1;
  private static final int SKOLEMISE = 2;
  private static final int LIMIT = 3;
  private static final int UNFOLD = 4;
  private static final int EVALUATE = 5;
  private static final int INSTANTIATE = 6;
  private static final int TRICHOTOMY = 7;
  private static final int CONGRUENCE = 8;
  private static final int MENTION = 9;
  private static final int RUP = 11;

  /** The record that stands for no plan at all. */
  public static final int EMPTY = 10;

  private final CoqTerms terms;
  private final CoqTerms.View view;
  private final Function<Lemma, Integer> facts;
  private final Obligation obligation;
  private final ClauseDatabase database = new ClauseDatabase();
  private final Bytes out = new Bytes();
  private final Map<Integer, Integer> assumptions = new HashMap<>();
  private final Map<Expr, Integer> trichotomies = new HashMap<>();
  private final List<Integer> clauses = new ArrayList<>();
  private int round;

  /** {@code facts} gives the place in the setting of the fact that a lemma instantiates. */
  public PlanWriter(
      CoqTerms terms, CoqTerms.View view, Function<Lemma, Integer> facts, Obligation obligation) {
    this.terms = terms;
    this.view = view;
    this.facts = facts;
    this.obligation = obligation;
  }

  /** The first given formulas are limits, which the checker adds on request. */
  public Bytes write(Plan plan) {
    Sequent sequent = obligation.sequent();
    List<Expr> given = sequent.given();
    for (int i = obligation.typed().size(); i < given.size(); i++) {
      assumptions.put(i, database.assume(List.of(view.of(given.get(i)))));
    }
    assumptions.put(given.size(), database.assume(List.of(view.of(sequent.goal()))));
    for (int j = 0; j < plan.lemmas().size(); j++) {
      assumptions.put(given.size() + 1 + j, lemma(plan.lemmas().get(j)));
    }
    // A trichotomy shows the checker two comparisons, which saves mentioning them.
    for (Clause clause : plan.clauses()) {
      if (clause.reason() instanceof Clause.Trichotomy) {
        clause(clause);
      }
    }
    for (Clause clause : plan.clauses()) {
      clauses.add(clause(clause));
      if (clause.literals().isEmpty()) {
        break;
      }
    }
    return out;
  }

  private int lemma(Lemma lemma) {
    if (lemma instanceof Lemma.Library library) {
      record(out.atom(FACT).atom(facts.apply(lemma)), library.arguments());
    } else if (lemma instanceof Lemma.User user) {
      record(out.atom(FACT).atom(facts.apply(lemma)), user.arguments());
    } else if (lemma instanceof Lemma.Unfold unfold) {
      if (unfold.call().definition().isRecursive()) {
        record(out.atom(FACT).atom(facts.apply(lemma)), unfold.call().args());
      } else {
        record(out.atom(UNFOLD), List.of(unfold.call()));
      }
    } else if (lemma instanceof Lemma.Congruence congruence) {
      view.context(congruence).write(out.atom(CONGRUENCE), database);
      record(out, Stream.concat(congruence.left().stream(), congruence.right().stream()).toList());
    } else if (lemma instanceof Lemma.Evaluate evaluate) {
      record(out.atom(EVALUATE), List.of(evaluate.term()));
    } else if (lemma instanceof Lemma.Instantiate instantiate) {
      view.of(instantiate.quant()).write(out.atom(INSTANTIATE), database);
      record(out, instantiate.values());
    } else {
      Lemma.Skolemise skolemise = (Lemma.Skolemise) lemma;
      record(out.atom(SKOLEMISE), List.of(skolemise.quant()));
      view.witness(skolemise, ++round);
    }
    return database.assume(List.of(view.of(lemma.formula())));
  }

  private void record(Bytes bytes, List<Expr> about) {
    about.forEach(expr -> view.of(expr).write(bytes, database));
    bytes.end();
  }

  private int clause(Clause clause) {
    List<Literal> literals = clause.literals();
    if (clause.reason() instanceof Clause.Assumed assumed) {
      return assumptions.computeIfAbsent(assumed.index(), this::limit);
    } else if (clause.reason() instanceof Clause.Trichotomy) {
      return trichotomies.computeIfAbsent(literals.get(0).formula(), this::trichotomy);
    } else if (clause.reason() instanceof Clause.Tseitin) {
      return database.tseitin(literals.stream().map(this::known).toList(), literals);
    }
    List<Long> codes = literals.stream().map(this::code).toList();
    Set<Long> present = new HashSet<>(codes);
    for (int i = 0; i < codes.size(); i++) {
      // Quantifiers that differ only in names are one term, and a tautology has no propagation.
      if (present.contains(codes.get(i) ^ 1)) {
        return mention(literals.get(i).formula());
      }
    }
    if (clause.reason() instanceof Clause.Farkas farkas) {
      out.atom(FARKAS);
      for (int i = 0; i < codes.size(); i++) {
        out.atom(codes.get(i)).atom(Bytes.signed(farkas.coefficients().get(i)));
      }
    } else {
      out.atom((long) RUP + codes.size());
      codes.forEach(out::atom);
      ((Clause.Rup) clause.reason()).premises().forEach(k -> out.atom(clauses.get(k)));
    }
    out.end();
    return database.learn();
  }

  private int limit(int index) {
    record(out.atom(LIMIT), List.of(obligation.typed().get(index)));
    return database.assume(List.of(view.of(obligation.sequent().given().get(index))));
  }

  private int trichotomy(Expr comparison) {
    record(out.atom(TRICHOTOMY), List.of(comparison));
    CoqTerm first = view.of(comparison);
    return database.assume(
        List.of(
            first,
            terms.operation(CoqOperator.LT, first.args()),
            terms.operation(CoqOperator.GT, first.args())));
  }

  /** The literal's term, shown to the checker first if it has not met it. */
  private CoqTerm known(Literal literal) {
    CoqTerm term = view.of(literal.formula());
    if (!database.has(term)) {
      mention(literal.formula());
    }
    return term;
  }

  /** The number of the clause that the formula holds or fails. */
  private int mention(Expr formula) {
    record(out.atom(MENTION), List.of(formula));
    return database.assume(List.of(view.of(formula)));
  }

  private long code(Literal literal) {
    return 2L * database.enter(known(literal)) + (literal.positive() ? 0 : 1);
  }
}
