package org.rlexport.internal.model;

/**
 * A place in a source. Lines and columns count from 1, columns and the length in code points. Line
 * 0 stands for the source as a whole.
 */
public record Span(Source source, int line, int column, int length) {
  /** The place of whatever was not read from text. */
  public static final Span NONE = of(new Source("", ""));

  /** The whole of a source. */
  public static Span of(Source source) {
    return new Span(source, 0, 0, 0);
  }

  @Override
  public String toString() {
    return line == 0 ? source.name() : source.name() + ":" + line + ":" + column;
  }
}
