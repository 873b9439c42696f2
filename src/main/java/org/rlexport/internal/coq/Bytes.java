package org.rlexport.internal.coq;

import java.io.ByteArrayOutputStream;
import java.math.BigInteger;
import java.util.HexFormat;

/** Records of numbers, written as Encoding.v reads them. */
final class Bytes {
  private static final int END = 0;
  private static final int OPEN = 1;
  private static final int CLOSE = 2;
  private static final int FIRST_ATOM = 3;
  private static final int MORE = 0x80;
  private static final int ROW = 16;
  private static final int ROWS_A_DEFINITION = 128;

  private final ByteArrayOutputStream data = new ByteArrayOutputStream();

  /** The atom for an integer. */
  static BigInteger signed(BigInteger value) {
    return value.abs().shiftLeft(1).add(value.signum() < 0 ? BigInteger.ONE : BigInteger.ZERO);
  }

  Bytes atom(long atom) {
    long rest = atom + FIRST_ATOM;
    for (; rest >= MORE; rest >>= 7) {
      data.write((int) (rest % MORE) | MORE);
    }
    data.write((int) rest);
    return this;
  }

  Bytes atom(BigInteger atom) {
    BigInteger rest = atom.add(BigInteger.valueOf(FIRST_ATOM));
    for (; rest.bitLength() > 7; rest = rest.shiftRight(7)) {
      data.write((rest.intValue() & (MORE - 1)) | MORE);
    }
    data.write(rest.intValue());
    return this;
  }

  void open() {
    data.write(OPEN);
  }

  void close() {
    data.write(CLOSE);
  }

  /** Ends a record. */
  void end() {
    data.write(END);
  }

  void append(Bytes more) {
    data.writeBytes(more.data.toByteArray());
  }

  int size() {
    return data.size();
  }

  /** Defines the name as these bytes, in pieces that keep Coq's parser shallow. */
  String define(String name) {
    byte[] bytes = data.toByteArray();
    int piece = ROW * ROWS_A_DEFINITION;
    StringBuilder out = new StringBuilder();
    String rest = "Stop";
    for (int k = Math.max(0, bytes.length - 1) / piece; k >= 0; k--) {
      String own = k == 0 ? name : name + "_" + k;
      int end = Math.min(bytes.length, (k + 1) * piece);
      int rows = 0;
      out.append("Definition ").append(own).append(" :=");
      for (int start = k * piece; start < end; start += ROW) {
        out.append(rows++ == 0 ? "\nRow" : " (\nRow");
        for (int i = start; i < start + ROW; i++) {
          HexFormat.of().toHexDigits(out.append(" x"), i < end ? bytes[i] : END);
        }
      }
      out.append(' ').append(rest).append(")".repeat(Math.max(0, rows - 1))).append(".\n");
      rest = own;
    }
    return out.toString();
  }
}
