package org.rlexport.internal.coq.checker;

import java.io.ByteArrayOutputStream;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import org.rlexport.internal.coq.statement.Syntax;

/** Records of numbers, written as Encoding.v reads them. */
public final class Bytes {
  private static final int END = 0;
  private static final int OPEN = 1;
  private static final int CLOSE = 2;
  private static final int FIRST_ATOM = 3;
  private static final int MORE = 0x80;
  private static final int ROW = 16;
  private static final int ROWS_A_DEFINITION = 128;

  private static final HexFormat CONSTANTS = HexFormat.of().withPrefix(" x");

  private final ByteArrayOutputStream data = new ByteArrayOutputStream();

  /** The atom for an integer. */
  public static BigInteger signed(BigInteger value) {
    return value.abs().shiftLeft(1).add(value.signum() < 0 ? BigInteger.ONE : BigInteger.ZERO);
  }

  public Bytes atom(long atom) {
    long rest = atom + FIRST_ATOM;
    for (; rest >= MORE; rest >>= 7) {
      data.write((int) (rest % MORE) | MORE);
    }
    data.write((int) rest);
    return this;
  }

  public Bytes atom(BigInteger atom) {
    BigInteger rest = atom.add(BigInteger.valueOf(FIRST_ATOM));
    for (; rest.bitLength() > 7; rest = rest.shiftRight(7)) {
      data.write((rest.intValue() & (MORE - 1)) | MORE);
    }
    data.write(rest.intValue());
    return this;
  }

  public void open() {
    data.write(OPEN);
  }

  public void close() {
    data.write(CLOSE);
  }

  /** Ends a record. */
  public void end() {
    data.write(END);
  }

  public void append(Bytes more) {
    data.writeBytes(more.data.toByteArray());
  }

  public int size() {
    return data.size();
  }

  /** The bytes as rows of constants, in at least one piece, so that Coq's parser stays shallow. */
  public List<List<String>> rows() {
    byte[] bytes = data.toByteArray();
    List<String> rows = new ArrayList<>();
    for (int start = 0; start < Math.max(1, bytes.length); start += ROW) {
      rows.add(CONSTANTS.formatHex(Arrays.copyOfRange(bytes, start, start + ROW)));
    }
    return Syntax.pieces(rows, ROWS_A_DEFINITION);
  }
}
