package org.rlexport.internal.coq.checker;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.rlexport.internal.plan.Literal;

/**
 * Numbers terms and clauses as the clause database of Clauses.v will. A connective brings its
 * Tseitin clauses.
 */
final class ClauseDatabase {
  private final Map<CoqTerm, Integer> numbers = new HashMap<>();
  private final Map<CoqTerm, Integer> firstClauses = new HashMap<>();
  private final Map<CoqTerm, Map<CoqTerm, Integer>> operandPlaces = new HashMap<>();
  private int clauses;

  boolean has(CoqTerm term) {
    return numbers.containsKey(term);
  }

  /** The number of a term, which is entered if it is new. */
  int enter(CoqTerm term) {
    Integer known = numbers.get(term);
    if (known != null) {
      return known;
    }
    if (term.head().shape() != CoqTerm.Shape.QUANTIFIER) {
      term.args().forEach(this::enter);
    }
    numbers.put(term, numbers.size() + 1);
    firstClauses.put(term, clauses + 1);
    clauses += tseitinCount(term);
    return numbers.size();
  }

  /** The number of the next clause. */
  int learn() {
    return ++clauses;
  }

  /** The number of the clause over these terms, which are entered first. */
  int assume(List<CoqTerm> terms) {
    terms.forEach(this::enter);
    return learn();
  }

  private static int tseitinCount(CoqTerm term) {
    CoqOperator operator = term.head().operator();
    return operator == null
        ? 0
        : switch (operator) {
          case TOP, BOTTOM -> 1;
          case NOT -> 2;
          case AND, OR -> term.args().size() + 1;
          case IMPLIES -> 3;
          case IFF, IF_BOOL -> 4;
          default -> 0;
        };
  }

  /** The number of a Tseitin clause, given its literals' terms and signs. */
  int tseitin(List<CoqTerm> terms, List<Literal> literals) {
    CoqTerm term = terms.get(0);
    boolean yes = literals.get(0).positive();
    int second = literals.size() > 1 && literals.get(1).positive() ? 1 : 0;
    return firstClauses.getOrDefault(term, 0)
        + switch (Objects.requireNonNull(term.head().operator())) {
          case NOT -> yes ? 0 : 1;
          case AND -> yes ? 0 : place(term, terms.get(1));
          case OR -> yes ? place(term, terms.get(1)) : 0;
          case IMPLIES -> yes ? 1 - second : 2;
          case IFF -> yes ? 3 - second : second;
          case IF_BOOL -> yes ? 2 + second : second;
          default -> 0;
        };
  }

  private int place(CoqTerm junction, CoqTerm operand) {
    return operandPlaces.computeIfAbsent(junction, ClauseDatabase::places).getOrDefault(operand, 0);
  }

  private static Map<CoqTerm, Integer> places(CoqTerm junction) {
    Map<CoqTerm, Integer> places = new HashMap<>();
    for (int i = 0; i < junction.args().size(); i++) {
      places.putIfAbsent(junction.args().get(i), i + 1);
    }
    return places;
  }
}
