package org.rlexport.internal.smt.theory.bits;

import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;

/**
 * The exclusive or of some atoms, or its negation.
 *
 * @param atoms in the order of their ranks
 */
record Parity(List<Parity.Ranked> atoms, boolean negated) {
  static final Parity FALSE = new Parity(List.of(), false);
  static final Parity TRUE = FALSE.not();

  /** A formula that is not taken apart. No two have the same rank. */
  record Ranked(long rank, Expr formula) {}

  static Parity of(boolean value) {
    return value ? TRUE : FALSE;
  }

  boolean isConstant() {
    return atoms.isEmpty();
  }

  Parity not() {
    return new Parity(atoms, !negated);
  }

  Parity xor(Parity other) {
    Set<Ranked> odd = new TreeSet<>(Comparator.comparingLong(Ranked::rank));
    odd.addAll(atoms);
    other.atoms.stream().filter(atom -> !odd.remove(atom)).forEach(odd::add);
    return new Parity(List.copyOf(odd), negated != other.negated);
  }

  /** The exclusive or of the atoms below a rank. */
  Parity below(long rank) {
    return new Parity(atoms.stream().filter(atom -> atom.rank < rank).toList(), false);
  }

  /** The rank of the last atom, or -1. */
  long top() {
    return atoms.isEmpty() ? -1 : atoms.get(atoms.size() - 1).rank;
  }

  /** The atoms joined by {@code <==>}, which is this or its negation. There must be some. */
  Expr chain() {
    return atoms.stream().map(Ranked::formula).reduce(Exprs::same).orElseThrow();
  }

  /** The statement that a formula has this value. */
  Expr describes(Expr formula) {
    Expr agrees = isConstant() ? formula : Exprs.same(formula, chain());
    return negated == (atoms.size() % 2 == 0) ? agrees : BitFacts.not(agrees);
  }
}
