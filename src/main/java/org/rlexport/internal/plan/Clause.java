package org.rlexport.internal.plan;

import java.math.BigInteger;
import java.util.List;

/** A disjunction of literals, and the reason why it holds. */
public record Clause(List<Literal> literals, Reason reason) {
  public Clause {
    literals = List.copyOf(literals);
  }

  /** Why a clause holds. */
  public sealed interface Reason {}

  /**
   * The one literal is an assumption: with n given formulas, index i below n is the i-th of them, n
   * is the negated goal, and n + 1 + j is the formula of the j-th lemma.
   */
  public record Assumed(int index) implements Reason {}

  /**
   * The first literal's formula is {@code true}, {@code false}, a connective or a Boolean {@code
   * ITE}, and the other literals are on its direct operands. The clause is one of these, in this
   * order of literals:
   *
   * <pre>
   * true, false   [+true]  [-false]
   * NOT a         [+f +a]  [-f -a]
   * AND a1 .. an  [-f +ai]  [+f -a1 .. -an]
   * OR a1 .. an   [+f -ai]  [-f +a1 .. +an]
   * IMPLIES a b   [+f +a]  [+f -b]  [-f -a +b]
   * IFF a b       [-f -a +b]  [-f +a -b]  [+f +a +b]  [+f -a -b]
   * ITE c a b     [-f -c +a]  [-f +c +b]  [+f -c -a]  [+f +c -b]
   * </pre>
   */
  public record Tseitin() implements Reason {}

  /**
   * The clause is {@code [+(a = b), +(a < b), +(a > b)]} or {@code [-(a != b), +(a < b), +(a >
   * b)]}, in this order.
   */
  public record Trichotomy() implements Reason {}

  /**
   * Every literal is a comparison, and has a coefficient. The negation of each literal says, over
   * the integers, that a polynomial is non-negative or is zero:
   *
   * <pre>
   * a &lt;= b, not a &gt; b    b - a &gt;= 0       a &lt; b, not a &gt;= b    b - a - 1 &gt;= 0
   * a &gt;= b, not a &lt; b    a - b &gt;= 0       a &gt; b, not a &lt;= b    a - b - 1 &gt;= 0
   * a = b, not a != b    a - b = 0
   * </pre>
   *
   * <p>No negation is a disequality. An inequality's coefficient is positive, an equation's is not
   * zero. The sum of the multiples is a negative constant once expanded as by {@link
   * Polynomial#of}.
   */
  public record Farkas(List<BigInteger> coefficients) implements Reason {}

  /**
   * Unit propagation. With all this clause's literals taken as false, each of the earlier clauses
   * at these positions in turn has one literal left that is not false, which becomes true; the last
   * has none left. A literal that a clause repeats counts once.
   */
  public record Rup(List<Integer> premises) implements Reason {}
}
