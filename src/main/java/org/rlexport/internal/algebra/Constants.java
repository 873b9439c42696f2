package org.rlexport.internal.algebra;

import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.rlexport.internal.model.Definition;
import org.rlexport.internal.model.Evaluator;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Sort;
import org.rlexport.internal.model.Var;

/** Finds the values of integer terms that have no variable, through definitions too. */
public final class Constants {
  private final Map<Expr, Boolean> closed = new HashMap<>();
  private final Map<Expr, Optional<BigInteger>> values = new HashMap<>();

  /** None for a term with a variable, data or recursion, or whose value is too large. */
  public Optional<BigInteger> value(Expr term) {
    if (term instanceof Expr.Num num) {
      return Optional.of(num.value());
    }
    return isClosed(term) ? values.computeIfAbsent(term, Constants::evaluate) : Optional.empty();
  }

  private static Optional<BigInteger> evaluate(Expr term) {
    try {
      return Exprs.definitions(List.of(term)).stream().anyMatch(Definition::isRecursive)
          ? Optional.empty()
          : Optional.of(new Evaluator(Map.of()).integer(term));
    } catch (Evaluator.NoValue tooLarge) {
      return Optional.empty();
    }
  }

  private boolean isClosed(Expr term) {
    Boolean known = closed.get(term);
    if (known == null) {
      known =
          !(term instanceof Var)
              && term.sort() != Sort.DATA
              && term.children().stream().allMatch(this::isClosed);
      closed.put(term, known);
    }
    return known;
  }
}
