package org.rlexport.internal.coq;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.rlexport.internal.model.Op;
import org.rlexport.internal.plan.Literal;

/** Numbers terms and clauses as the board of Clauses.v will. */
final class Board {
  private final Map<CoqTerm, Integer> numbers = new HashMap<>();
  private final Map<CoqTerm, Integer> firstGates = new HashMap<>();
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
    firstGates.put(term, clauses + 1);
    clauses += gates(term);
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

  private static int gates(CoqTerm term) {
    Op op = term.head().op();
    if (op == null) {
      return term.head().text().equals("top") || term.head().text().equals("bottom") ? 1 : 0;
    }
    return switch (op) {
      case NOT -> 2;
      case AND, OR -> term.args().size() + 1;
      case IMPLIES -> 3;
      case IFF -> 4;
      case ITE -> term.head().text().endsWith("IfProp") ? 4 : 0;
      default -> 0;
    };
  }

  /** The number of a connective's clause, given its literals' terms and signs. */
  int gate(List<CoqTerm> terms, List<Literal> literals) {
    CoqTerm term = terms.get(0);
    Op op = term.head().op();
    int first = firstGates.getOrDefault(term, 0);
    if (op == null) {
      return first;
    }
    boolean yes = literals.get(0).positive();
    int second = literals.get(1).positive() ? 1 : 0;
    return first
        + switch (op) {
          case NOT -> yes ? 0 : 1;
          case AND -> yes ? 0 : place(term, terms.get(1));
          case OR -> yes ? place(term, terms.get(1)) : 0;
          case IMPLIES -> yes ? 1 - second : 2;
          case IFF -> yes ? 3 - second : second;
          default -> yes ? 2 + second : second;
        };
  }

  private int place(CoqTerm junction, CoqTerm operand) {
    return operandPlaces.computeIfAbsent(junction, Board::places).getOrDefault(operand, 0);
  }

  private static Map<CoqTerm, Integer> places(CoqTerm junction) {
    Map<CoqTerm, Integer> places = new HashMap<>();
    for (int i = 0; i < junction.args().size(); i++) {
      places.putIfAbsent(junction.args().get(i), i + 1);
    }
    return places;
  }
}
