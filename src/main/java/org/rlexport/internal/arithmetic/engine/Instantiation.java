package org.rlexport.internal.arithmetic.engine;

import java.util.*;
import org.rlexport.internal.model.*;
import org.rlexport.internal.obligation.Sequent;

/** Finds instances for the universal literals of a branch. */
final class Instantiation {
  private final Sequent sequent;
  private final Expansion expansion;

  Instantiation(Engine engine, Sequent sequent, Context context, Expansion expansion) {
    this.sequent = sequent;
    this.expansion = expansion;
  }

  /** Adds the instances at the free variables that have the bound ones' names. */
  void guess(Relevance relevance) {
    for (int literal : relevance.quantifiers) {
      if (expansion.isUniversal(literal) && expansion.instances(literal).isEmpty()) {
        List<Var> free = new ArrayList<>(sequent.variables());
        free.sort(Comparator.comparing(Var::role));
        List<Expr> values = new ArrayList<>();
        for (Var bound : expansion.quantifier(literal).variables()) {
          Optional<Var> same =
              free.stream()
                  .filter(v -> v.name().equals(bound.name()) && v.type() == bound.type())
                  .findFirst();
          same.ifPresent(free::remove);
          values.add(same.isPresent() ? same.get() : bound.isBool() ? Expr.FALSE : Exprs.ZERO);
        }
        expansion.instantiate(literal, values);
      }
    }
  }

  /** Whether the universal literals are known to hold at the model's values. */
  boolean test(Relevance relevance, Model model) {
    return relevance.quantifiers.stream().noneMatch(expansion::isUniversal);
  }
}
