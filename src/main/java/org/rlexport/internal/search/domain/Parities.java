package org.rlexport.internal.search.domain;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import org.rlexport.internal.algebra.NormalForm;
import org.rlexport.internal.model.Expr;
import org.rlexport.internal.model.Exprs;
import org.rlexport.internal.model.Op;

/** The sums of dimensions whose parity is the same in each of a growing set of points. */
final class Parities {
  private static final int MIN_WIDTH = 3;
  private static final int MAX_WIDTH = 4;

  private final BitSet base;
  private final List<BitSet> sums = new ArrayList<>();

  Parities(BigInteger[] first) {
    base = odd(first);
    for (int i = 0; i < first.length; i++) {
      sums.add(new BitSet());
      sums.get(i).set(i);
    }
  }

  /** Returns whether a sum was lost. */
  boolean add(BigInteger[] point) {
    BitSet offset = odd(point);
    offset.xor(base);
    List<BitSet> changed = sums.stream().filter(sum -> isOdd(sum, offset)).toList();
    if (changed.isEmpty()) {
      return false;
    }
    sums.remove(changed.get(0));
    changed.stream().skip(1).forEach(sum -> sum.xor(changed.get(0)));
    return true;
  }

  /** Congruences that are too wide for a template, and that the equations' rows do not imply. */
  List<Expr> congruences(List<Expr> dimensions, List<BigInteger[]> equations) {
    List<BitSet> basis = new ArrayList<>();
    equations.forEach(row -> extend(basis, odd(row)));
    List<Expr> congruences = new ArrayList<>();
    for (BitSet sum : sums.stream().sorted(Comparator.comparingInt(BitSet::cardinality)).toList()) {
      if (extend(basis, sum) && sum.cardinality() >= MIN_WIDTH && sum.cardinality() <= MAX_WIDTH) {
        Expr total =
            sum.stream()
                .mapToObj(dimensions::get)
                .reduce(Exprs.ZERO, (a, b) -> Exprs.app(Op.ADD, a, b));
        Expr rest = Exprs.app(Op.MOD, total, Exprs.num(2));
        congruences.add(NormalForm.simplify(Exprs.same(rest, Exprs.num(isOdd(sum, base) ? 1 : 0))));
      }
    }
    return congruences;
  }

  /** Adds a vector to an echelon basis; returns whether it was independent. */
  private static boolean extend(List<BitSet> basis, BitSet vector) {
    BitSet rest = (BitSet) vector.clone();
    for (BitSet row : basis) {
      if (rest.get(row.nextSetBit(0))) {
        rest.xor(row);
      }
    }
    return !rest.isEmpty() && basis.add(rest);
  }

  private static boolean isOdd(BitSet sum, BitSet point) {
    return sum.stream().filter(point::get).count() % 2 == 1;
  }

  private static BitSet odd(BigInteger[] vector) {
    BitSet bits = new BitSet();
    for (int i = 0; i < vector.length; i++) {
      bits.set(i, vector[i].testBit(0));
    }
    return bits;
  }
}
