package org.rlexport.internal.model;

/** The limits on input. Past one, the input is refused rather than worked on. */
public final class Limits {
  /** Bytes in an input file. */
  public static final int FILE_BYTES = 32 << 20;

  /** Names, numbers and signs in an input file. */
  public static final int TOKENS = 4_000_000;

  /** Levels of nesting in an expression, a proof or a chain of definitions. */
  public static final int NESTING = 20_000;

  /** Bits in a literal or in a constant that the tool computes. */
  public static final int CONSTANT_BITS = 1 << 16;

  /** Bits in a word. */
  public static final int WORD_BITS = 4096;

  /** Keys, fields and values in a type that is written out in full. */
  public static final int TYPE_PARTS = 1000;

  /** Bytes of stack for the thread that works on an input; enough for {@link #NESTING}. */
  public static final long STACK_BYTES = 1L << 30;

  private Limits() {}
}
