package org.rlexport.internal.smt.simplex;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.math.BigInteger;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.rlexport.internal.model.Evaluator;
import org.rlexport.internal.model.Op;

/**
 * Machine words and big integers give the same fractions, also where one hands over to the other.
 */
class RationalTest {
  private static final int[] BITS = {1, 3, 30, 31, 32, 62, 63, 64};

  private final Random random = new Random(1);

  @Test
  void agreesWithSchoolArithmetic() {
    for (int i = 0; i < 20_000; i++) {
      BigInteger a = number();
      BigInteger b = number().abs();
      BigInteger c = number();
      BigInteger d = number().abs();
      Rational x = Rational.of(a, b);
      Rational y = Rational.of(c, d);
      assertEquals(Rational.of(a.multiply(d).add(c.multiply(b)), b.multiply(d)), x.plus(y));
      assertEquals(Rational.of(a.multiply(c), b.multiply(d)), x.times(y));
      assertEquals(Rational.of(a.multiply(d), b.multiply(c)), x.divide(y));
      assertEquals(a.multiply(d).compareTo(c.multiply(b)), x.compareTo(y));
      assertEquals(Evaluator.binary(Op.DIV, a, b), x.floor().numerator());
      assertEquals(x.ceiling(), x.negate().floor().negate());
    }
  }

  /** Close to a power of two, and never 0. */
  private BigInteger number() {
    BigInteger power = BigInteger.ONE.shiftLeft(BITS[random.nextInt(BITS.length)]);
    BigInteger near = power.add(BigInteger.valueOf(random.nextInt(3) - 1));
    return random.nextBoolean() ? near : near.negate();
  }
}
