package org.rlexport.internal.syntax;

import java.math.BigInteger;
import org.rlexport.internal.model.Failure;
import org.rlexport.internal.model.Limits;
import org.rlexport.internal.model.Span;

/** Holds the readers of all formats to the same {@link Limits}, in the same words. */
public final class Bounds {
  private Bounds() {}

  /** The error for nesting past the limit. */
  public static Failure tooDeep(Span span) {
    return Failure.invalid(span, "nested deeper than the limit of " + Limits.NESTING + " levels");
  }

  /** The error for a file of too many tokens. */
  public static Failure tooLong(Span span) {
    return Failure.invalid(
        span, "the file is longer than the limit of " + Limits.TOKENS + " tokens");
  }

  /** The error for a constant past the limit. */
  public static Failure tooLarge(Span span) {
    return Failure.invalid(
        span, "this number is larger than the limit of " + Limits.CONSTANT_BITS + " bits");
  }

  /** The value of decimal digits; too many are refused before they are converted. */
  public static BigInteger literal(String digits, Span span) {
    int start = 0;
    while (start < digits.length() - 1 && digits.charAt(start) == '0') {
      start++;
    }
    if (digits.length() - start > Limits.CONSTANT_BITS / 3) {
      throw tooLarge(span);
    }
    BigInteger value = new BigInteger(digits.substring(start));
    if (value.bitLength() > Limits.CONSTANT_BITS) {
      throw tooLarge(span);
    }
    return value;
  }
}
