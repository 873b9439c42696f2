package org.rlexport.internal.coq.checker;

import java.io.ByteArrayOutputStream;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.IntStream;
import org.rlexport.internal.coq.statement.Syntax;

/** Records of numbers, written as Encoding.v reads them. */
public final class Bytes {
  private static final BigInteger END = BigInteger.ZERO;
  private static final BigInteger OPEN = BigInteger.ONE;
  private static final BigInteger CLOSE = BigInteger.TWO;
  private static final BigInteger FIRST_ATOM = Repeats.COPY.add(BigInteger.ONE);
  private static final int MORE = 0x80;
  private static final int COMMON_BITS = 10;
  private static final int ROW = 16;
  private static final int ROWS_A_DEFINITION = 128;

  private static final HexFormat CONSTANTS = HexFormat.of().withPrefix(" x");

  /** The numbers of the first atoms, of which plans hold millions. */
  private static final List<BigInteger> COMMON =
      IntStream.range(0, 1 << COMMON_BITS)
          .mapToObj(n -> BigInteger.valueOf(n).add(FIRST_ATOM))
          .toList();

  private final List<BigInteger> numbers = new ArrayList<>();

  /** The atom for an integer. */
  public static BigInteger signed(BigInteger value) {
    return value.abs().shiftLeft(1).add(value.signum() < 0 ? BigInteger.ONE : BigInteger.ZERO);
  }

  public Bytes atom(long atom) {
    return atom(BigInteger.valueOf(atom));
  }

  public Bytes atom(BigInteger atom) {
    numbers.add(
        atom.bitLength() <= COMMON_BITS ? COMMON.get(atom.intValue()) : atom.add(FIRST_ATOM));
    return this;
  }

  public void open() {
    numbers.add(OPEN);
  }

  public void close() {
    numbers.add(CLOSE);
  }

  /** Ends a record. */
  public void end() {
    numbers.add(END);
  }

  public void append(Bytes more) {
    numbers.addAll(more.numbers);
  }

  /** How many numbers there are. */
  public int size() {
    return numbers.size();
  }

  /** The bytes as rows of constants, in at least one piece, so that Coq's parser stays shallow. */
  public List<List<String>> rows() {
    ByteArrayOutputStream data = new ByteArrayOutputStream();
    for (BigInteger number : Repeats.deflate(numbers)) {
      BigInteger rest = number;
      for (; rest.bitLength() > 7; rest = rest.shiftRight(7)) {
        data.write(rest.intValue() | MORE);
      }
      data.write(rest.intValue());
    }
    byte[] bytes = data.toByteArray();
    List<String> rows = new ArrayList<>();
    for (int start = 0; start < Math.max(1, bytes.length); start += ROW) {
      rows.add(CONSTANTS.formatHex(Arrays.copyOfRange(bytes, start, start + ROW)));
    }
    return Syntax.pieces(rows, ROWS_A_DEFINITION);
  }
}
