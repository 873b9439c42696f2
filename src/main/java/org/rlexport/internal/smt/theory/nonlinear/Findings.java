package org.rlexport.internal.smt.theory.nonlinear;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Op;
import org.rlexport.internal.plan.Lemma;
import org.rlexport.internal.plan.LibraryFact;
import org.rlexport.internal.plan.LibraryFacts;
import org.rlexport.internal.plan.Literal;
import org.rlexport.internal.smt.engine.Branch;
import org.rlexport.internal.smt.engine.Theory;

/** The lemmas and splits found for one sequent, handed to the search in batches. */
final class Findings {
  private static final List<LibraryFact> PRODUCTS =
      List.of(
          LibraryFacts.MUL_EQUAL, LibraryFacts.MUL_NONNEGATIVE, LibraryFacts.SQUARE_NONNEGATIVE);

  /** The generation of terms that serve one lemma and are not to be reasoned about. */
  private static final int SCRATCH = Integer.MAX_VALUE;

  private final Set<Lemma> lemmas = new LinkedHashSet<>();
  private final Set<Expr> splits = new LinkedHashSet<>();
  private final Set<Expr> earlierSplits = new HashSet<>();
  private final Map<Expr, Integer> generations = new HashMap<>();

  /** For the sides of each comparison, whether they first came up in a multiplication. */
  private final Map<List<Expr>, Boolean> multiplied = new HashMap<>();

  void add(Lemma lemma) {
    lemmas.add(lemma);
  }

  void addAll(List<Lemma> more) {
    lemmas.addAll(more);
  }

  /** Adds a lemma about a term. Terms that are new in it are one generation younger. */
  void derive(Expr term, Lemma lemma) {
    date(lemma.formula(), generation(term) + 1);
    add(lemma);
  }

  /** Adds a lemma whose new terms only the linear procedure needs to know. */
  void addWithScratchTerms(Lemma lemma) {
    date(lemma.formula(), SCRATCH);
    add(lemma);
  }

  /** Counts the formula's new opaque terms to a generation. */
  void date(Expr formula, int generation) {
    Unfolding.parts(List.of(formula)).forEach(part -> dateTerm(part, generation));
  }

  private void dateTerm(Expr term, int generation) {
    if (term instanceof Expr.App app && Case.isOpaque(app)) {
      generations.merge(app, generation, (old, now) -> old == SCRATCH ? now : old);
      if (app.op() == Op.DIV || app.op() == Op.MOD) {
        Op sibling = app.op() == Op.DIV ? Op.MOD : Op.DIV;
        generations.put(new Expr.App(sibling, app.args()), generation(app));
      }
    }
  }

  /** How many lemmas it took to bring the term up; 0 for a term of the sequent. */
  int generation(Expr term) {
    return generations.getOrDefault(term, 0);
  }

  void split(Expr formula) {
    if (earlierSplits.add(formula)) {
      splits.add(formula);
    }
  }

  /** Splits on a comparison that later cases are to reason from. */
  void examine(Expr comparison) {
    note(comparison, false);
    split(comparison);
  }

  /** The literals that say something, unlike those that earlier multiplications left behind. */
  List<Literal> essential(List<Literal> literals) {
    List<Literal> kept = new ArrayList<>();
    for (Literal literal : literals) {
      if (!multiplied.computeIfAbsent(literal.formula().children(), sides -> false)) {
        Set<Expr> parts = Exprs.subexpressions(List.of(literal.formula()));
        if (parts.stream().noneMatch(part -> generation(part) == SCRATCH)) {
          parts.forEach(part -> dateTerm(part, 0));
          kept.add(literal);
        }
      }
    }
    return kept;
  }

  /** Takes what the search does not have yet. */
  Theory.Refinement take(Branch branch) {
    lemmas.removeIf(branch::has);
    for (Lemma lemma : lemmas) {
      boolean product = lemma instanceof Lemma.Library library && PRODUCTS.contains(library.fact());
      note(lemma.formula(), product);
    }
    splits.forEach(split -> note(split, true));
    var batch = new Theory.Refinement(List.copyOf(lemmas), List.copyOf(splits));
    lemmas.clear();
    splits.clear();
    return batch;
  }

  private void note(Expr formula, boolean product) {
    if (formula instanceof Expr.App app && app.op().isComparison()) {
      if (!product) {
        multiplied.put(app.args(), false);
      } else if (Exprs.subexpressions(app.args()).stream().anyMatch(Case::isProduct)) {
        multiplied.putIfAbsent(app.args(), true);
      }
    } else if (formula instanceof Expr.App app) {
      app.args().forEach(part -> note(part, product));
    }
  }
}
