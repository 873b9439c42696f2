package org.rlexport.internal.syntax;

import java.math.BigInteger;
import java.util.Locale;
import org.rlexport.internal.model.Failure;
import org.rlexport.internal.model.Limits;
import org.rlexport.internal.model.Span;

/** Holds the readers of all formats to the same {@link Limits}, in the same words. */
public final class Bounds {
  private Bounds() {}

  /** The error for nesting past the limit. */
  public static Failure tooDeep(Span span) {
    return Failure.pastLimit(span, "nested deeper than the limit of " + Limits.NESTING + " levels");
  }

  /** The error for a file of too many tokens. */
  public static Failure tooLong(Span span) {
    return Failure.pastLimit(
        span, "the file is longer than the limit of " + Limits.TOKENS + " tokens");
  }

  /** The error for a constant past the limit. */
  public static Failure tooLarge(Span span) {
    return Failure.pastLimit(
        span, "this number is larger than the limit of " + Limits.CONSTANT_BITS + " bits");
  }

  /** The value of a numeral; too many digits are refused before they are converted. */
  public static BigInteger literal(String numeral, Span span) {
    String prefix = numeral.substring(0, Math.min(2, numeral.length())).toLowerCase(Locale.ROOT);
    int radix = prefix.equals("0x") ? 16 : prefix.equals("0b") ? 2 : 10;
    String digits = numeral.substring(radix == 10 ? 0 : 2).replace("_", "");
    int start = 0;
    while (start < digits.length() - 1 && digits.charAt(start) == '0') {
      start++;
    }
    if (digits.length() - start > Limits.CONSTANT_BITS / (radix == 2 ? 1 : 3)) {
      throw tooLarge(span);
    }
    BigInteger value = new BigInteger(digits.substring(start), radix);
    if (value.bitLength() > Limits.CONSTANT_BITS) {
      throw tooLarge(span);
    }
    return value;
  }
}
