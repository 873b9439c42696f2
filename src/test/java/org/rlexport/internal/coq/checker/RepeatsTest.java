package org.rlexport.internal.coq.checker;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RepeatsTest {
  /** As Encoding.v does it. */
  private static List<BigInteger> inflate(List<BigInteger> numbers) {
    if (numbers.isEmpty()) {
      return new ArrayList<>();
    }
    boolean copy = numbers.get(0).equals(Repeats.COPY);
    List<BigInteger> later = inflate(numbers.subList(copy ? 3 : 1, numbers.size()));
    if (copy) {
      int gap = numbers.get(1).intValueExact();
      later.addAll(0, List.copyOf(later.subList(gap, gap + numbers.get(2).intValueExact())));
    } else {
      later.add(0, numbers.get(0));
    }
    return later;
  }

  @Test
  void whatIsDeflatedComesBack() {
    Random random = new Random(7);
    for (int length = 0; length < 600; length += 3) {
      List<BigInteger> numbers =
          random.ints(length, 4, 5 + length % 4).mapToObj(BigInteger::valueOf).toList();
      assertEquals(numbers, inflate(Repeats.deflate(numbers)));
    }
  }

  @Test
  void plansThatDifferInOneNumberCostLittleMoreThanThat() {
    List<BigInteger> numbers =
        IntStream.range(0, 100 * 50)
            .mapToObj(i -> BigInteger.valueOf(4 + (i % 50 == 9 ? i : i % 50)))
            .toList();
    List<BigInteger> deflated = Repeats.deflate(numbers);
    assertEquals(numbers, inflate(deflated));
    assertTrue(deflated.size() < 500, () -> deflated.size() + " numbers");
  }
}
