package org.rlexport.internal.arithmetic.nonlinear;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.rlexport.internal.arithmetic.engine.Branch;
import org.rlexport.internal.arithmetic.engine.Extension;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Op;
import org.rlexport.internal.plan.Lemma;
import org.rlexport.internal.plan.LibraryFact;
import org.rlexport.internal.plan.LibraryFacts;
import org.rlexport.internal.plan.Literal;
import org.rlexport.internal.plan.Terms;

/** The lemmas and splits found for one sequent, handed to the search in batches. */
final class Findings {
  private static final List<LibraryFact> PRODUCTS =
      List.of(
          LibraryFacts.MUL_EQUAL, LibraryFacts.MUL_NONNEGATIVE, LibraryFacts.SQUARE_NONNEGATIVE);

  private final Set<Lemma> lemmas = new LinkedHashSet<>();
  private final Set<Expr> splits = new LinkedHashSet<>();
  private final Set<Expr> earlierSplits = new HashSet<>();
  private final Set<Expr> products = new HashSet<>();
  private final Map<Expr, Integer> generations = new HashMap<>();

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

  /** Counts the formula's new opaque terms to a generation. */
  void date(Expr formula, int generation) {
    for (Expr part : Unfolding.parts(List.of(formula))) {
      if (part instanceof Expr.App app && Case.isOpaque(app)) {
        generations.putIfAbsent(app, generation);
        if (app.op() == Op.DIV) {
          generations.putIfAbsent(Terms.mod(app.arg(0), app.arg(1)), generation(app));
        }
      }
    }
  }

  /** Counts a new term to the generation of another. */
  void alike(Expr term, Expr sibling) {
    generations.putIfAbsent(sibling, generation(term));
  }

  /** How many lemmas it took to bring the term up; 0 for a term of the sequent. */
  int generation(Expr term) {
    return generations.computeIfAbsent(term, key -> 0);
  }

  void split(Expr formula) {
    if (earlierSplits.add(formula)) {
      splits.add(formula);
    }
  }

  /** Whether the literal only concludes an earlier multiplication, and so is no news. */
  boolean isProduct(Literal literal) {
    return literal.positive() && products.contains(literal.formula());
  }

  /** Takes what the search does not have yet. */
  Extension.Refinement take(Branch branch) {
    lemmas.removeIf(branch::has);
    for (Lemma lemma : lemmas) {
      if (lemma instanceof Lemma.Library library && PRODUCTS.contains(library.fact())) {
        Expr.App formula = (Expr.App) lemma.formula();
        Expr conclusion = formula.op() == Op.IMPLIES ? formula.arg(1) : formula;
        if (!generations.containsKey(conclusion)) {
          products.add(conclusion);
        }
      }
    }
    var batch = new Extension.Refinement(List.copyOf(lemmas), List.copyOf(splits));
    lemmas.clear();
    splits.clear();
    return batch;
  }
}
