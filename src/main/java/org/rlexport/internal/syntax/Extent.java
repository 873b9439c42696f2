package org.rlexport.internal.syntax;

import org.rlexport.internal.model.Source;

/** A stretch of a source, from one offset in code points up to another. */
public record Extent(Source source, int start, int end) {
  /** Whether the offset is inside, or at either end. */
  public boolean touches(int offset) {
    return start <= offset && offset <= end;
  }

  /** Whether the other lies within this. */
  public boolean contains(Extent other) {
    return start <= other.start && other.end <= end && source.equals(other.source);
  }
}
